// The fill behind a blurred foreground, as light that rays can meet.
#pragma once

#include "core/lens/settings.h"
#include "core/plane/plane.h"

namespace bokeh::depth {

struct Hidden {
  Planes light;  // As PlaneRole says.
  Plane radius;
  Plane known;  // From 1 near an outline, to 0 where nothing is known.
};

// The fill is as Defocus::fill() gives it, on this level, for a block that holds the area.
Hidden enlarge_fill(const Planes& fill, int level, int colours, const Highlights& highlights,
                    Rect area);

}  // namespace bokeh::depth
