// Finds a portrait in the trailer that Samsung's phones append to JPEG and HEIC files. The layout
// is as Phil Harvey describes it in ExifTool's Samsung tags.
#pragma once

#include <optional>

#include "core/plane/rect.h"
#include "sources/files/bytes.h"

namespace bokeh {

// The views point into the file.
struct SamsungPortrait {
  // A JPEG file with an orientation of its own, which the depth shares. It may be empty.
  Bytes unblurred;
  // One byte for each pixel, with 0 for near. It is empty if its layout is unknown.
  Bytes depth;
  Size size;
};

// Nothing if the file has no trailer with a depth in it. Throws FileError.
std::optional<SamsungPortrait> find_samsung_portrait(Bytes file);

}  // namespace bokeh
