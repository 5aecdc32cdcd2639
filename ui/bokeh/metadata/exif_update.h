// Brings an EXIF block up to date in place. exiv2 writes a maker's note anew, and so ruins those
// that an earlier program has moved or that it knows only in part. Here no tag moves.
#pragma once

#include <string>

#include "sources/files/turn.h"

namespace bokeh::command {

// For the picture once it has been turned, has this size, and has no thumbnail. The block starts
// with its TIFF header. Throws FileError.
std::string updated_exif(std::string exif, Size size, Turn turn);

}  // namespace bokeh::command
