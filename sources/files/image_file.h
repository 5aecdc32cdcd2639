// Loads an image of any format, which is told by its content. All of these throw FileError, and
// turn down a file with too many pixels by its header. None sets the picture upright.
#pragma once

#include <gegl.h>

#include <optional>
#include <string>

#include "glue/owned.h"
#include "sources/files/bitmap.h"

namespace bokeh {

// JPEG, PNG, TIFF, WebP, PFM, NumPy or EXR, which alone has layers. Nothing for any other format.
std::optional<Bitmap> decode_image(Bytes file, std::size_t most_pixels,
                                   const std::string& layer = {});

// For the other formats. It says why if there is no loader, where gegl:load would draw the reason.
Owned<GeglBuffer> load_with_gegl(const std::string& path, std::size_t most_pixels);

// By whichever of the two reads it.
Owned<GeglBuffer> load_image(const std::string& path, std::size_t most_pixels);

}  // namespace bokeh
