// Tells the look, which suits any photo, from the settings that belong to one photo.
#pragma once

#include <span>

#include "core/plane/rect.h"
#include "ui/settings/settings.h"

namespace bokeh {

// What a dialog shows before any settings have been saved.
Settings starting_settings(const char* operation);

// The settings of another operation, with the lens of these.
Settings with_lens_of(const Settings& lens, Settings other);

// Sets what is sharp and what was brushed, which mean nothing in another picture.
void take_place_from(const Settings& other, Settings& settings);

// A look is held as the settings of the portrait, which has all of its parts: the amount of blur,
// the lens, the lights and the grain. The other settings have their defaults.
std::span<const char* const> look_names();
Settings default_look();
// Its radius follows the image's size.
Settings look_of(const Settings& settings, Size image);
// What belongs to the picture, such as its focus and its edges, stays.
void apply_look(const Settings& look, Size image, Settings& settings);

struct Preset {
  const char* label;  // Marked with N_().
  const char* options;

  Settings look() const;
};

// Those that come with the program.
std::span<const Preset> presets();

}  // namespace bokeh
