// The places that a dialog can take its depth map from.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ui/preview/effect.h"

namespace bokeh {

inline constexpr int no_drawable = -1;

// What the user wants done to a map that is stored. Only a selection is fitted or given a floor.
struct MapRecipe {
  bool inverted = false;
  bool fits_photo = false;
  bool has_ground = false;
  std::optional<double> horizon = {};  // Without one, it is guessed from the subject.
};

// May take seconds, and may be called on any one thread. What it throws says why, in the user's
// language.
using MakeMap = std::function<Map(const MapRecipe& recipe)>;

struct MapOffer {
  std::string label;
  // Copies what it needs from GIMP, and so is for the main thread.
  std::function<MakeMap(const Settings&)> prepare;
  int drawable = no_drawable;
  const char* depth_fit = "stretch";
  bool is_likely = true;  // Whether it may be taken without being asked for.
  bool is_estimate = false;
  bool is_selection = false;
  bool starts_inverted = false;
  // The settings were made for this very map, and so are left as they are.
  bool is_resumed = false;
  // What gives the `bokeh` command this depth: a file for --depth, or "" if it needs no flag.
  std::optional<std::string> depth_flag = {};
};

// Sets what follows from the kind of map: how it is laid over the image, or that all the subject of
// a mask is sharp.
void suit_map(const MapOffer& offer, const Map& map, Settings& settings);

}  // namespace bokeh
