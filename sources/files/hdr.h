// Turns the numbers of an HDR photo into light, by ITU-R BT.2100.
#pragma once

#include "sources/files/bitmap.h"

namespace bokeh {

// A bitmap in PQ or HLG becomes linear floats in the same primaries. 1 is the white of paper, 203
// cd/m² by ITU-R BT.2408, and lamps lie above it. Any other bitmap comes back as it is.
Bitmap in_linear_light(Bitmap bitmap);

}  // namespace bokeh
