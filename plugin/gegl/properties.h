// Declares an operation's properties, and holds their values.
#pragma once

#include <gegl-plugin.h>

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace bokeh {

// What GEGL gives both the properties and the input pads of an operation.
inline constexpr auto input_flags =
    static_cast<GParamFlags>(int{G_PARAM_READWRITE} | int{GEGL_PARAM_PAD_INPUT});

struct Range {
  double low = 0;
  double high = 1;
};

// One declared property. The calls chain, and say how dialogs should show it.
class Property {
 public:
  explicit Property(GParamSpec* spec) : spec_(spec) {}

  Property slider(Range range, double gamma = 1);
  Property steps(double small, double big, int digits);
  // One of GEGL's ui_meta keys, such as "unit", "axis", "visible" or "sensitive".
  Property meta(const char* key, const char* value);
  // For text that only Bokeh Studio writes. GIMP builds no control for it, and leaves it out of its
  // saved presets.
  Property hidden() { return meta("role", "output-extent").meta("visible", "0"); }

 private:
  GParamSpec* spec_;
};

struct Choice {
  const char* nick;
  const char* label;
};

// An operation's properties, in the order that dialogs show them. Labels and help are marked with
// N_() and translated here.
class PropertyList {
 public:
  Property number(const char* name, const char* label, Range range, double preset,
                  const char* help);
  Property whole(const char* name, const char* label, Range range, int preset, const char* help);
  Property toggle(const char* name, const char* label, bool preset, const char* help);
  // The choices have the values 0, 1, …. Operations that name the same
  // `type` share it.
  Property choice(const char* name, const char* label, const char* type,
                  std::initializer_list<Choice> choices, const char* help, int preset = 0);
  Property text(const char* name, const char* label, const char* help);
  Property path(const char* name, const char* label, const char* help);

  // One that has been declared.
  Property find(std::string_view name) const;

  // Call this last. GIMP's dialog shows these at once, in this order, and hides the others behind
  // the `more-options` property, which this adds. Our own dialog keeps the order of declaring
  // (the key "bokeh-place").
  void lead_with(std::initializer_list<std::string_view> names);

  void install(GObjectClass* object_class) const;

 private:
  Property add(GParamSpec* spec);

  std::vector<GParamSpec*> specs_;
};

// The values of one operation's properties, by name.
class PropertyValues {
 public:
  void set(const GParamSpec* spec, const GValue* value);
  void get(const GParamSpec* spec, GValue* value) const;

  bool has(const char* name) const { return values_.contains(name); }
  double number(const char* name) const { return std::get<double>(values_.at(name)); }
  int whole(const char* name) const { return std::get<int>(values_.at(name)); }
  bool toggle(const char* name) const { return whole(name) != 0; }
  template <class Enum>
  Enum choice(const char* name) const {
    return static_cast<Enum>(whole(name));
  }
  const std::string& text(const char* name) const {
    return std::get<std::string>(values_.at(name));
  }

 private:
  std::map<std::string, std::variant<double, int, std::string>, std::less<>> values_;
};

}  // namespace bokeh
