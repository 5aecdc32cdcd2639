// Settings as flags of the `bokeh` command.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ui/settings/settings.h"

namespace bokeh {

// The flag that a setting does nothing without, as in "--aperture=blades", if that is not set.
std::optional<std::string> missing_for(std::string_view name, const Settings& settings);

struct CommandMap {
  std::string path;  // Empty where the command finds the same depth by itself.
  bool is_inverted = false;
  bool is_ready = false;  // Whether its numbers are to be taken as they are.
};

// One line for this system's shell, which gives the photo these settings' pixels.
std::string command_line_for(const Settings& settings, const std::string& photo,
                             const CommandMap& map);

}  // namespace bokeh
