// Whether a map is probably not what the settings take it for. It is used as it is all the same.
#pragma once

#include "core/depth/map/settings.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

struct Doubt {
  enum class Kind {
    none,
    out_of_range,  // A map of nearness lies mostly outside 0 to 1, and is not normalised.
    dim,           // A map of nearness is nearly black, as 16-bit distances are.
    sideways,      // It is stretched, and has the image's shape only when turned.
    other_shape,   // It is stretched, and has another shape.
  };

  Kind kind = Kind::none;
  // For the first two, the range of its numbers.
  float low = 0;
  float high = 0;
};

// The likeliest mistake. It reads a few rows of the map, and has no doubt of one without bounds.
Doubt doubt_of(const Host& host, const Image& image, const Image& map,
               const DepthSettings& settings);

}  // namespace bokeh::depth
