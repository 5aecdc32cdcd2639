// What some rows of a depth map say about all of it. Their holes are NaN.
#pragma once

#include <optional>
#include <vector>

#include "core/plane/arithmetic.h"

namespace bokeh::depth {

// The depths that much of the map has exactly, the commonest first.
std::vector<float> find_plateaus(const Planes& rows);

// What kind of outlines a map has.
struct Character {
  // How many pixels one detail spans: 1 for crisp outlines, and more in a map that was enlarged.
  double coarseness = 1;
  // Whether they are not antialiased, as in a render's Z. All its thin things are then solid.
  bool is_hard = false;
  // Whether lines of one pixel may be hairs that cover it in part.
  bool may_have_hair = false;
  // In a matte, the depths of the two surfaces. Every other depth there is a share of each.
  std::optional<Extremes> matte;
  // Whether they lie so close together all over it that they outline nothing.
  bool is_noise = false;
};

// The rows hold depths from 0 to 1.
Character find_character(const Planes& rows);

}  // namespace bokeh::depth
