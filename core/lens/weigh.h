// Pixels become planes that can be blurred linearly: highlights weighted, alpha multiplied in.
#pragma once

#include <cstddef>

#include "core/lens/edges.h"
#include "core/lens/settings.h"
#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh {

// Where each plane stands in a Planes. With straight colour c, alpha α and highlight weight w:
enum PlaneRole : std::size_t {
  cover_plane,    // 1 where a pixel counts; 0 if it is not finite, or outside an ignored edge
  opacity_plane,  // α
  weight_plane,   // α · w
  colour_plane,   // α · w · c, one plane for each colour
};

struct Weighed {
  Planes ordinary;
  // The share of the pixels that are too bright for a kernel with ripple, over a rectangle that
  // holds them. Empty if there are none. Ordinary and intense add up to the whole, in every plane.
  Planes intense;
  float peak = 0;  // The largest |c| of any pixel that is not transparent.
};

// Reads and weighs any area, in or out of the image, as settings.edges says. The planes share one
// area: `area`, or for Edges::ignore its part inside the image. Without `part_intense`, all light
// is ordinary.
Weighed weigh(const Reader& read, const Image& image, const LensSettings& settings,
              bool part_intense, Rect area);

}  // namespace bokeh
