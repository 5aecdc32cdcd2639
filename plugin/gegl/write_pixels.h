// Finished pixels into a GeglBuffer.
#pragma once

#include <gegl.h>

namespace bokeh {

// As gegl_buffer_set(), and faster for a whole tile of a new buffer. The area is in the
// coordinates of that level of its mipmaps.
void write_pixels(GeglBuffer* buffer, const GeglRectangle& area, int level, const Babl* format,
                  const float* pixels);

}  // namespace bokeh
