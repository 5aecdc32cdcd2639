// What a user has chosen for one of the operations.
#pragma once

#include <gegl.h>

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/depth/map/camera.h"
#include "core/plane/rect.h"

namespace bokeh {

// The one setting that is no property of an operation: whether unselected pixels stay out of the
// blur.
inline constexpr const char* exclude_unselected = "exclude-unselected";

// A plain value, which may be copied to another thread.
class Settings {
 public:
  using Value = std::variant<bool, int, double, std::string>;  // An enum's value is an int.

  // The defaults. Throws std::runtime_error if GEGL does not know the operation.
  explicit Settings(const char* operation);

  const std::string& operation() const { return operation_; }
  // Every setting, in the operation's order.
  const std::vector<GParamSpec*>& specs() const { return specs_; }
  // Null if there is no such setting.
  GParamSpec* find(std::string_view name) const;

  // These throw std::out_of_range if there is no such setting.
  const Value& value(std::string_view name) const { return values_.at(index(name)); }
  void set(std::string_view name, Value value) { values_.at(index(name)) = std::move(value); }

  // Of a whole number too.
  double number(std::string_view name) const;
  bool toggle(std::string_view name) const { return std::get<bool>(value(name)); }
  const std::string& text(std::string_view name) const {
    return std::get<std::string>(value(name));
  }
  // An enum's value, by its nick.
  std::string_view choice(std::string_view name) const;
  // False if the enum has no such nick.
  bool choose(std::string_view name, const std::string& nick);

  // Takes the value of every setting that the other has too.
  void take_from(const Settings& other);
  // Sets the properties of a node of this operation.
  void configure(GeglNode* node) const;

  bool operator==(const Settings&) const = default;

 private:
  std::size_t index(std::string_view name) const;

  std::string operation_;
  std::vector<GParamSpec*> specs_;
  std::vector<Value> values_;
};

// An enum gives its number.
Settings::Value value_in(const GValue* value);

// Whether the operation blurs by depth, and whether it then keeps its map in `stored-depth`.
inline bool takes_map(const Settings& settings) {
  return settings.find("focus") != nullptr;
}
inline bool stores_map(const Settings& settings) {
  return settings.find("stored-depth") != nullptr;
}

inline bool uses_aperture_file(const Settings& settings) {
  return settings.choice("lens") == "custom" && settings.choice("aperture") == "file";
}

// Nothing where the radius says how much is blurred.
std::optional<Camera> camera_of(const Settings& settings);
// Puts the camera away, if there is one.
void blur_by_radius(Settings& settings);
// With a camera, that of a point at infinity.
double radius_in_pixels(const Settings& settings, Size image);

// Sets a number that need not be whole, or the end of its range that is nearest.
void set_within_range(const char* name, double number, Settings& settings);

// Whether a property has this value under one of GEGL's ui_meta keys.
bool has_meta(GParamSpec* spec, const char* key, std::string_view value);

}  // namespace bokeh
