// Finds our other programs.
#pragma once

#include <string>

namespace bokeh {

// GIMP's PATH often lacks the user's own folder of programs, so that is tried first. Gives the name
// itself if it is not found.
std::string find_program(const char* name);

}  // namespace bokeh
