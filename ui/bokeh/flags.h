// The commands of `bokeh` and their flags, from which the parser, the help and the completion work.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ui/settings/settings.h"

namespace bokeh::command {

enum class Task { portrait, depth_of_field, blur, tilt_shift, depth };

struct Command {
  Task task;
  const char* name;
  const char* operation;
  const char* summary;  // Marked with N_().

  bool needs_depth() const { return task != Task::blur && task != Task::tilt_shift; }
};

std::span<const Command> commands();
// Null if there is no such command.
const Command* find_command(std::string_view name);

// The settings that say how a map is read. The portrait and `bokeh depth` borrow them from depth of
// field, and like Bokeh Studio they normalise a map unless they are told not to.
inline constexpr std::array map_reading_names{"invert-depth", "normalize-depth", "depth-kind"};
Settings usual_map_reading();

struct Flag {
  std::string name;
  std::string placeholder;  // Empty for a switch, which needs no value.
  std::string help;
  std::vector<std::string> choices = {};
  char letter = 0;
  GParamSpec* property = nullptr;  // Null for the command's own flags.

  bool is_switch() const { return placeholder.empty(); }
};

// The command's own come first, and then the operation's properties.
std::vector<Flag> flags_of(const Command& command);

}  // namespace bokeh::command
