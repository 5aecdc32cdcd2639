// Which drawable is blurred, and which others hold its depth.
#pragma once

#include <vector>

#include "plugin/gimp/libgimp.h"

namespace bokeh {

// Throws OptionError, which names the procedure's argument, if the item has no pixels.
void check_drawable(Item item, const char* argument);
// Throws if the drawable cannot be blurred, and says why.
void check_target(Item drawable);

// Every layer of an image, from the top. A group is not listed, but its layers are.
std::vector<Item> all_layers(Document image);
// The channels, and then the layers and the groups, each with its mask.
std::vector<Item> all_drawables(Document image);
bool are_in_one_image(Item first, Item second);

// Whether a layer covers the photo, and is smooth and grey or in a depth model's colours.
bool looks_like_map(Item layer, Item photo);

struct Target {
  Item photo;
  Item map = {};  // Set where the user has left the map active.
};

// Saving a selection to a channel, adding a mask, and opening or retouching a map all leave the map
// active, though it is the photo that is meant.
Target target_for(Item active);

// The drawable that a photo's depth was last taken from. This is saved in XCF files.
struct MapLink {
  Item map;
  bool inverted = false;
};
MapLink linked_map(Item photo);
void link_map(Item photo, const MapLink& link);

}  // namespace bokeh
