// What an operation can find out about the graph that GIMP has built around it.
#pragma once

#include <gegl.h>

#include <string>

#include "core/plane/rect.h"

namespace bokeh {

// Whether this is GIMP itself, and neither a plug-in nor another program.
bool is_in_gimp();

// Has GIMP show a message, from its main loop. Other programs are told nothing.
void tell_gimp(const std::string& message);

// Where the layer lies in the node's input, which an effect below may have grown. Empty if that is
// not known, as it never is outside GIMP.
Rect find_layer(GeglNode* node);

}  // namespace bokeh
