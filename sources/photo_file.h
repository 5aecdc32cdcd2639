// The photo and the depth in a file, both upright. These throw FileError.
#pragma once

#include <gegl.h>

#include <string>

#include "glue/owned.h"

namespace bokeh {

// Of a phone's portrait, the photo as it was before the phone blurred it.
Owned<GeglBuffer> load_photo(const std::string& path);

// White is near. It has the size of the file's largest matte, or else that of its map.
Owned<GeglBuffer> load_depth(const std::string& path);

// Quick, and false for any file that cannot be read. The depth may still turn out to be damaged.
bool holds_depth(const std::string& path);

}  // namespace bokeh
