// What the user chose last time: for Repeat and Re-show, and after a restart.
#pragma once

#include "ui/dialog/dialog.h"

namespace bokeh {

// A damaged file gives the defaults, and a message. The map is remembered only for the image that
// it was last used on, and until GIMP ends.
Choices load_last_choices(const char* procedure, const Settings& defaults, int image);
void save_last_choices(const char* procedure, const Choices& choices, int image);

}  // namespace bokeh
