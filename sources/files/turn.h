// The eight ways to flip a picture and to turn it by right angles.
#pragma once

#include <gegl.h>

#include "core/plane/affine.h"
#include "glue/owned.h"

namespace bokeh {

// The flips come first.
struct Turn {
  bool flips_x = false;
  bool flips_y = false;
  bool transposes = false;

  bool operator==(const Turn&) const = default;
};

inline constexpr unsigned turn_count = 8;
// The first changes nothing.
inline Turn nth_turn(unsigned n) {
  return {(n & 1U) != 0, (n & 2U) != 0, (n & 4U) != 0};
}

// What sets a picture upright that is stored as EXIF's code says.
Turn turn_for(int orientation);

// Where each place of a picture comes to lie.
Affine affine_of(Turn turn);

// Of a dense plane that starts at (0, 0).
Plane turned(const Plane& plane, Turn turn);

// Turns and flips a picture that is stored as EXIF's code says.
Owned<GeglBuffer> upright(Owned<GeglBuffer> stored, int orientation);

}  // namespace bokeh
