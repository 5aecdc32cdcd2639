// How the `bokeh` command gets the map that a dialog has.
#pragma once

#include "ui/preview/map_offer.h"
#include "ui/settings/command_line.h"

namespace bokeh {

// A map that is in no file, as that of a selection, is saved in the user's cache folder. Throws
// std::runtime_error if that fails.
CommandMap map_for_command(const MapOffer& offer, const Map& map, bool is_inverted);

}  // namespace bokeh
