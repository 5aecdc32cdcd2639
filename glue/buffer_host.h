// Lets the core read GEGL's buffers.
#pragma once

#include <gegl.h>

#include <functional>

#include "core/tiles/filter.h"

namespace bokeh {

// A photo's buffer has its corner at (0, 0).
Image photo_in(GeglBuffer* photo);
Image map_in(GeglBuffer* map);

using MakeReader = std::function<Reader(GeglBuffer*, const Babl* format)>;

struct HostPicture {
  GeglBuffer* buffer;
  const Babl* format;  // That of the picture's source, which the buffer need not have.
};

// A host that has only its readers. The map's buffer may be null.
Host reading_host(HostPicture photo, HostPicture map, const MakeReader& reader_of);

// For work outside an operation. It cannot write. The buffers must outlive it, and `map` may be
// null.
Host host_for(GeglBuffer* photo, GeglBuffer* map = nullptr);

}  // namespace bokeh
