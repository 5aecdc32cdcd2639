// Pixels to and from GIMP. Only the main thread may talk to it, so they are copied whole.
#pragma once

#include "plugin/gimp/libgimp.h"
#include "ui/preview/effect.h"

namespace bokeh {

bool has_selection(Item drawable);
// The part of the drawable that is selected: all of it if there is no selection.
Rect selected_area(Item drawable);

// With `is_limited`, the scene has the selection, if there is one.
Scene load_scene(Item drawable, bool is_limited);

// A map in the coordinates of the drawable that it is for. A layer has the numbers that it would
// have in an 8-bit image, unless it holds distances.
Buffer load_map(Item map, Item drawable, bool holds_distances = false);
// A new layer that load_map() reads back as this map, which has the drawable's size.
Item make_map_layer(const Buffer& map, Item drawable, const char* name);

// Whether a result may reach beyond the drawable, which then grows.
bool can_grow(Item drawable);

// Blends the result, which has the format of the scene's pixels, into the drawable by the
// selection. What lies beyond a layer that GIMP will not resize is left out.
void store_result(const Buffer& result, Item drawable);

}  // namespace bokeh
