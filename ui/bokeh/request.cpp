#include "ui/bokeh/request.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/kernel/text.h"
#include "glue/i18n.h"
#include "glue/owned.h"
#include "sources/files/bytes.h"
#include "ui/preview/effect.h"
#include "ui/settings/camera.h"
#include "ui/settings/command_line.h"
#include "ui/settings/preset_files.h"
#include "ui/settings/presets.h"

namespace bokeh::command {
namespace {

constexpr std::array camera_flags{"f-number", "focal-length", "subject-distance"};
// A longer file is no preset.
constexpr std::size_t most_preset_bytes = 1 << 20;

Settings look_named(const std::string& name) {
  const PresetFiles files;
  if (const std::optional<Settings> look = files.find(name)) {
    return *look;
  }
  if (g_file_test(name.c_str(), G_FILE_TEST_IS_REGULAR) == FALSE) {
    std::string names;
    for (const std::string& known : files.all_names()) {
      names += (names.empty() ? "\"" : ", \"") + known + '"';
    }
    throw UsageError(format_message(_("There is no preset \"%s\"."), printable(name).c_str()) +
                     ' ' + format_message(_("Choose one of %s."), names.c_str()));
  }
  try {
    return read_look(read_head(name, most_preset_bytes));
  } catch (const std::runtime_error& error) {
    throw UsageError(format_message(_("The preset \"%s\" cannot be used. %s"),
                                    printable(name).c_str(), error.what()));
  }
}

// A choice may have capitals, and an f-number its "f/".
void read_flag(const std::string& name, std::string value, Settings& settings) {
  if (!G_IS_PARAM_SPEC_STRING(settings.find(name))) {
    value = take_string(g_ascii_strdown(value.c_str(), -1));
  }
  if (const std::optional<double> stop = read_f_stop(value); stop && name == "f-number") {
    set_number(name.c_str(), *stop, settings);
  } else {
    read_option(name, value, settings);
  }
}

}  // namespace

Request::Request(const Command& command, Arguments arguments) try
    : command_(&command),
      arguments_(std::move(arguments)),
      flagged_(command.operation),
      map_reading_(usual_map_reading()) {
  read_properties();
  read_own_flags();
  if (command.task != Task::depth) {
    if (const std::string fault = lens_fault(sample_settings()); !fault.empty()) {
      throw UsageError(fault + '.');
    }
  }
} catch (const OptionError& error) {
  throw UsageError(error.what());
}

void Request::read_properties() {
  if (std::ranges::any_of(camera_flags,
                          [this](const char* name) { return arguments_.has(name); })) {
    arguments_.values.emplace("blur-by", "camera");
  } else if (arguments_.has("radius") && flagged_.find("blur-by") != nullptr) {
    arguments_.values.emplace("blur-by", "radius");  // The preset may have a camera.
  }
  for (const auto& [name, value] : arguments_.values) {
    if (flagged_.find(name) != nullptr) {
      read_flag(name, value, flagged_);
    }
    if (std::ranges::count(map_reading_names, name) > 0) {
      read_flag(name, value, map_reading_);
    }
  }
}

void Request::read_own_flags() {
  if (arguments_.inputs.empty()) {
    throw UsageError(_("Name the photos, or their folder."));
  }
  if (arguments_.text("output").empty()) {
    throw UsageError(_("Say with -o where the result goes: a file, or a folder that ends in /."));
  }
  for (const char* name : {"overwrite", "quiet"}) {
    if (arguments_.has(name) && !parse_toggle(arguments_.text(name))) {
      throw bad_choice(name, "true, false", arguments_.text(name));
    }
  }
  if (arguments_.has("format")) {
    format_ = format_with_extension(arguments_.text("format"));
    if (format_ == nullptr) {
      throw bad_choice("format", list_of_formats(), arguments_.text("format"));
    }
  }
  if (arguments_.has("quality")) {
    const double quality = parse_number(arguments_.text("quality")).value_or(0);
    if (quality < 1 || quality > best_quality || quality != std::round(quality)) {
      throw UsageError(format_message(_("%s must be a whole number from %d to %d, not \"%s\"."),
                                      "quality", 1, best_quality,
                                      printable(arguments_.text("quality")).c_str()));
    }
    quality_ = static_cast<int>(quality);
  }
  if (arguments_.has("preset")) {
    look_ = look_named(arguments_.text("preset"));
  }
}

bool Request::is_on(const char* name) const {
  return parse_toggle(arguments_.text(name)).value_or(false);
}

Settings Request::starting_point(Size photo, std::string_view camera) const {
  Settings settings(command_->operation);
  if (look_) {
    take_camera_from(camera, settings);
    // Bokeh Studio's radius is relative. One that is given here counts as the help says.
    const bool is_given = arguments_.has("radius") || arguments_.has("relative-radius");
    settings.set("relative-radius", !is_given || flagged_.toggle("relative-radius"));
    apply_look(*look_, photo, settings);
  }
  return settings;
}

void Request::apply_flags(Settings& settings) const {
  for (const auto& [name, value] : arguments_.values) {
    if (settings.find(name) != nullptr) {
      settings.set(name, flagged_.value(name));
    }
  }
}

Settings Request::sample_settings() const {
  Settings settings = starting_point({4000, 3000}, "");
  apply_flags(settings);
  return settings;
}

std::vector<std::string> Request::idle_flags() const {
  const Settings settings = sample_settings();
  std::vector<std::string> sentences;
  for (const auto& [name, value] : arguments_.values) {
    if (const std::optional<std::string> missing = missing_for(name, settings)) {
      // Translators: both are flags.
      sentences.push_back(
          format_message(_("--%s does nothing without %s."), name.c_str(), missing->c_str()));
    }
  }
  return sentences;
}

}  // namespace bokeh::command
