// The one call to connect pads that every GEGL has without a warning.
#pragma once

#include <gegl.h>

namespace bokeh {

inline void connect_to_aux(GeglNode* source, GeglNode* node) {
#if GEGL_MINOR_VERSION > 4 || GEGL_MICRO_VERSION >= 46
  gegl_node_connect(source, "output", node, "aux");
#else
  gegl_node_connect_from(node, "aux", source, "output");
#endif
}

}  // namespace bokeh
