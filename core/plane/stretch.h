// Stretches a plane over another size, by linear interpolation.
#pragma once

#include "core/plane/plane.h"

namespace bokeh {

// From a plane over `from` to one of a size that starts at (0, 0). Their outer edges meet.
struct Stretch {
  Rect from;
  Size to;

  // The samples that an area of the result is made from.
  Rect sources_of(Rect area) const;
  // The source is dense, and holds those.
  Plane apply(const Plane& source, Rect area) const;
};

}  // namespace bokeh
