// Our layer effects, as a plug-in can read and write them.
#pragma once

#include <optional>

#include "plugin/gimp/libgimp.h"

namespace bokeh {

struct LayerEffect {
  GimpDrawableFilter* filter;
  Settings settings;
  bool is_topmost;
};

// A plug-in can read and set the path of a file only from GIMP 3.2 on.
bool effects_keep_paths();

// The topmost effect that runs one of these operations.
std::optional<LayerEffect> find_effect(Item layer, const std::vector<Settings>& kinds);

// Adds an effect, in place of the old one if there is one. There must be no selection.
void put_effect(Item layer, const Settings& settings, const std::optional<LayerEffect>& old);
void remove_effect(Item layer, const LayerEffect& effect);

}  // namespace bokeh
