// Which share of each pixel belongs to a slice, by the pixel's radius.
#pragma once

#include <span>

#include "core/depth/field.h"

namespace bokeh::depth {

// A share that rises from 0 to 1 between the first two radii, and falls again between the last two.
// A pixel between two rungs of a ladder is shared between them, so their trapezoids add up to 1.
struct Trapezoid {
  static constexpr float endless = 1e9F;

  float rise_from = -endless;
  float rise_to = -endless / 2;
  float fall_from = endless / 2;
  float fall_to = endless;

  // Of the rungs from `first` to `last`. Those at the ends of a ladder have all beyond them.
  static Trapezoid of(std::span<const float> ladder, int first, int last);
};

// The product of two trapezoids.
struct Selection {
  Trapezoid coarse;
  Trapezoid fine;

  // Whether any radius of a range may have a share, and whether all of them have the whole.
  bool touches(RadiusRange range) const;
  bool holds(RadiusRange range) const;
};

// The selected share of each pixel of an area, times a factor.
Plane select(const Selection& selection, const Plane& radius, const Plane& factor, Rect area);

}  // namespace bokeh::depth
