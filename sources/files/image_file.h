// Loads an image with GEGL's loaders, and says why if that fails. gegl:load would draw the reason.
#pragma once

#include <gegl.h>

#include <string>

#include "glue/owned.h"
#include "sources/files/file_error.h"

namespace bokeh {

// Throws FileError. A file with too many pixels is turned down by its header.
Owned<GeglBuffer> load_image(const std::string& path, std::size_t most_pixels);

}  // namespace bokeh
