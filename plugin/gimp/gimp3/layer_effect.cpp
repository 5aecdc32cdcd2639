#include "plugin/gimp/gimp3/layer_effect.h"

#include <algorithm>

#include "glue/owned.h"

namespace bokeh {
namespace {

// A GValue that is unset when it goes.
struct Value {
  GValue held = G_VALUE_INIT;

  explicit Value(GType type) { g_value_init(&held, type); }
  Value(const Value&) = delete;
  Value& operator=(const Value&) = delete;
  ~Value() { g_value_unset(&held); }
};

// GIMP hands a choice over as its nick.
GType type_in_gimp(const GParamSpec* spec) {
  return G_IS_PARAM_SPEC_ENUM(spec) ? G_TYPE_STRING : spec->value_type;
}

void read_value(GParamSpec* spec, const GValue* value, Settings& settings) {
  if (G_IS_PARAM_SPEC_ENUM(spec)) {
    settings.choose(spec->name, take_string(g_value_dup_string(value)));
  } else {
    settings.set(spec->name, value_in(value));
  }
}

void write_value(GParamSpec* spec, const Settings& settings, GValue* value) {
  if (G_IS_PARAM_SPEC_ENUM(spec)) {
    g_value_set_string(value, std::string(settings.choice(spec->name)).c_str());
  } else if (G_VALUE_HOLDS_STRING(value)) {
    g_value_set_string(value, settings.text(spec->name).c_str());
  } else if (G_VALUE_HOLDS_DOUBLE(value)) {
    g_value_set_double(value, settings.number(spec->name));
  } else if (G_VALUE_HOLDS_BOOLEAN(value)) {
    g_value_set_boolean(value, settings.toggle(spec->name) ? TRUE : FALSE);
  } else {
    g_value_set_int(value, std::get<int>(settings.value(spec->name)));
  }
}

bool is_in_config(GObject* config, const GParamSpec* spec) {
  const GParamSpec* const found =
      g_object_class_find_property(G_OBJECT_GET_CLASS(config), spec->name);
  return found != nullptr && found->value_type == type_in_gimp(spec);
}

Settings read_settings(GimpDrawableFilter* filter, Settings settings) {
  GObject* const config = G_OBJECT(gimp_drawable_filter_get_config(filter));
  for (GParamSpec* const spec : settings.specs()) {
    if (is_in_config(config, spec)) {
      Value value(type_in_gimp(spec));
      g_object_get_property(config, spec->name, &value.held);
      read_value(spec, &value.held, settings);
    }
  }
  return settings;
}

// The effect also takes the opacity and the mode of another, if there is one.
void write_config(GimpDrawableFilter* filter, const Settings& settings, GimpDrawableFilter* like) {
  if (like != nullptr) {
    gimp_drawable_filter_set_opacity(filter, gimp_drawable_filter_get_opacity(like));
    gimp_drawable_filter_set_blend_mode(filter, gimp_drawable_filter_get_blend_mode(like));
  }
  GObject* const config = G_OBJECT(gimp_drawable_filter_get_config(filter));
  for (GParamSpec* const spec : settings.specs()) {
    if (is_in_config(config, spec)) {
      Value value(type_in_gimp(spec));
      write_value(spec, settings, &value.held);
      g_object_set_property(config, spec->name, &value.held);
    }
  }
}

// libgimp gives no result for adding or deleting an effect.
void check_presence(Item layer, GimpDrawableFilter* filter, bool is_wanted) {
  check((std::ranges::count(effects_of(layer), filter) > 0) == is_wanted ? TRUE : FALSE);
}

}  // namespace

bool effects_keep_paths() {
  return g_str_has_prefix(take_string(gimp_version()).c_str(), "3.0.") == FALSE;
}

std::optional<LayerEffect> find_effect(Item layer, const std::vector<Settings>& kinds) {
  const std::vector<GimpDrawableFilter*> effects = effects_of(layer);
  for (GimpDrawableFilter* const filter : effects) {
    const std::string operation = take_string(gimp_drawable_filter_get_operation_name(filter));
    if (const auto kind = std::ranges::find(kinds, operation, &Settings::operation);
        kind != kinds.end()) {
      return LayerEffect{filter, read_settings(filter, *kind), filter == effects.front()};
    }
  }
  return std::nullopt;
}

// A plug-in can add an effect only on top, and cannot have a change of settings undone. So the old
// effect is replaced, except where that would change the order.
void put_effect(Item layer, const Settings& settings, const std::optional<LayerEffect>& old) {
  if (old && !old->is_topmost && old->settings.operation() == settings.operation()) {
    write_config(old->filter, settings, old->filter);
    // This cannot be checked, since GIMP 3.0.4 reports a failure whenever it has succeeded.
    gimp_drawable_filter_update(old->filter);
    check(gimp_drawable_filter_set_visible(old->filter, TRUE));
    return;
  }
  GimpDrawableFilter* const filter =
      gimp_drawable_filter_new(layer, settings.operation().c_str(), nullptr);
  check(filter != nullptr ? TRUE : FALSE);
  write_config(filter, settings, old ? old->filter : nullptr);
  gimp_drawable_append_filter(layer, filter);
  check_presence(layer, filter, true);
  if (old) {
    remove_effect(layer, *old);
  }
}

void remove_effect(Item layer, const LayerEffect& effect) {
  gimp_drawable_filter_delete(effect.filter);
  check_presence(layer, effect.filter, false);
}

}  // namespace bokeh
