// Finds the chunks of PNG and WebP files that their libraries do not hand out.
#pragma once

#include "sources/files/bytes.h"

namespace bokeh {

// The content of the first chunk of this name. It is empty if there is none before the file ends.
Bytes png_chunk(Bytes file, Bytes name);
Bytes webp_chunk(Bytes file, Bytes name);

}  // namespace bokeh
