#include "ui/settings/presets.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "glue/i18n.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

// Chosen by eye, on portraits and on night scenes.
constexpr std::array<Preset, 8> all_presets{{
    {N_("Portrait"), 0.012, "lens=smooth grain=1"},
    {N_("City lights"), 0.025, "highlight-gain=6 components=8 rim=0.1"},
    {N_("Soap bubble"), 0.025, "highlight-gain=5 lens=soap-bubble"},
    {N_("Mirror lens"), 0.02, "highlight-gain=5 lens=mirror"},
    {N_("Anamorphic"), 0.03, "highlight-gain=5 lens=anamorphic"},
    {N_("Six blades"), 0.02, "highlight-gain=5 lens=six-blades"},
    {N_("Vintage pentagon"), 0.02, "highlight-gain=5 lens=vintage"},
    {N_("Swirl"), 0.015, "highlight-gain=5 lens=swirl"},
}};

constexpr std::array picture_settings{"highlight-white", "aperture-file",   "edges",
                                      "clip-extent",     "relative-radius", "more-options",
                                      exclude_unselected};
constexpr std::array place_settings{"use-focus-point", "focus-x", "focus-y", "x", "y"};

}  // namespace

Settings starting_settings(const char* operation) {
  Settings settings(operation);
  settings.choose("highlights", "recover");
  return settings;
}

std::span<const Preset> presets() {
  return all_presets;
}

Settings with_lens_of(const Settings& lens, Settings other) {
  // Only a cut-out that is blurred evenly starts out growing.
  const Settings::Value clips = other.value("clip-extent");
  other.take_from(lens);
  other.set("clip-extent", clips);
  return other;
}

void take_place_from(const Settings& other, Settings& settings) {
  for (const char* name : place_settings) {
    if (settings.find(name) != nullptr && other.find(name) != nullptr) {
      settings.set(name, other.value(name));
    }
  }
}

void apply_preset(const Preset& preset, Size image, Settings& settings) {
  Settings lens = starting_settings("bokeh:blur");
  for (const char* name : picture_settings) {
    lens.set(name, settings.value(name));
  }
  // The portrait needs grain under any lens, or its backdrop looks like plastic beside the subject.
  if (stores_map(settings)) {
    lens.set("grain", settings.value("grain"));
  }
  read_options(preset.options, lens);
  const double radius = settings.toggle("relative-radius")
                            ? std::round(1000 * preset.radius_share)
                            : std::ceil(preset.radius_share * std::min(image.width, image.height));
  lens.set("radius", std::min(radius, G_PARAM_SPEC_DOUBLE(lens.find("radius"))->maximum));
  settings.take_from(lens);
}

}  // namespace bokeh
