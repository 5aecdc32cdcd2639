#include "plugin/gimp/gimp2/procedure.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "glue/i18n.h"
#include "plugin/gimp/apply.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/last_choices.h"
#include "plugin/gimp/maps.h"
#include "ui/preview/made_maps.h"
#include "ui/settings/camera.h"
#include "ui/settings/options.h"
#include "ui/settings/presets.h"

namespace bokeh {
namespace {

struct Procedure {
  const char* name;
  const char* operation;
  const char* title;  // These three are marked with N_().
  const char* menu_label;
  const char* blurb;
  bool has_map_argument;
};

constexpr std::array<Procedure, 4> procedures{{
    {"plug-in-bokeh-blur", "bokeh:blur", N_("Bokeh Blur"), N_("Bokeh Blur..."),
     N_("Blur as a lens out of focus does, opening lights into discs"), false},
    {"plug-in-bokeh-depth-of-field", "bokeh:depth-of-field", N_("Bokeh Depth of Field"),
     N_("Bokeh Depth of Field..."),
     N_("Keep the subject sharp and blur the rest as a lens would, by a depth map or a mask in "
        "which white is near"),
     true},
    {"plug-in-bokeh-portrait", "bokeh:portrait", N_("Bokeh Portrait"), N_("Bokeh Portrait..."),
     N_("Keep the subject of any photo sharp, and blur the rest as a lens would"), false},
    {"plug-in-bokeh-tilt-shift", "bokeh:tilt-shift", N_("Bokeh Tilt-Shift"),
     N_("Bokeh Tilt-Shift..."),
     N_("Keep a band or an ellipse sharp, with a lens blur that grows away from it"), false},
}};

// The run mode, the image and the drawable come first in every filter's call.
constexpr std::size_t common_arguments = 3;

// libgimp only reads the texts, though its struct does not say so.
GimpParamDef parameter(GimpPDBArgType type, const char* name, const char* help) {
  return {type, const_cast<char*>(name), const_cast<char*>(help)};
}

std::vector<GimpParamDef> parameters_of(const Procedure& procedure) {
  std::vector<GimpParamDef> parameters{
      parameter(GIMP_PDB_INT32, "run-mode",
                "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), "
                "RUN-WITH-LAST-VALS (2) }"),
      parameter(GIMP_PDB_IMAGE, "image", "The image"),
      parameter(GIMP_PDB_DRAWABLE, "drawable", "The layer, mask or channel to blur"),
      parameter(GIMP_PDB_FLOAT, "radius",
                procedure.operation == std::string_view("bokeh:portrait")
                    ? "The radius in thousandths of the shorter side (0 <= radius <= 2000)"
                    : "The radius in pixels (0 <= radius <= 2000)"),
      parameter(GIMP_PDB_INT32, "components", "More give a crisper edge (1 <= components <= 12)"),
      parameter(GIMP_PDB_FLOAT, "highlight-gain",
                "Stops of extra weight for clipped lights (0 <= highlight-gain <= 10)"),
      parameter(GIMP_PDB_STRING, "options", "Further name=value pairs, or an empty string")};
  if (procedure.has_map_argument) {
    parameters.insert(parameters.begin() + common_arguments,
                      parameter(GIMP_PDB_DRAWABLE, "depth-map",
                                "The layer, mask or channel that holds the depth; white is near"));
  }
  return parameters;
}

// False, with a message for a user, if the selection leaves nothing to blur.
bool is_anything_selected(Item drawable, int mode) {
  const bool is_selected = !selected_area(drawable).empty();
  if (!is_selected && mode == GIMP_RUN_INTERACTIVE) {
    g_message("%s", _("The selection lies outside this layer, so there is nothing to blur."));
  }
  return is_selected;
}

void run_script(const Procedure& procedure, Item drawable, std::span<const GimpParam> arguments) {
  check_target(drawable);
  Choices choices{Settings(procedure.operation)};
  Settings& settings = choices.settings;
  Item map;
  if (procedure.has_map_argument) {
    map = arguments[common_arguments].data.d_drawable;
    check_drawable(map, "depth-map");
    settings.choose("depth-fit", depth_fit_for(map, drawable));
  }
  const auto lens = arguments.last<4>();
  set_number("radius", lens[0].data.d_float, settings);
  set_number("components", lens[1].data.d_int32, settings);
  set_number("highlight-gain", lens[2].data.d_float, settings);
  read_options(lens[3].data.d_string != nullptr ? lens[3].data.d_string : "", settings);
  if (!is_anything_selected(drawable, GIMP_RUN_NONINTERACTIVE)) {
    return;
  }
  const Scene scene = load_scene(drawable, true);
  if (map.exists()) {
    choices.depth.map = {load_map(map, drawable, settings.choice("depth-kind") == "distance")};
  } else if (stores_map(settings) && settings.text("stored-depth").empty()) {
    // The operation itself would see only what is selected.
    choices.depth.map = map_of(estimated_depth(scene, settings.text("model")), true, false);
  }
  apply(_(procedure.title), choices, scene, drawable);
}

// The portrait takes a selection for its map, and so does depth of field once it has been saved.
bool is_limited_by_selection(const Settings& settings, const Target& target) {
  if (!takes_map(settings)) {
    return true;
  }
  const std::vector<Item> channels = channels_of(gimp_item_get_image(target.photo));
  const Item likeliest = target.map.exists() || channels.empty() ? target.map : channels.front();
  return !stores_map(settings) &&
         !(likeliest.exists() && is_saved_selection(likeliest, target.photo));
}

bool run_for_user(const Procedure& procedure, Item active, int mode) {
  const bool asks = mode == GIMP_RUN_INTERACTIVE;
  // Scripts rely on the operation's own defaults.
  Settings defaults = asks ? starting_settings(procedure.operation) : Settings(procedure.operation);
  const Target target = takes_map(defaults) ? target_for(active) : Target{active};
  check_target(target.photo);
  const bool is_limited = is_limited_by_selection(defaults, target);
  if (is_limited && !is_anything_selected(target.photo, mode)) {
    return true;
  }
  const std::string metadata = metadata_of(gimp_item_get_image(target.photo));
  take_camera_from(metadata, defaults);
  LastChoices last = load_last_choices(procedure.name, {defaults}, target.photo);
  // Repeat keeps a tilt-shift's band, which a series of frames needs.
  if (!last.is_of_this_photo && (asks || takes_map(defaults))) {
    take_place_from(defaults, last.settings);
  }
  if (!last.is_of_this_photo && asks) {
    take_camera_from(metadata, last.settings);
  }
  const Scene scene = load_scene(target.photo, is_limited);
  const DialogInputs inputs{
      _(procedure.title),
      scene,
      {defaults},
      takes_map(defaults)
          ? offer_maps(target, scene, defaults, {.map = last.map, .source = last.source})
          : MapInputs(),
      imported_path(gimp_item_get_image(target.photo))};
  std::optional<Choices> choices =
      asks ? run_dialog(inputs, last.settings) : Choices{last.settings};
  if (!choices) {
    return false;
  }
  if (!asks && takes_map(defaults)) {
    choices->depth = take_likeliest(inputs.maps, choices->settings);
  }
  apply(_(procedure.title), *choices, scene, target.photo);
  if (asks) {
    save_last_choices(procedure.name, *choices, target.photo);
  }
  return true;
}

}  // namespace

void install_procedures() {
  gimp_plugin_domain_register(GETTEXT_PACKAGE, locale_folder().c_str());
  for (const Procedure& procedure : procedures) {
    const std::vector<GimpParamDef> parameters = parameters_of(procedure);
    const std::string help = format_message(
        "Runs the GEGL operation %s. 'options' takes any of its properties, and "
        "exclude-unselected=false lets unselected pixels into the blur.",
        procedure.operation);
    gimp_install_procedure(procedure.name, procedure.blurb, help.c_str(), "Bokeh Blur",
                           "GPL-3.0-or-later", "2026", procedure.menu_label, "RGB*, GRAY*",
                           GIMP_PLUGIN, static_cast<int>(parameters.size()), 0, parameters.data(),
                           nullptr);
    gimp_plugin_menu_register(procedure.name, "<Image>/Filters/Blur");
  }
}

bool run_procedure(std::string_view name, std::span<const GimpParam> arguments) {
  const Procedure& procedure = *std::find_if(procedures.begin(), procedures.end(),
                                             [name](const Procedure& p) { return p.name == name; });
  const int mode = arguments[0].data.d_int32;
  const Item drawable = arguments[2].data.d_drawable;
  if (mode != GIMP_RUN_NONINTERACTIVE && gimp_item_is_valid(drawable) != FALSE) {
    return run_for_user(procedure, drawable, mode);
  }
  run_script(procedure, drawable, arguments);
  return true;
}

}  // namespace bokeh
