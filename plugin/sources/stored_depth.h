// The `stored-depth` property: a depth map as text, so that a layer effect can keep it.
//
// Users' files hold this format, so it is read forever. It is "1:", and then a grey PNG file with 8
// or 16 bits in base64. White is near, and the map is stretched over the image.
#pragma once

#include <string_view>

#include "core/plane/plane.h"

namespace bokeh {

// Throws FileError.
Plane read_stored_depth(std::string_view text);

}  // namespace bokeh
