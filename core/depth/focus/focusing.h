// From depths to signed radii.
#pragma once

#include <algorithm>
#include <limits>

namespace bokeh::depth {

// Depths run from 0 for far to 1 for near.
struct Focusing {
  float scale = 0;  // In pixels of radius for the whole of that.
  float farthest_sharp = 1;
  float nearest_sharp = 1;
  // No signed radius lies beyond these.
  float least = -std::numeric_limits<float>::max();
  float most = std::numeric_limits<float>::max();
  float foreground = 1;  // What is left of the radii in front.

  float radius_at(float depth) const {
    const float radius = scale * (depth - std::min(std::max(depth, farthest_sharp), nearest_sharp));
    const float kept = std::min(std::max(radius, least), most);
    return kept > 0 ? foreground * kept : kept;
  }
};

}  // namespace bokeh::depth
