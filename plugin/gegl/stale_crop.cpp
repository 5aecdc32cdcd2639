#include "plugin/gegl/stale_crop.h"

#include <memory>

#include "glue/owned.h"
#include "plugin/gegl/gimp_graph.h"

namespace bokeh {
namespace {

bool runs(GeglNode* node, const char* operation) {
  return node != nullptr && g_strcmp0(gegl_node_get_operation(node), operation) == 0;
}

// The node beyond whose rectangle GIMP shows the layer without the effect. Null if there is none.
GeglNode* limit_of(GeglNode* effect) {
  GeglNode* const filter = gegl_node_get_parent(effect);
  const std::unique_ptr<GSList, Releaser<g_slist_free>> nodes(
      filter != nullptr ? gegl_node_get_children(filter) : nullptr);
  for (const GSList* node = nodes.get(); node != nullptr; node = node->next) {
    if (runs(GEGL_NODE(node->data), "gimp:compose-crop")) {
      return GEGL_NODE(node->data);
    }
  }
  return nullptr;
}

// A limit that is elsewhere than at the corner, or has never held the whole layer, is a
// selection's.
gboolean mend(gpointer data) {
  GeglNode* const effect = GEGL_NODE(data);
  GeglNode* const limit = limit_of(effect);
  const Rect layer = find_layer(effect);
  if (limit == nullptr || layer.empty() || layer.x != 0 || layer.y != 0) {
    return G_SOURCE_REMOVE;
  }
  Rect area;
  gegl_node_get(limit, "x", &area.x, "y", &area.y, "width", &area.width, "height", &area.height,
                nullptr);
  constexpr const char* was_whole = "bokeh-had-whole-layer";
  if (contains(area, layer)) {
    g_object_set_data(G_OBJECT(effect), was_whole, effect);
    return G_SOURCE_REMOVE;
  }
  if (area.x != 0 || area.y != 0 || g_object_get_data(G_OBJECT(effect), was_whole) == nullptr) {
    return G_SOURCE_REMOVE;
  }
  gegl_node_set(limit, "width", layer.width, "height", layer.height, nullptr);
  // Only a layer's first effect has its input cropped too.
  if (GeglNode* const crop = gegl_node_get_producer(effect, "input", nullptr);
      runs(crop, "gegl:crop")) {
    gegl_node_set(crop, "width", 1.0 * layer.width, "height", 1.0 * layer.height, nullptr);
  }
  return G_SOURCE_REMOVE;
}

}  // namespace

void mend_stale_crop(GeglNode* effect) {
  if (is_in_gimp()) {
    g_idle_add_full(G_PRIORITY_HIGH, mend, g_object_ref(effect), g_object_unref);
  }
}

}  // namespace bokeh
