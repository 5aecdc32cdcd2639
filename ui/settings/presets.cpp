#include "ui/settings/presets.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "glue/i18n.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

// Chosen by eye, on portraits and on night scenes.
constexpr std::array<Preset, 7> all_presets{{
    {N_("Portrait"), 0.012, "highlight-gain=3 softness=0.2"},
    {N_("City lights"), 0.025, "highlight-gain=7 highlight-threshold=0.7 components=8 rim=0.1"},
    {N_("Soap bubble"), 0.025, "highlight-gain=6 components=10 rim=0.9 fringe=0.1"},
    {N_("Mirror lens"), 0.02, "highlight-gain=6 components=8 hole=0.55"},
    {N_("Anamorphic"), 0.03, "highlight-gain=6 squeeze=2 rim=0.15 fringe=0.2"},
    {N_("Six blades"), 0.02, "highlight-gain=6 aperture=blades blades=6 rotation=15"},
    {N_("Vintage pentagon"), 0.02,
     "highlight-gain=6 aperture=blades blades=5 curvature=0.3 rim=0.3 fringe=0.25"},
}};

constexpr std::array<const char*, 5> picture_settings{"highlight-white", "aperture-file", "edges",
                                                      "clip-extent", exclude_unselected};

}  // namespace

std::span<const Preset> presets() {
  return all_presets;
}

void apply_preset(const Preset& preset, Size image, Settings& settings) {
  Settings lens("bokeh:blur");
  for (const char* name : picture_settings) {
    lens.set(name, settings.value(name));
  }
  read_options(preset.options, lens);
  const double radius = std::ceil(preset.radius_share * std::min(image.width, image.height));
  lens.set("radius", std::min(radius, G_PARAM_SPEC_DOUBLE(lens.find("radius"))->maximum));
  settings.take_from(lens);
}

}  // namespace bokeh
