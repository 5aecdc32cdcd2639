// Keeps a portrait's own map, strokes and focus when a preset is chosen in GIMP's dialog.
//
// A preset, and Reset too, sets every property, even those that the dialog does not show. It would
// put another photo's map, or none, in place of one that may have taken an hour to retouch.
#pragma once

#include <gegl.h>

namespace bokeh {

// Call after each render that went well while GIMP's dialog is open on the node.
void note_photos_own(GeglNode* node);

// Call when a property is set while that dialog is open. If the stored map has changed, what was
// noted is put back from the main loop.
void guard_photos_own(GeglNode* node, const GParamSpec* changed);

}  // namespace bokeh
