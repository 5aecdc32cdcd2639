// GEGL cannot interrupt an operation. A program that owns its graph can interrupt ours, from any
// thread. The operation then passes its input through in silence, so the graph is of no more use.
#pragma once

#include <gegl.h>
#include <gio/gio.h>

namespace bokeh {

inline constexpr const char* interrupt_key = "bokeh-cancellable";

// The cancellable may be null, and must outlive the node's renders.
inline void interrupt_with(GeglNode* node, GCancellable* cancellable) {
  g_object_set_data(G_OBJECT(node), interrupt_key, cancellable);
}

inline GCancellable* interrupter_of(GeglNode* node) {
  return static_cast<GCancellable*>(g_object_get_data(G_OBJECT(node), interrupt_key));
}

inline bool is_cancelled(GCancellable* cancellable) {
  return g_cancellable_is_cancelled(cancellable) != FALSE;
}

}  // namespace bokeh
