// The parts of files' names. Paths are in GLib's encoding, which on Windows is UTF-8.
#pragma once

#include <string>

namespace bokeh {

// The last part of a path, and the two parts of that. The extension has no dot.
std::string name_of(const std::string& path);
std::string stem_of(const std::string& path);
std::string extension_of(const std::string& path);

// The same for two names that a Mac, Windows or a memory card takes for one.
std::string folded(const std::string& name);

}  // namespace bokeh
