// Tiles of the image on a coarser grid, and their sums.
#pragma once

#include <span>
#include <vector>

#include "core/plane/resample.h"

namespace bokeh {

// What one tile of pixels adds to the reduced image.
struct Reduced {
  // Dense planes are over the samples that touch the pixels. Uniform ones are still over the
  // pixels, so that a sum of them can be seen to be uniform. Empty if the tile adds nothing.
  Planes planes;
};

// The planes may each have an area of their own.
Reduced reduce_tile(std::span<const Plane> planes, const Grid& grid);

// A rectangle around all that the tiles add to some samples.
Rect samples_with_light(std::span<const Reduced> tiles, const Grid& grid, Rect samples);

// The reduced image over some samples, from tiles that do not overlap and that come row by row.
// Empty if none of them adds anything.
Planes sum_tiles(std::span<const Reduced> tiles, const Grid& grid, Rect samples);

// The pixels of `wanted`, a part of `tile`, from the tiles of samples that touch that tile. Those
// without planes are zero, and if all are, the result is empty too.
Planes enlarge_tiles(std::vector<Planes> samples, const Grid& grid, Rect tile, Rect wanted);

}  // namespace bokeh
