// Which share of each pixel belongs to a slice, by the pixel's radius.
#pragma once

#include <optional>
#include <span>

#include "core/depth/focus/defocus.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {

// A smaller share of a pixel than this goes to its other slice, so that round-off wakes no slice.
inline constexpr float least_slice_share = 0.002F;

// A share that rises from 0 to 1 between the first two radii, and falls again between the last two.
// A pixel between the radii of two slices is shared by both, so their trapezoids add up to 1.
struct Trapezoid {
  static constexpr float endless = 1e9F;

  float rise_from = -endless;
  float rise_to = -endless / 2;
  float fall_from = endless / 2;
  float fall_to = endless;

  // Of the slices from `first` to `last`. The two outermost slices have all that lies beyond them.
  static Trapezoid of(std::span<const float> radii, int first, int last);

  float at(float radius) const {
    const auto rise = [radius](float from, float to) {
      const float slack = least_slice_share * (to - from);
      return radius >= to ? 1 : radius <= from ? 0 : ramp(radius, from + slack, to - slack);
    };
    return rise(rise_from, rise_to) - rise(fall_from, fall_to);
  }
};

// The product of the first two trapezoids.
struct SliceShare {
  Trapezoid coarse;
  Trapezoid fine;
  Trapezoid hiders = {};  // What is hidden counts only behind things with these radii.

  // Only radii inside this have a share.
  RadiusRange range() const {
    return {std::max(coarse.rise_from, fine.rise_from), std::min(coarse.fall_to, fine.fall_to)};
  }
  float at(float radius) const { return coarse.at(radius) * fine.at(radius); }
};

// The planes times each sample's share, over an area that they and the radii hold. If the radii are
// dense, the results are too, and nobody else holds them. With `kept_radii`, one more plane
// follows: the first times the radius, which is brought within that range.
Planes cut_planes(std::span<const Plane> planes, const Plane& radius, const SliceShare& share,
                  std::optional<RadiusRange> kept_radii, Rect area);

}  // namespace bokeh::depth
