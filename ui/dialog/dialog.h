// The dialog of every filter, in both GIMPs.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ui/preview/map_offer.h"

namespace bokeh {

struct MapInputs {
  std::vector<MapOffer> offers;  // The likeliest first. One of them is the estimate.
  bool has_model = false;
  std::string model_program;  // The path of bokeh-model.
  // Adds the map to the image, and offers that layer.
  std::function<MapOffer(const Map&)> add_layer;
  // For a phone's portrait or a map that the user picks.
  std::function<MapOffer(const std::string& path)> offer_file;
  std::string notice = {};  // Why a map that the user would expect is not among the offers.
};

struct DialogInputs {
  const char* title;
  Scene scene;
  // What Reset gives, for each operation that the user can choose between.
  std::vector<Settings> defaults;
  MapInputs maps;          // For the operation that takes one.
  std::string photo_path;  // Of the file that the image was opened from. It may be empty.
  bool may_keep_effect = false;
  bool may_keep_paths = false;  // In that effect.
};

struct ChosenMap {
  MapOffer offer;
  Map map;
  bool inverted = false;
};

struct Choices {
  Settings settings;
  ChosenMap depth = {};  // Empty where the operation takes no map.
  bool merges = false;
};

// Nothing if the user cancels. The operation can use the settings that it gives.
std::optional<Choices> run_dialog(const DialogInputs& inputs, Settings settings);

}  // namespace bokeh
