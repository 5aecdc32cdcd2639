// The `stored-depth` property: a depth map as text, so that a layer effect can keep it.
//
// Users' files hold this format, so it is read forever. It is "1:", and then a grey PNG file with 8
// or 16 bits in base64. White is near, and the map is stretched over the image. After a further
// ":", the fingerprint of the map's picture may follow, as a PNG file of the same kind.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/plane/plane.h"
#include "plugin/sources/fingerprint.h"

namespace bokeh {

// The depth is dense and starts at (0, 0). It is shrunk if the text would be too long.
std::string write_stored_depth(Plane depth);
std::string with_fingerprint(const std::string& text, const Plane& fingerprint);

// These throw FileError. The first says how the map must be turned to fit an image, and gives
// nothing if it is the map of another picture.
std::optional<Turn> fit_stored_depth(std::string_view text, const Host& host, const Image& image);
Plane read_stored_depth(std::string_view text);

}  // namespace bokeh
