// What the user chose last time: for Repeat and Re-show, and after a restart.
#pragma once

#include <vector>

#include "plugin/gimp/libgimp.h"
#include "ui/dialog/dialog.h"

namespace bokeh {

struct LastChoices {
  Settings settings;
  // These are remembered for the last photo in each image, until that is closed.
  bool is_of_this_photo = false;
  Item map = {};
  std::string source = {};  // The label of the map's offer.
};

// `defaults` has those of each operation that the procedure can run. A damaged file gives the
// first of them, and a message.
LastChoices load_last_choices(const char* procedure, const std::vector<Settings>& defaults,
                              Item photo);
void save_last_choices(const char* procedure, const Choices& choices, Item photo);

}  // namespace bokeh
