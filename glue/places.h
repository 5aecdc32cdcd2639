// Where the parts of an installation are. Paths are in GLib's encoding, which on Windows is UTF-8.
#pragma once

#include <string>

namespace bokeh {

// A path beside the module or the program that this code is in. Empty if that cannot be told.
std::string own_path(const std::string& name);
// A path inside the user's data folder, which a sandboxed GIMP has to itself.
std::string user_path(const std::string& name);

// One of our commands. GIMP's PATH often lacks the folders that they are installed in. Gives the
// name itself if it is not found.
std::string find_program(const std::string& name);

// GEGL unloads a module whose operations are not in use, while GObject's enum types point into it.
void stay_loaded();

}  // namespace bokeh
