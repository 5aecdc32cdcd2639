#include "ui/settings/presets.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "glue/i18n.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

// The first two were chosen by eye, and the others are common lenses wide open.
constexpr std::array<Preset, 5> all_presets{{
    {N_("Portrait"), "radius=12 lens=smooth"},
    {N_("City lights"), "radius=25 highlight-gain=6 components=8 rim=0.1"},
    {N_("50 mm"), "blur-by=camera focal-length=50 f-number=1.4"},
    {N_("85 mm"), "blur-by=camera focal-length=85 f-number=1.8"},
    {N_("135 mm"), "blur-by=camera focal-length=135 f-number=2"},
}};

constexpr std::array look_settings{"blur-by",    "radius",         "relative-radius",
                                   "f-number",   "focal-length",   "lens",
                                   "highlights", "highlight-gain", "highlight-threshold",
                                   "grain",      "cat-eye",        "aperture",
                                   "components", "kernel",         "blades",
                                   "curvature",  "rotation",       "softness",
                                   "rim",        "hole",           "profile",
                                   "squeeze",    "fringe",         "aperture-file"};

constexpr std::array place_settings{
    "focus",   "focus-range", "focus-on-subject", "use-focus-point",  "focus-x",
    "focus-y", "foreground",  "strokes",          "subject-distance", "x",
    "y"};

void take(std::span<const char* const> names, const Settings& other, Settings& settings) {
  for (const char* name : names) {
    if (settings.find(name) != nullptr && other.find(name) != nullptr) {
      settings.set(name, other.value(name));
    }
  }
}

// In the unit that the settings count in.
void set_radius(double pixels, Size image, Settings& settings) {
  constexpr double steps = 100;
  const double radius = settings.toggle("relative-radius")
                            ? 1000 * pixels / std::min(image.width, image.height)
                            : pixels;
  set_within_range("radius", std::round(steps * radius) / steps, settings);
}

// The radius is converted even while a camera stands in for it.
double own_radius(Settings settings, Size image) {
  blur_by_radius(settings);
  return radius_in_pixels(settings, image);
}

}  // namespace

Settings starting_settings(const char* operation) {
  Settings settings(operation);
  settings.choose("highlights", "recover");
  return settings;
}

Settings with_lens_of(const Settings& lens, Settings other) {
  // Only a cut-out that is blurred evenly starts out growing.
  const Settings::Value clips = other.value("clip-extent");
  other.take_from(lens);
  other.set("clip-extent", clips);
  return other;
}

void take_place_from(const Settings& other, Settings& settings) {
  take(place_settings, other, settings);
}

std::span<const char* const> look_names() {
  return look_settings;
}

Settings default_look() {
  return Settings("bokeh:portrait");
}

Settings look_of(const Settings& settings, Size image) {
  Settings look = default_look();
  take(look_settings, settings, look);
  look.set("relative-radius", true);
  set_radius(own_radius(settings, image), image, look);
  if (!uses_aperture_file(look)) {
    look.set("aperture-file", std::string());
  }
  return look;
}

void apply_look(const Settings& look, Size image, Settings& settings) {
  const bool is_relative = settings.toggle("relative-radius");
  take(look_settings, look, settings);
  settings.set("relative-radius", is_relative);
  // An operation without a camera gets the radius that the camera would give.
  const bool has_camera = settings.find("blur-by") != nullptr;
  set_radius(has_camera ? own_radius(look, image) : radius_in_pixels(look, image), image, settings);
}

Settings Preset::look() const {
  Settings look = default_look();
  read_options(options, look);
  return look;
}

std::span<const Preset> presets() {
  return all_presets;
}

}  // namespace bokeh
