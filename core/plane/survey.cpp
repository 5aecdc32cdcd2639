#include "core/plane/survey.h"

#include <algorithm>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/plane/survey.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

HWY_INLINE bool is_dark(const float* samples) {
  return hn::AllTrue(floats, hn::Eq(hn::LoadU(floats, samples), hn::Zero(floats)));
}

}  // namespace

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

// Each row is searched from both ends, so one that is lit all over costs next to nothing.
std::vector<Rect> lit_rows(const Plane& plane, Rect area) {
  std::vector<Rect> rows(std::max(area.height, 0));
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const row = plane.at(area.x, y);
    int left = 0;
    int right = area.width;
    while (left + lanes <= right && is_dark(row + left)) {
      left += lanes;
    }
    while (left < right && row[left] == 0) {
      ++left;
    }
    while (left + lanes <= right && is_dark(row + right - lanes)) {
      right -= lanes;
    }
    while (left < right && row[right - 1] == 0) {
      --right;
    }
    rows[y - area.y] = left < right ? Rect{area.x + left, y, right - left, 1} : Rect{};
  }
  return rows;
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
HWY_EXPORT(lit_rows);
HWY_EXPORT(largest_in);

std::size_t count_lit(const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(count_lit)(plane, area);
}

std::vector<Rect> lit_rows(const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(lit_rows)(plane, area);
}

Rect lit_part(const Plane& plane, Rect area) {
  const std::vector<Rect> rows = lit_rows(plane, area);
  return std::accumulate(rows.begin(), rows.end(), Rect{}, enclose);
}

float largest_in(const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(largest_in)(plane, area);
}

}  // namespace bokeh
#endif
