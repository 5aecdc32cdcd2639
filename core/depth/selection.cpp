#include "core/depth/selection.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/selection.cpp"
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

struct Selected {
  Share coarse;
  Share fine;

  Vec operator()(Vec radius, Vec factor) const {
    return hn::Mul(hn::Mul(coarse.at(radius), fine.at(radius)), factor);
  }
};

}  // namespace

Plane select_shares(const depth::Selection& selection, const Plane& radius, const Plane& factor,
                    Rect area) {
  return evaluate(Selected{Share(selection.coarse), Share(selection.fine)}, area, radius, factor);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(select_shares);

namespace depth {

Trapezoid Trapezoid::of(std::span<const float> ladder, int first, int last) {
  Trapezoid shape;
  if (first > 0) {
    shape.rise_from = ladder[first - 1];
    shape.rise_to = ladder[first];
  }
  if (last + 1 < std::ssize(ladder)) {
    shape.fall_from = ladder[last];
    shape.fall_to = ladder[last + 1];
  }
  return shape;
}

bool Selection::touches(RadiusRange range) const {
  return range.nearest > std::max(coarse.rise_from, fine.rise_from) &&
         range.farthest < std::min(coarse.fall_to, fine.fall_to);
}

bool Selection::holds(RadiusRange range) const {
  return range.farthest >= std::max(coarse.rise_to, fine.rise_to) &&
         range.nearest <= std::min(coarse.fall_from, fine.fall_from);
}

Plane select(const Selection& selection, const Plane& radius, const Plane& factor, Rect area) {
  return HWY_DYNAMIC_DISPATCH(select_shares)(selection, radius, factor, area);
}

}  // namespace depth
}  // namespace bokeh
#endif
