// Which share of each pixel belongs to a slice, by the pixel's radius.
#pragma once

#include <span>

#include "core/depth/field.h"

namespace bokeh::depth {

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
};

// The product of two trapezoids.
struct SliceShare {
  Trapezoid coarse;
  Trapezoid fine;

  // Whether any radius of a range may have a share, and whether all of them have the whole.
  bool touches(RadiusRange range) const;
  bool holds(RadiusRange range) const;
};

// The slice's share of each pixel of an area, times a factor.
Plane cut_share(const SliceShare& share, const Plane& radius, const Plane& factor, Rect area);

}  // namespace bokeh::depth
