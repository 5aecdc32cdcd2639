// What `bokeh` says of itself, to people and to shells.
#pragma once

#include <span>
#include <string>

#include "ui/bokeh/flags.h"

namespace bokeh::command {

std::string general_help();
std::string help_for(const Command& command);

// What the last of these words may become, one to a line. Nothing where a file's name is due, which
// a shell completes better.
std::string completions(std::span<const std::string> words);

}  // namespace bokeh::command
