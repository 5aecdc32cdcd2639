// Finds the phone's file that a layer came from, which GIMP forgets at Save As and at Export.
#pragma once

#include <string>

#include "plugin/gimp/libgimp.h"

namespace bokeh {

// A file that holds depth and seems to be the layer's photo, or else "". Its pixels are not
// compared, so it may yet turn out to be another's.
std::string find_portrait_file(Item photo);

}  // namespace bokeh
