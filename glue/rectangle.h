// Between GEGL's rectangles and the core's.
#pragma once

#include <gegl.h>

#include "core/plane/rect.h"

namespace bokeh {

inline Rect from_gegl(const GeglRectangle& rectangle) {
  return {rectangle.x, rectangle.y, rectangle.width, rectangle.height};
}

inline GeglRectangle to_gegl(Rect rect) {
  return {rect.x, rect.y, rect.width, rect.height};
}

}  // namespace bokeh
