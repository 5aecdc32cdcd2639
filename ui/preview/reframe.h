// Carries a portrait's settings over to what is left of its picture after a crop or a rotation.
#pragma once

#include "core/depth/map/placed_map.h"
#include "ui/settings/settings.h"

namespace bokeh {

// The settings with which map.over_layer(layer) gives the picture that these give with the whole
// map. `map` has the settings' strokes, if those could be read.
Settings reframed(Settings settings, const depth::PlacedMap& map, Size layer);

}  // namespace bokeh
