// From depths to signed radii.
#pragma once

#include <algorithm>

namespace bokeh::depth {

// Depths run from 0 for far to 1 for near.
struct Focusing {
  float scale = 0;  // In pixels of radius for the whole of that.
  float farthest_sharp = 1;
  float nearest_sharp = 1;

  float radius_at(float depth) const {
    return scale * (depth - std::min(std::max(depth, farthest_sharp), nearest_sharp));
  }
};

}  // namespace bokeh::depth
