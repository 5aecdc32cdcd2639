#include "plugin/gegl/gimp_graph.h"

#include <cmath>

#include "glue/owned.h"
#include "glue/rectangle.h"

namespace bokeh {
namespace {

// GIMP feeds a layer's effects from this operation of its own.
constexpr const char* layer_source = "gimp:buffer-source-validate";
// A few nodes for each effect below ours.
constexpr int most_nodes = 1000;

bool is_a(GeglNode* node, const char* operation) {
  return g_strcmp0(gegl_node_get_operation(node), operation) == 0;
}

}  // namespace

bool is_in_gimp() {
  static const bool found = gegl_has_operation(layer_source) != FALSE;
  return found;
}

// GIMP shows the messages of GEGL's own domain in a window, and leaves all others on stderr.
void tell_gimp(const std::string& message) {
  const auto show = [](gpointer text) -> gboolean {
    g_log("GEGL", G_LOG_LEVEL_MESSAGE, "%s", static_cast<const char*>(text));
    return G_SOURCE_REMOVE;
  };
  if (is_in_gimp()) {
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show, g_strdup(message.c_str()), g_free);
  }
}

Rect find_layer(GeglNode* node) {
  double dx = 0;
  double dy = 0;
  for (int i = 0; i < most_nodes && node != nullptr && is_in_gimp(); ++i) {
    if (is_a(node, layer_source)) {
      GeglBuffer* found = nullptr;
      gegl_node_get(node, "buffer", &found, nullptr);
      const Owned<GeglBuffer> buffer(found);
      return buffer ? shift(from_gegl(*gegl_buffer_get_extent(found)),
                            static_cast<int>(std::lround(dx)), static_cast<int>(std::lround(dy)))
                    : Rect{};
    }
    // This is how GIMP moves a selection's corner to the origin.
    if (is_a(node, "gegl:translate")) {
      double x = 0;
      double y = 0;
      gegl_node_get(node, "x", &x, "y", &y, nullptr);
      dx += x;
      dy += y;
    }
    node = gegl_node_get_producer(node, "input", nullptr);
  }
  return {};
}

}  // namespace bokeh
