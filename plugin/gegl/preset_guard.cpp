#include "plugin/gegl/preset_guard.h"

#include <array>
#include <cstring>

namespace bokeh {
namespace {

constexpr const char* key = "bokeh-photos-own";
constexpr std::array names{"stored-depth", "strokes",          "focus",
                           "focus-range",  "focus-on-subject", "use-focus-point",
                           "focus-x",      "focus-y",          "refine-edges"};

struct Noted {
  std::array<GValue, names.size()> values{};
  bool is_current = true;

  explicit Noted(GeglNode* node) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      gegl_node_get_property(node, names[i], &values[i]);
    }
  }
  Noted(const Noted&) = delete;
  Noted& operator=(const Noted&) = delete;
  ~Noted() {
    for (GValue& value : values) {
      g_value_unset(&value);
    }
  }

  const char* map() const {
    const char* const text = g_value_get_string(values.data());
    return text != nullptr ? text : "";
  }
};

Noted* noted_on(gpointer node) {
  return static_cast<Noted*>(g_object_get_data(G_OBJECT(node), key));
}

gboolean put_back(gpointer data) {
  GeglNode* const node = GEGL_NODE(data);
  const Noted& noted = *noted_on(node);
  if (std::strcmp(noted.map(), Noted(node).map()) != 0) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      gegl_node_set_property(node, names[i], &noted.values[i]);
    }
  }
  return G_SOURCE_REMOVE;
}

}  // namespace

void note_photos_own(GeglNode* node) {
  const Noted* const last = noted_on(node);
  if ((last == nullptr || !last->is_current) &&
      gegl_node_find_property(node, names[0]) != nullptr) {
    g_object_set_data_full(G_OBJECT(node), key, new Noted(node),
                           [](gpointer noted) { delete static_cast<Noted*>(noted); });
  }
}

// GIMP draws at a lower priority than this, so the other photo's values are never rendered.
void guard_photos_own(GeglNode* node, const GParamSpec* changed) {
  if (Noted* const noted = noted_on(node)) {
    noted->is_current = false;
    if (std::strcmp(changed->name, names[0]) == 0 && *noted->map() != '\0') {
      g_idle_add_full(G_PRIORITY_HIGH, put_back, g_object_ref(node), g_object_unref);
    }
  }
}

}  // namespace bokeh
