// Colour profiles from files, which may be damaged.
#pragma once

#include <babl/babl.h>

#include "sources/files/bytes.h"

namespace bokeh {

// The format in the space of an ICC profile. A profile that is damaged, or is for another kind of
// picture, is passed over.
const Babl* with_profile(const Babl* format, Bytes icc);

}  // namespace bokeh
