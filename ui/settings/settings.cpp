#include "ui/settings/settings.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <stdexcept>

#include "core/lens/settings.h"
#include "glue/i18n.h"
#include "glue/owned.h"

namespace bokeh {
namespace {

GParamSpec* exclude_unselected_spec() {
  static GParamSpec* const spec = g_param_spec_ref_sink(g_param_spec_boolean(
      exclude_unselected, _("Keep unselected pixels out of the blur"),
      _("Blur only the light of what is selected, so that an unselected subject leaves no halo"),
      TRUE, G_PARAM_READWRITE));
  return spec;
}

// Keeps the class, and so its specs, for as long as the program runs.
std::vector<GParamSpec*> properties_of(const char* operation) {
  if (gegl_has_operation(operation) == FALSE) {
    throw std::runtime_error(format_message(
        _("GEGL cannot find the operation \"%s\". Install Bokeh Blur again."), operation));
  }
  const Owned<GeglNode> node(gegl_node_new_child(nullptr, "operation", operation, nullptr));
  g_type_class_ref(G_OBJECT_TYPE(gegl_node_get_gegl_operation(node.get())));
  guint count = 0;
  GParamSpec** specs = gegl_operation_list_properties(operation, &count);
  std::vector<GParamSpec*> properties(specs, specs + count);
  g_free(specs);
  std::erase_if(properties, [](GParamSpec* spec) { return spec->name == std::string("error"); });
  return properties;
}

void set_property(GeglNode* node, const char* name, const Settings::Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    gegl_node_set(node, name, text->c_str(), nullptr);
  } else if (const auto* number = std::get_if<double>(&value)) {
    gegl_node_set(node, name, *number, nullptr);
  } else if (const auto* whole = std::get_if<int>(&value)) {
    gegl_node_set(node, name, *whole, nullptr);
  } else {
    gegl_node_set(node, name, static_cast<gboolean>(std::get<bool>(value)), nullptr);
  }
}

}  // namespace

Settings::Value value_in(const GValue* value) {
  switch (G_TYPE_FUNDAMENTAL(G_VALUE_TYPE(value))) {
    case G_TYPE_BOOLEAN:
      return g_value_get_boolean(value) != FALSE;
    case G_TYPE_INT:
      return g_value_get_int(value);
    case G_TYPE_ENUM:
      return g_value_get_enum(value);
    case G_TYPE_DOUBLE:
      return g_value_get_double(value);
    default:
      return std::string(g_value_get_string(value) != nullptr ? g_value_get_string(value) : "");
  }
}

Settings::Settings(const char* operation)
    : operation_(operation), specs_(properties_of(operation)) {
  specs_.push_back(exclude_unselected_spec());
  for (GParamSpec* spec : specs_) {
    values_.push_back(value_in(g_param_spec_get_default_value(spec)));
  }
}

std::size_t Settings::index(std::string_view name) const {
  const auto found = std::find_if(specs_.begin(), specs_.end(),
                                  [name](GParamSpec* spec) { return spec->name == name; });
  return static_cast<std::size_t>(found - specs_.begin());
}

GParamSpec* Settings::find(std::string_view name) const {
  const std::size_t at = index(name);
  return at < specs_.size() ? specs_[at] : nullptr;
}

double Settings::number(std::string_view name) const {
  const int* whole = std::get_if<int>(&value(name));
  return whole != nullptr ? *whole : std::get<double>(value(name));
}

std::string_view Settings::choice(std::string_view name) const {
  const int chosen = std::get<int>(value(name));
  return g_enum_get_value(G_PARAM_SPEC_ENUM(find(name))->enum_class, chosen)->value_nick;
}

bool Settings::choose(std::string_view name, const std::string& nick) {
  const GEnumValue* chosen =
      g_enum_get_value_by_nick(G_PARAM_SPEC_ENUM(specs_.at(index(name)))->enum_class, nick.c_str());
  if (chosen != nullptr) {
    set(name, chosen->value);
  }
  return chosen != nullptr;
}

void Settings::take_from(const Settings& other) {
  for (GParamSpec* spec : specs_) {
    if (other.find(spec->name) != nullptr) {
      set(spec->name, other.value(spec->name));
    }
  }
}

void Settings::configure(GeglNode* node) const {
  for (std::size_t i = 0; i < specs_.size(); ++i) {
    if (specs_[i] != exclude_unselected_spec()) {
      set_property(node, specs_[i]->name, values_[i]);
    }
  }
}

std::optional<Camera> camera_of(const Settings& settings) {
  if (settings.find("blur-by") == nullptr || settings.choice("blur-by") != "camera") {
    return std::nullopt;
  }
  return Camera{settings.number("f-number"), settings.number("focal-length"),
                settings.number("subject-distance"),
                settings.find("distance-unit") != nullptr ? settings.number("distance-unit") : 1};
}

void blur_by_radius(Settings& settings) {
  if (camera_of(settings)) {
    settings.choose("blur-by", "radius");
  }
}

void set_within_range(const char* name, double number, Settings& settings) {
  const GParamSpecDouble* const range = G_PARAM_SPEC_DOUBLE(settings.find(name));
  settings.set(name, std::clamp(number, range->minimum, range->maximum));
}

double radius_in_pixels(const Settings& settings, Size image) {
  if (const std::optional<Camera> camera = camera_of(settings)) {
    return std::min(camera->radius_in(image), largest_radius);
  }
  const double radius = settings.number("radius");
  return settings.toggle("relative-radius") ? pixels_of_relative(radius, image) : radius;
}

bool has_meta(GParamSpec* spec, const char* key, std::string_view value) {
  const char* found = gegl_param_spec_get_property_key(spec, key);
  return found != nullptr && found == value;
}

}  // namespace bokeh
