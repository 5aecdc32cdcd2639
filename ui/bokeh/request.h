// What a command line asks for, once its values have been checked.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ui/bokeh/arguments.h"
#include "ui/bokeh/formats/formats.h"

namespace bokeh::command {

class Request {
 public:
  // Throws UsageError.
  Request(const Command& command, Arguments arguments);

  const Command& command() const { return *command_; }
  const Arguments& arguments() const { return arguments_; }
  // Of one of the command's own switches.
  bool is_on(const char* name) const;
  // Null without --format.
  const Format* format() const { return format_; }
  std::optional<int> quality() const { return quality_; }
  bool looks_for_depth() const {
    return command_->needs_depth() && !arguments_.has("stored-depth");
  }
  const Settings& map_reading() const { return map_reading_; }

  // The defaults, or the preset as Bokeh Studio applies it to a photo with these tags of a camera.
  Settings starting_point(Size photo, std::string_view camera) const;
  // They come last, so that they overrule the preset and what suits the map.
  void apply_flags(Settings& settings) const;

  // A sentence for each flag that does nothing for want of another.
  std::vector<std::string> idle_flags() const;

 private:
  void read_properties();
  void read_own_flags();
  // For a photo of a usual size.
  Settings sample_settings() const;

  const Command* command_;
  Arguments arguments_;
  Settings flagged_;
  Settings map_reading_;
  std::optional<Settings> look_;
  const Format* format_ = nullptr;
  std::optional<int> quality_;
};

}  // namespace bokeh::command
