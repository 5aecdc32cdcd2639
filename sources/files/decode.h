// Decodes JPEG and PNG from memory. GEGL's own JPEG loader ends the program on a damaged file.
#pragma once

#include "sources/files/bitmap.h"

namespace bokeh {

// Throws FileError. A PNG's numbers are taken as they are, whatever its gamma.
Bitmap decode(Bytes file, std::size_t most_pixels);

}  // namespace bokeh
