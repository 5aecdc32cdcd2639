// Finds a thing's outline between samples that are known to be on it and off it.
//
// The outline is the minimum cut of Boykov and Jolly (2001): it is short, runs along the photo's
// edges, and leaves each colour on the side that has more of it nearby.
#pragma once

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// The photo's colours over any samples of a level, as three planes that are about evenly spaced to
// the eye. Beyond the image, its border carries on.
Planes seen_colours(const Reader& read, const Image& image, int level, Rect samples);

// What is known of a sample.
inline constexpr float on_the_thing = 1;
inline constexpr float undecided = 0;
inline constexpr float off_the_thing = -1;
inline constexpr float out_of_sight = -2;  // Off the thing, and its colour says nothing.

inline constexpr float in_doubt = 2;  // Only for with_doubts_settled().

// Puts all that is in doubt on the thing if that looks more like it than like what is off it, and
// else off the thing.
Plane with_doubts_settled(const Planes& colours, const Plane& known);

struct CutOut {
  int sight = 0;  // Colours are compared with the known ones within this many samples.
  // How wide, in samples, a patch must be for its colour alone to outweigh its outline's length.
  float finest_patch = 4;
};

// The share of each sample that is on the thing. `odds` holds the logarithm of how much likelier
// than not a sample is to be on it, whatever its colour. All planes are dense, and have one area,
// whose outermost samples are left as they are known, or else off the thing.
Plane cut_out(const Planes& colours, const Plane& known, const Plane& odds, const CutOut& how);

}  // namespace bokeh::depth
