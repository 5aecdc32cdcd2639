// Finds all that a photo's depth can be taken from, and puts the likeliest first.
#pragma once

#include <optional>

#include "plugin/gimp/target.h"
#include "ui/dialog/dialog.h"
#include "ui/preview/made_maps.h"

namespace bokeh {

// What a filter was last given on this photo.
struct Earlier {
  Item map;
  std::optional<EffectMap> own = {};  // Of the layer effect that is being edited.
  bool had_own = false;     // Whether that effect has a map, even one that cannot be used.
  std::string source = {};  // The label of the offer that was taken.
};

// The selection is offered only to an operation that stores its map. The scene must outlive the
// offers.
MapInputs offer_maps(const Target& target, const Scene& scene, const Settings& settings,
                     const Earlier& earlier);

// Within one image, drawables line up by their offsets. A map from another image is stretched.
const char* depth_fit_for(Item map, Item photo);

// The first of the likely offers that works, with the settings suited to it. Throws the reason of
// the last one if none does.
ChosenMap take_likeliest(const MapInputs& maps, Settings& settings);

// Whether a channel holds just what is selected.
bool is_saved_selection(Item channel, Item photo);

}  // namespace bokeh
