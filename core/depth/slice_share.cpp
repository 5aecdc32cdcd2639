#include "core/depth/slice_share.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/slice_share.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/evaluate.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// A smaller share of a pixel than this goes to its other slice, so that round-off wakes no slice.
constexpr float least_share = 0.002F;

struct Rise {
  float from;
  float slope;

  Rise(float from, float to) : from(from), slope((1 + 2 * least_share) / (to - from)) {}

  HWY_INLINE Vec at(Vec radius) const {
    return within_unit(hn::MulSub(hn::Sub(radius, hn::Set(floats, from)), hn::Set(floats, slope),
                                  hn::Set(floats, least_share)));
  }
};

struct Share {
  Rise rise;
  Rise fall;

  explicit Share(const depth::Trapezoid& shape)
      : rise(shape.rise_from, shape.rise_to), fall(shape.fall_from, shape.fall_to) {}

  HWY_INLINE Vec at(Vec radius) const { return hn::Sub(rise.at(radius), fall.at(radius)); }
};

struct Product {
  Share coarse;
  Share fine;

  Vec operator()(Vec radius, Vec factor) const {
    return hn::Mul(hn::Mul(coarse.at(radius), fine.at(radius)), factor);
  }
};

}  // namespace

Plane cut_by_share(const depth::SliceShare& share, const Plane& radius, const Plane& factor,
                   Rect area) {
  return evaluate(Product{Share(share.coarse), Share(share.fine)}, area, radius, factor);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(cut_by_share);

namespace depth {

Trapezoid Trapezoid::of(std::span<const float> radii, int first, int last) {
  Trapezoid shape;
  if (first > 0) {
    shape.rise_from = radii[first - 1];
    shape.rise_to = radii[first];
  }
  if (last + 1 < std::ssize(radii)) {
    shape.fall_from = radii[last];
    shape.fall_to = radii[last + 1];
  }
  return shape;
}

bool SliceShare::touches(RadiusRange range) const {
  return range.nearest > std::max(coarse.rise_from, fine.rise_from) &&
         range.farthest < std::min(coarse.fall_to, fine.fall_to);
}

bool SliceShare::holds(RadiusRange range) const {
  return range.farthest >= std::max(coarse.rise_to, fine.rise_to) &&
         range.nearest <= std::min(coarse.fall_from, fine.fall_from);
}

Plane cut_share(const SliceShare& share, const Plane& radius, const Plane& factor, Rect area) {
  return HWY_DYNAMIC_DISPATCH(cut_by_share)(share, radius, factor, area);
}

}  // namespace depth
}  // namespace bokeh
#endif
