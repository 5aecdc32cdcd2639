#include "plugin/gimp/gimp3/layer_effect.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>

#include "glue/i18n.h"
#include "glue/owned.h"

namespace bokeh {
namespace {

using Values = std::unique_ptr<GimpValueArray, Releaser<gimp_value_array_unref>>;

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
  if (G_VALUE_HOLDS_STRING(value)) {
    const std::string text = take_string(g_value_dup_string(value));
    if (G_IS_PARAM_SPEC_ENUM(spec)) {
      settings.choose(spec->name, text);
    } else {
      settings.set(spec->name, text);
    }
  } else if (G_VALUE_HOLDS_DOUBLE(value)) {
    settings.set(spec->name, g_value_get_double(value));
  } else if (G_VALUE_HOLDS_BOOLEAN(value)) {
    settings.set(spec->name, g_value_get_boolean(value) != FALSE);
  } else {
    settings.set(spec->name, g_value_get_int(value));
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

// A filter's config in GIMP 3.0 has no file paths. The two procedures behind it do take them.
bool config_lacks_paths() {
  return g_str_has_prefix(take_string(gimp_version()).c_str(), "3.0.") != FALSE;
}

GimpProcedure* procedure_named(const char* name) {
  GimpProcedure* const procedure = gimp_pdb_lookup_procedure(gimp_get_pdb(), name);
  check(procedure != nullptr ? TRUE : FALSE);
  return procedure;
}

bool is_in_config(GObject* config, const GParamSpec* spec) {
  const GParamSpec* const found =
      g_object_class_find_property(G_OBJECT_GET_CLASS(config), spec->name);
  return found != nullptr && found->value_type == type_in_gimp(spec);
}

void read_with_paths(GimpDrawableFilter* filter, Settings& settings) {
  const Values answer(gimp_procedure_run(procedure_named("gimp-drawable-filter-get-arguments"),
                                         "filter", filter, nullptr));
  check(GIMP_VALUES_GET_ENUM(answer.get(), 0) == GIMP_PDB_SUCCESS ? TRUE : FALSE);
  const auto* const names =
      static_cast<char**>(g_value_get_boxed(gimp_value_array_index(answer.get(), 1)));
  auto* const values =
      static_cast<GimpValueArray*>(g_value_get_boxed(gimp_value_array_index(answer.get(), 2)));
  for (int i = 0; names[i] != nullptr; ++i) {
    if (GParamSpec* const spec = settings.find(names[i])) {
      read_value(spec, gimp_value_array_index(values, i), settings);
    }
  }
}

Settings read_settings(GimpDrawableFilter* filter, Settings settings) {
  if (config_lacks_paths()) {
    read_with_paths(filter, settings);
    return settings;
  }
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

// GIMP 3.0 reports a failure here when all has gone well, so the caller reads the effect back.
void update_with_paths(GimpDrawableFilter* filter, const Settings& settings) {
  std::vector<const char*> names;
  const Values values(gimp_value_array_new(0));
  for (GParamSpec* const spec : settings.specs()) {
    Value value(type_in_gimp(spec));
    write_value(spec, settings, &value.held);
    names.push_back(spec->name);
    gimp_value_array_append(values.get(), &value.held);
  }
  names.push_back(nullptr);
  const std::array<const void*, 1> none{};
  const Values answer(gimp_procedure_run(
      procedure_named("gimp-drawable-filter-update"), "filter", filter, "propnames", names.data(),
      "propvalues", values.get(), "opacity", gimp_drawable_filter_get_opacity(filter), "blend-mode",
      gimp_drawable_filter_get_blend_mode(filter), "auxinputnames", none.data(), "auxinputs",
      none.data(), nullptr));
}

// What is not in the config is read back from the effect.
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

std::vector<GimpDrawableFilter*> effects_of(Item layer) {
  const OwnedMemory<GimpDrawableFilter*> list(gimp_drawable_get_filters(layer));
  std::vector<GimpDrawableFilter*> effects;
  for (GimpDrawableFilter** effect = list.get(); effect != nullptr && *effect != nullptr;
       ++effect) {
    effects.push_back(*effect);
  }
  return effects;
}

// libgimp gives no result for adding or updating an effect.
void finish(Item layer, GimpDrawableFilter* filter, const Settings& settings) {
  check(std::ranges::count(effects_of(layer), filter) == 1 ? TRUE : FALSE);
  if (config_lacks_paths() && read_settings(filter, settings) != settings) {
    update_with_paths(filter, settings);
  }
  if (read_settings(filter, settings) != settings) {
    throw std::runtime_error(_("GIMP did not take the effect's settings."));
  }
}

}  // namespace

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
    gimp_drawable_filter_update(old->filter);
    finish(layer, old->filter, settings);
    check(gimp_drawable_filter_set_visible(old->filter, TRUE));
    return;
  }
  GimpDrawableFilter* const filter =
      gimp_drawable_filter_new(layer, settings.operation().c_str(), nullptr);
  check(filter != nullptr ? TRUE : FALSE);
  write_config(filter, settings, old ? old->filter : nullptr);
  gimp_drawable_append_filter(layer, filter);
  finish(layer, filter, settings);
  if (old) {
    remove_effect(*old);
  }
}

void remove_effect(const LayerEffect& effect) {
  gimp_drawable_filter_delete(effect.filter);
}

}  // namespace bokeh
