#include "core/plane/survey.h"

#include <algorithm>
#include <iterator>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/plane/survey.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

std::size_t count_lit(const Plane& plane, Rect area) {
  std::size_t count = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); x += lanes) {
      const auto dark = hn::Eq(hn::LoadU(floats, plane.at(x, y)), hn::Zero(floats));
      count += hn::CountTrue(floats, hn::AndNot(dark, hn::FirstN(floats, area.right() - x)));
    }
  }
  return count;
}

float largest_in(const Plane& plane, Rect area) {
  Vec largest = hn::Zero(floats);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const row = plane.at(area.x, y);
    for (int x = 0; x < area.width; x += lanes) {
      const Vec values = hn::Abs(hn::LoadU(floats, row + x));
      largest = hn::Max(largest, hn::IfThenElseZero(hn::FirstN(floats, area.width - x), values));
    }
  }
  return hn::GetLane(hn::MaxOfLanes(floats, largest));
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(count_lit);
HWY_EXPORT(largest_in);

std::size_t count_lit(const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(count_lit)(plane, area);
}

Rect lit_part(const Plane& plane, Rect area) {
  const auto is_lit = [](float value) { return value != 0; };
  Rect lit;
  for (int y = area.y; y < area.bottom(); ++y) {
    if (count_lit(plane, {area.x, y, area.width, 1}) > 0) {
      const std::span row(plane.at(area.x, y), area.width);
      const auto left = std::find_if(row.begin(), row.end(), is_lit) - row.begin();
      const auto right = row.rend() - std::find_if(row.rbegin(), row.rend(), is_lit);
      lit = enclose(lit, {area.x + static_cast<int>(left), y, static_cast<int>(right - left), 1});
    }
  }
  return lit;
}

float largest_in(const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(largest_in)(plane, area);
}

}  // namespace bokeh
#endif
