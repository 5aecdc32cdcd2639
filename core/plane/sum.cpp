// The sums of planes that plane.h declares.
#include <algorithm>
#include <iterator>

#include "core/plane/plane.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/plane/sum.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

template <class Load>
HWY_INLINE void add_to_row(float* row, int count, const Load& load) {
  int x = 0;
  for (; x + lanes <= count; x += lanes) {
    hn::StoreU(hn::Add(hn::LoadU(floats, row + x), load(x)), floats, row + x);
  }
  const Vec rest = hn::IfThenElseZero(hn::FirstN(floats, count - x), load(x));
  hn::StoreU(hn::Add(hn::LoadU(floats, row + x), rest), floats, row + x);
}

struct Level {
  float value;
  HWY_INLINE Vec operator()(int /*x*/) const { return hn::Set(floats, value); }
};

struct Samples {
  const float* first;
  HWY_INLINE Vec operator()(int x) const { return hn::LoadU(floats, first + x); }
};

}  // namespace

// In bands of rows that stay in the first-level cache from zeroing to the last part.
Plane add_up(const Planes& parts, Rect area) {
  constexpr int band_rows = 8;
  Plane sum = Plane::dense(area);
  for (int top = area.y; top < area.bottom(); top += band_rows) {
    const Rect band = intersect({area.x, top, area.width, band_rows}, area);
    std::fill_n(sum.row(top), band.height * sum.stride(), 0.0F);
    for (const Plane& part : parts) {
      const Rect both = intersect(band, part.area());
      for (int y = both.y; y < both.bottom(); ++y) {
        if (part.is_uniform()) {
          add_to_row(sum.at(both.x, y), both.width, Level{part.value()});
        } else {
          add_to_row(sum.at(both.x, y), both.width, Samples{part.at(both.x, y)});
        }
      }
    }
  }
  return sum;
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(add_up);

Plane sum_over(std::span<const Plane> parts, Rect area) {
  Planes present;
  std::copy_if(parts.begin(), parts.end(), std::back_inserter(present), [area](const Plane& part) {
    return !part.is_zero() && !intersect(part.area(), area).empty();
  });
  if (present.empty()) {
    return Plane::uniform(area, 0);
  }
  if (present.size() == 1 && present[0].area() == area) {
    return present[0];
  }
  if (std::all_of(present.begin(), present.end(), [area](const Plane& part) {
        return part.is_uniform() && contains(part.area(), area);
      })) {
    float value = 0;
    for (const Plane& part : present) {
      value += part.value();
    }
    return Plane::uniform(area, value);
  }
  return HWY_DYNAMIC_DISPATCH(add_up)(present, area);
}

Planes sum_each(std::span<const Planes> parts, std::size_t count, Rect area) {
  Planes sums(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::size_t first = 0;
    while (!std::all_of(parts.begin(), parts.end(),
                        [&](const Planes& part) { return part[first].same_as(part[i]); })) {
      ++first;
    }
    if (first < i) {
      sums[i] = sums[first];
      continue;
    }
    Planes addends;
    for (const Planes& part : parts) {
      addends.push_back(part[i]);
    }
    sums[i] = sum_over(addends, area);
  }
  return sums;
}

}  // namespace bokeh
#endif
