// Files' names and folders. Paths are in GLib's encoding, which on Windows is UTF-8.
#pragma once

#include <string>
#include <vector>

#include "glue/file_names.h"

namespace bokeh::command {

// As one line of valid UTF-8.
std::string shown(const std::string& path);

bool exists(const std::string& path);
bool is_folder(const std::string& path);
std::string inside(const std::string& folder, const std::string& name);

// The paths of a folder's files in the order of their names, without the hidden ones. Throws
// std::runtime_error.
std::vector<std::string> files_in(const std::string& folder);

// What a pattern with * or ? matches, whatever the letter case, or else the pattern itself. The
// shells of Windows leave this to each program.
std::vector<std::string> expand_wildcards(const std::string& pattern);

// The same for all names of one file, through any link. Empty if there is no such file.
std::string file_identity(const std::string& path);

}  // namespace bokeh::command
