// A photo's outlines are antialiased even where its map's are not. The mixed pixels that the map
// leaves to the far side would draw a line around a blurred subject, and a halo around a sharp one.
#pragma once

#include "core/depth/scene.h"

namespace bokeh::depth {

// Hides each pixel just behind a jump in depth whose colour is clearly a mix of the two sides'.
void drop_mixed_rims(Block& block);

}  // namespace bokeh::depth
