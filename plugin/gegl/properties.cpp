#include "plugin/gegl/properties.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "glue/i18n.h"

namespace bokeh {
namespace {

constexpr auto flags = static_cast<GParamFlags>(input_flags | G_PARAM_CONSTRUCT);

GType enum_type(const char* name, std::initializer_list<Choice> choices) {
  if (const GType known = g_type_from_name(name)) {
    return known;
  }
  // GObject keeps the table for as long as the program runs.
  GEnumValue* const values = g_new0(GEnumValue, choices.size() + 1);
  int value = 0;
  for (const Choice& choice : choices) {
    values[value] = {value, _(choice.label), choice.nick};
    ++value;
  }
  // NOLINTNEXTLINE(clang-analyzer-unix.Malloc)
  return g_enum_register_static(name, values);
}

}  // namespace

Property Property::slider(Range range, double gamma) {
  if (GEGL_IS_PARAM_SPEC_INT(spec_)) {
    GeglParamSpecInt* const spec = GEGL_PARAM_SPEC_INT(spec_);
    spec->ui_minimum = static_cast<int>(range.low);
    spec->ui_maximum = static_cast<int>(range.high);
    spec->ui_gamma = gamma;
  } else {
    GeglParamSpecDouble* const spec = GEGL_PARAM_SPEC_DOUBLE(spec_);
    spec->ui_minimum = range.low;
    spec->ui_maximum = range.high;
    spec->ui_gamma = gamma;
  }
  return *this;
}

Property Property::steps(double small, double big, int digits) {
  if (GEGL_IS_PARAM_SPEC_INT(spec_)) {
    gegl_param_spec_int_set_steps(GEGL_PARAM_SPEC_INT(spec_), static_cast<int>(small),
                                  static_cast<int>(big));
  } else {
    gegl_param_spec_double_set_steps(GEGL_PARAM_SPEC_DOUBLE(spec_), small, big);
    gegl_param_spec_double_set_digits(GEGL_PARAM_SPEC_DOUBLE(spec_), digits);
  }
  return *this;
}

Property Property::meta(const char* key, const char* value) {
  gegl_param_spec_set_property_key(spec_, key, value);
  return *this;
}

Property PropertyList::add(GParamSpec* spec) {
  specs_.push_back(spec);
  return Property(spec).meta("bokeh-place", std::to_string(specs_.size()).c_str());
}

Property PropertyList::number(const char* name, const char* label, Range range, double preset,
                              const char* help) {
  // An XCF file stores a float, which for an end such as 0.01 lies just outside the range. GObject
  // would then drop the value.
  const double least = std::min<double>(range.low, static_cast<float>(range.low));
  const double most = std::max<double>(range.high, static_cast<float>(range.high));
  return add(gegl_param_spec_double(name, _(label), _(help), least, most, preset, range.low,
                                    range.high, 1, flags))
      .steps(0.01, 0.1, 2);
}

Property PropertyList::whole(const char* name, const char* label, Range range, int preset,
                             const char* help) {
  const int low = static_cast<int>(range.low);
  const int high = static_cast<int>(range.high);
  return add(gegl_param_spec_int(name, _(label), _(help), low, high, preset, low, high, 1, flags))
      .steps(1, 2, 0);
}

Property PropertyList::toggle(const char* name, const char* label, bool preset, const char* help) {
  return add(g_param_spec_boolean(name, _(label), _(help), preset ? TRUE : FALSE, flags));
}

Property PropertyList::choice(const char* name, const char* label, const char* type,
                              std::initializer_list<Choice> choices, const char* help, int preset) {
  return add(
      gegl_param_spec_enum(name, _(label), _(help), enum_type(type, choices), preset, flags));
}

Property PropertyList::text(const char* name, const char* label, const char* help) {
  return add(g_param_spec_string(name, _(label), _(help), "", flags));
}

Property PropertyList::path(const char* name, const char* label, const char* help) {
  return add(gegl_param_spec_file_path(name, _(label), _(help), TRUE, FALSE, "", flags));
}

Property PropertyList::find(std::string_view name) const {
  return Property(*std::ranges::find(specs_, name, &GParamSpec::name));
}

void PropertyList::lead_with(std::initializer_list<std::string_view> names) {
  toggle("more-options", N_("More options"), false,
         N_("Show the rarer controls. This changes no pixel"));
  const auto rank = [&](GParamSpec* spec) {
    const auto place = std::ranges::find(names, spec->name) - names.begin();
    return std::pair(place, spec->name != std::string_view("more-options"));
  };
  std::ranges::stable_sort(specs_, {}, rank);
  for (GParamSpec* const spec : std::span(specs_).subspan(names.size() + 1)) {
    const char* const own = gegl_param_spec_get_property_key(spec, "visible");
    Property(spec).meta("visible", own != nullptr
                                       ? format_message("more-options & (%s)", own).c_str()
                                       : "more-options");
  }
}

void PropertyList::install(GObjectClass* object_class) const {
  guint id = 0;
  for (GParamSpec* const spec : specs_) {
    g_object_class_install_property(object_class, ++id, spec);
  }
}

void PropertyValues::set(const GParamSpec* spec, const GValue* value) {
  auto& held = values_[spec->name];
  if (G_VALUE_HOLDS_DOUBLE(value)) {
    // Depending on its version, GObject lets NaN through a range check.
    const double number = g_value_get_double(value);
    held = std::isnan(number) ? G_PARAM_SPEC_DOUBLE(spec)->default_value : number;
  } else if (G_VALUE_HOLDS_STRING(value)) {
    const char* const text = g_value_get_string(value);
    held = std::string(text != nullptr ? text : "");
  } else if (G_VALUE_HOLDS_BOOLEAN(value)) {
    held = g_value_get_boolean(value);
  } else {
    held = G_VALUE_HOLDS_ENUM(value) ? g_value_get_enum(value) : g_value_get_int(value);
  }
}

void PropertyValues::get(const GParamSpec* spec, GValue* value) const {
  if (G_VALUE_HOLDS_DOUBLE(value)) {
    g_value_set_double(value, number(spec->name));
  } else if (G_VALUE_HOLDS_STRING(value)) {
    g_value_set_string(value, text(spec->name).c_str());
  } else if (G_VALUE_HOLDS_BOOLEAN(value)) {
    g_value_set_boolean(value, whole(spec->name));
  } else if (G_VALUE_HOLDS_ENUM(value)) {
    g_value_set_enum(value, whole(spec->name));
  } else {
    g_value_set_int(value, whole(spec->name));
  }
}

}  // namespace bokeh
