// Finds the outlines in a depth map, and makes soft ones sharp.
//
// Pixels on a soft or antialiased outline have depths between those of its two sides, where no
// surface is. Taken at their word, they would draw a sharp line wherever the focus lies between.
#pragma once

#include <functional>

#include "core/depth/field.h"

namespace bokeh::depth {

// Depth in pixels of radius, and the signed radius that the focus makes of it.
struct Focusing {
  float scale = 0;  // The depth of white.
  float focus = 0;
  float half_range = 0;

  float radius_at(float depth) const {
    const float offset = depth - focus;
    return offset - std::min(std::max(offset, -half_range), half_range);
  }
};

// radii_of() reads no further than this from its area.
inline constexpr int widest_outline = 96;

// `read` gives the depth, in pixels of radius, over any area.
Radii radii_of(const std::function<Plane(Rect)>& read, const Focusing& focusing, Rect area);

}  // namespace bokeh::depth
