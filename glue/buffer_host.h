// Lets the core read GEGL's buffers outside an operation, as the dialog's helpers need to.
#pragma once

#include <gegl.h>

#include "core/tiles/filter.h"

namespace bokeh {

// A photo's buffer has its corner at (0, 0).
Image photo_in(GeglBuffer* photo);
Image map_in(GeglBuffer* map);

// It cannot write. The buffers must outlive it, and `map` may be null.
Host host_for(GeglBuffer* photo, GeglBuffer* map = nullptr);

}  // namespace bokeh
