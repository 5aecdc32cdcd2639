// What to tell the user of a depth map that is probably not what the settings take it for.
#pragma once

#include <gegl.h>

#include <string>

#include "core/depth/map/doubts.h"

namespace bokeh {

// Sentences that name the remedy, with no full stop after the last. Empty if there is no doubt.
std::string advice_on(const depth::Doubt& doubt, Rect image, Rect map);

// The same for two buffers. Throws depth::NotADepthMap.
std::string advice_on_map(GeglBuffer* photo, GeglBuffer* map, const DepthSettings& settings);

}  // namespace bokeh
