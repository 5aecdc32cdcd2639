// Lenses to start from.
#pragma once

#include <span>

#include "core/plane/rect.h"
#include "ui/settings/settings.h"

namespace bokeh {

struct Preset {
  const char* label;    // Marked with N_().
  double radius_share;  // Of the image's shorter side, so that the look holds at any size.
  const char* options;
};

// What a dialog shows before any settings have been saved.
Settings starting_settings(const char* operation);

std::span<const Preset> presets();

// The settings of another operation, with the lens of these.
Settings with_lens_of(const Settings& lens, Settings other);

// Sets where the picture is sharp, which means nothing in another picture.
void take_place_from(const Settings& other, Settings& settings);

// Replaces the whole lens. What belongs to the picture, such as its focus and its edges, stays.
void apply_preset(const Preset& preset, Size image, Settings& settings);

}  // namespace bokeh
