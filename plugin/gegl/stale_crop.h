// Undoes what GIMP 3 leaves behind when a crop is undone.
//
// It limits a layer's effects to the layer's size at each crop, but not at Undo. The canvas then
// has the effect only in a corner of the cropped size, while an export has it everywhere.
#pragma once

#include <gegl.h>

namespace bokeh {

// Widens those limits to the layer again, from the main loop and ahead of the next redrawing. It
// does nothing outside GIMP, or in a graph of another shape.
void mend_stale_crop(GeglNode* effect);

}  // namespace bokeh
