#include "ui/bokeh/flags.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <array>

#include "glue/i18n.h"
#include "ui/bokeh/formats/formats.h"
#include "ui/settings/preset_files.h"

namespace bokeh::command {
namespace {

constexpr std::array<Command, 5> all_commands{{
    {Task::portrait, "portrait", "bokeh:portrait",
     N_("Keep the subject of any photo sharp, and blur the rest as a lens would")},
    {Task::depth_of_field, "depth-of-field", "bokeh:depth-of-field",
     N_("Blur by a depth map or by a render's distances, with the focus that you set")},
    {Task::blur, "blur", "bokeh:blur", N_("Blur all of the picture evenly")},
    {Task::tilt_shift, "tilt-shift", "bokeh:tilt-shift",
     N_("Keep a band or an ellipse sharp, as in a miniature")},
    {Task::depth, "depth", "bokeh:estimate-depth",
     N_("Write each photo's depth map, in which white is near")},
}};

Flag flag_for(GParamSpec* spec) {
  Flag flag{.name = spec->name,
            .placeholder = "N",
            .help = g_param_spec_get_blurb(spec),
            .property = spec};
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    flag.placeholder.clear();
  } else if (G_IS_PARAM_SPEC_ENUM(spec)) {
    flag.placeholder = "NAME";
    const GEnumClass* const choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
    for (const GEnumValue& choice : std::span(choices->values, choices->n_values)) {
      flag.choices.emplace_back(choice.value_nick);
    }
  } else if (G_IS_PARAM_SPEC_STRING(spec)) {
    flag.placeholder = GEGL_IS_PARAM_SPEC_FILE_PATH(spec) ? "FILE" : "TEXT";
  }
  return flag;
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format* format : formats()) {
    names.emplace_back(format->name);
  }
  return names;
}

std::vector<Flag> own_flags(const Command& command) {
  std::vector<Flag> flags{
      {.name = "output",
       .placeholder = "PATH",
       .help = _("The file to write, or a folder, which is made if need be"),
       .letter = 'o'},
      {"overwrite", "", _("Replace results that exist. An input is never replaced")},
      {"format", "NAME",
       command.task == Task::depth
           ? _("The format of the maps in a folder. Without it, they are PNG with 16 bits")
           : _("The format of the results in a folder. Without it, each keeps its input's, and "
               "HEIC becomes JPEG"),
       format_names()},
      {"quality", "N",
       format_message(_("Of JPEG and WebP, from 1 to 100, where WebP is lossless. Default: %d"),
                      usual_quality)},
      {"layer", "TEXT", _("The layer of an EXR file that holds the picture")},
      {.name = "quiet",
       .placeholder = "",
       .help = _("Print only warnings and errors"),
       .letter = 'q'},
      {.name = "help", .placeholder = "", .help = _("Show this help"), .letter = 'h'}};
  if (command.task != Task::depth) {
    flags.push_back({"preset", "NAME",
                     _("Start from one of Bokeh Studio's presets, or from a preset's file. Other "
                       "flags change it"),
                     PresetFiles().all_names()});
  }
  if (command.needs_depth()) {
    flags.push_back({"depth", "PATH",
                     _("A depth map, or a folder of maps that are named as the photos. Without it, "
                       "the depth comes from the photo's file, or else from the model")});
    flags.push_back(
        {"depth-layer", "TEXT", _("The layer or channel of an EXR file that holds the depth")});
  }
  return flags;
}

}  // namespace

std::span<const Command> commands() {
  return all_commands;
}

const Command* find_command(std::string_view name) {
  const auto* const found = std::ranges::find(all_commands, name, &Command::name);
  return found != all_commands.end() ? found : nullptr;
}

Settings usual_map_reading() {
  Settings reading("bokeh:depth-of-field");
  reading.set("normalize-depth", true);
  return reading;
}

std::vector<Flag> flags_of(const Command& command) {
  std::vector<Flag> flags = own_flags(command);
  const Settings settings(command.operation);
  for (GParamSpec* spec : settings.specs()) {
    if (spec != settings.find(exclude_unselected)) {
      flags.push_back(flag_for(spec));
    }
  }
  const auto borrow = [&](const Settings& lender, const char* name) {
    if (command.needs_depth() && settings.find(name) == nullptr) {
      flags.push_back(flag_for(lender.find(name)));
    }
  };
  borrow(Settings("bokeh:estimate-depth"), "model");
  for (const char* name : map_reading_names) {
    borrow(usual_map_reading(), name);
  }
  return flags;
}

}  // namespace bokeh::command
