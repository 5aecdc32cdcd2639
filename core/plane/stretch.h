// Stretches a plane over another size, by linear interpolation.
#pragma once

#include "core/plane/plane.h"

namespace bokeh {

// From a plane over one area to a plane over another. Their outer edges meet, and the values at
// the edges carry on beyond them.
struct Stretch {
  Rect from;
  Rect to;

  // The samples that an area of the result is made from.
  Rect sources_of(Rect area) const;
  // The source is dense, and holds those.
  Plane apply(const Plane& source, Rect area) const;
};

}  // namespace bokeh
