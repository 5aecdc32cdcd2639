#include "core/plane/arithmetic.h"

#include <algorithm>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/plane/arithmetic.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/evaluate.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

struct Product {
  Vec operator()(Vec a, Vec b) const { return hn::Mul(a, b); }
};

struct Larger {
  Vec operator()(Vec a, Vec b) const { return hn::Max(a, b); }
};

struct Lesser {
  Vec operator()(Vec a, Vec b) const { return hn::Min(a, b); }
};

// Each sample is compared with one further on, at distances that double until they span the window.
// The window then starts at the sample, so the rows are worked on in place.
template <class Pick>
HWY_INLINE Plane pick_in_windows(const Plane& plane, int reach, Rect area, Pick pick) {
  const int side = 2 * reach + 1;
  const Rect from = grow(area, {reach, reach});
  const Plane work = Plane::dense({area.x, area.y, from.width, from.height});
  const auto merge = [pick](const float* a, const float* b, int count, float* to) HWY_ATTR {
    for (int x = 0; x < count; x += lanes) {
      hn::Store(pick(hn::LoadU(floats, a + x), hn::LoadU(floats, b + x)), floats, to + x);
    }
  };
  for (int y = 0; y < from.height; ++y) {
    const float* source = plane.at(from.x, from.y + y);
    float* const row = work.row(area.y + y);
    for (int spanned = 1; spanned < side; source = row) {
      const int further = std::min(spanned, side - spanned);
      spanned += further;
      merge(source, source + further, from.width + 1 - spanned, row);
    }
  }
  for (int spanned = 1; spanned < side;) {
    const int further = std::min(spanned, side - spanned);
    spanned += further;
    for (int y = area.y; y <= area.y + from.height - spanned; ++y) {
      merge(work.row(y), work.row(y + further), area.width, work.row(y));
    }
  }
  return work.crop(area);
}

}  // namespace

Plane multiply(const Plane& a, const Plane& b, Rect area) {
  return evaluate(Product{}, area, a, b);
}

void add_product(const Plane& a, const Plane& b, const Plane& sum) {
  const Rect area = b.area();
  for (int y = area.y; y < area.bottom(); ++y) {
    const Row row_a(a, area, y);
    const Row row_b(b, area, y);
    float* const out = sum.at(area.x, y);
    for (int x = 0; x < area.width; x += lanes) {
      // Most of a slab is dark, and memory is what takes the time.
      const Vec addend = row_a.at(x);
      if (hn::AllTrue(floats, hn::Eq(addend, hn::Zero(floats)))) {
        continue;
      }
      const Vec before = hn::LoadU(floats, out + x);
      const Vec after = hn::MulAdd(addend, row_b.at(x), before);
      hn::StoreU(hn::IfThenElse(hn::FirstN(floats, area.width - x), after, before), floats,
                 out + x);
    }
  }
}

Plane extreme_in_windows(const Plane& plane, int reach, Rect area, bool largest) {
  return largest ? pick_in_windows(plane, reach, area, Larger{})
                 : pick_in_windows(plane, reach, area, Lesser{});
}

Extremes find_extremes(const Plane& plane) {
  const Rect area = plane.area();
  const Vec first = hn::Set(floats, *plane.row(area.y));
  Vec low = first;
  Vec high = first;
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const row = plane.row(y);
    for (int x = 0; x < area.width; x += lanes) {
      const Vec values =
          hn::IfThenElse(hn::FirstN(floats, area.width - x), hn::LoadU(floats, row + x), first);
      low = hn::Min(low, values);
      high = hn::Max(high, values);
    }
  }
  return {hn::GetLane(hn::MinOfLanes(floats, low)), hn::GetLane(hn::MaxOfLanes(floats, high))};
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {
namespace {

HWY_EXPORT(multiply);
HWY_EXPORT(add_product);
HWY_EXPORT(extreme_in_windows);
HWY_EXPORT(find_extremes);

bool is_one(const Plane& plane) {
  return plane.is_uniform() && plane.value() == 1;
}

Plane extreme_within(const Plane& plane, int reach, Rect area, bool largest) {
  return plane.is_uniform() || reach == 0
             ? plane.crop(area)
             : HWY_DYNAMIC_DISPATCH(extreme_in_windows)(plane, reach, area, largest);
}

}  // namespace

Plane times(const Plane& a, const Plane& b, Rect area) {
  if (a.is_zero() || b.is_zero()) {
    return Plane::uniform(area, 0);
  }
  if (is_one(a) || is_one(b)) {
    return (is_one(a) ? b : a).crop(area);
  }
  return HWY_DYNAMIC_DISPATCH(multiply)(a, b, area);
}

Planes times(std::span<const Plane> planes, const Plane& factor, Rect area) {
  return map_planes(planes, [&](const Plane& plane) { return times(plane, factor, area); });
}

void add_products(std::span<const Plane> addends, const Plane& factor, Planes& sums) {
  const Planes before = sums;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    std::size_t first = 0;
    while (first < i && !(before[first].same_as(before[i]) && addends[first].same_as(addends[i]))) {
      ++first;
    }
    if (first < i) {
      sums[i] = sums[first];
    } else if (before[i].is_uniform() || first_alike(before, i) < i) {
      sums[i] = copy_of(before[i]);
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (first_alike(sums, i) == i && !addends[i].is_zero()) {
      HWY_DYNAMIC_DISPATCH(add_product)(addends[i], factor, sums[i]);
    }
  }
}

Plane dilated(const Plane& plane, int reach, Rect area) {
  return extreme_within(plane, reach, area, true);
}

Plane eroded(const Plane& plane, int reach, Rect area) {
  return extreme_within(plane, reach, area, false);
}

void paste(const Plane& plane, const Plane& into) {
  const Rect area = plane.area();
  for (int y = area.y; y < area.bottom(); ++y) {
    if (plane.is_uniform()) {
      std::fill_n(into.at(area.x, y), area.width, plane.value());
    } else {
      std::copy_n(plane.row(y), area.width, into.at(area.x, y));
    }
  }
}

Plane copy_of(const Plane& plane) {
  Plane copy = Plane::dense(plane.area());
  paste(plane, copy);
  return copy;
}

Plane extended(const Plane& plane, Rect area) {
  const Rect own = plane.area();
  if (contains(own, area)) {
    return plane.crop(area);
  }
  Plane result = Plane::dense(area);
  const int left = std::clamp(own.x - area.x, 0, area.width);
  const int right = std::clamp(own.right() - area.x, 0, area.width);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const from = plane.row(std::clamp(y, own.y, own.bottom() - 1));
    float* const to = result.row(y);
    std::fill_n(to, left, from[0]);
    std::copy_n(from + std::clamp(area.x - own.x, 0, own.width), right - left, to + left);
    std::fill(to + right, to + area.width, from[own.width - 1]);
  }
  return result;
}

Extremes extremes_of(const Plane& plane) {
  return plane.is_uniform() ? Extremes{plane.value(), plane.value()}
                            : HWY_DYNAMIC_DISPATCH(find_extremes)(plane);
}

Plane flattened(const Plane& plane) {
  const auto [low, high] = extremes_of(plane);
  return low == high ? Plane::uniform(plane.area(), low) : plane;
}

}  // namespace bokeh
#endif
