#include "plugin/gimp/procedure.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "glue/i18n.h"
#include "plugin/gimp/apply.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/last_choices.h"
#include "plugin/gimp/maps.h"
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
  bool needs_map;
};

constexpr std::array<Procedure, 3> procedures{{
    {"plug-in-bokeh-blur", "bokeh:blur", N_("Bokeh Blur"), N_("Bokeh Blur..."),
     N_("Blur as a lens out of focus does, opening lights into discs"), false},
    {"plug-in-bokeh-depth-of-field", "bokeh:depth-of-field", N_("Bokeh Depth of Field"),
     N_("Bokeh Depth of Field..."),
     N_("Keep the subject sharp and blur the rest as a lens would, by a depth map or a mask in "
        "which white is near"),
     true},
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
      parameter(GIMP_PDB_FLOAT, "radius", "The radius in pixels (0 <= radius <= 2000)"),
      parameter(GIMP_PDB_INT32, "components", "More give a crisper edge (1 <= components <= 12)"),
      parameter(GIMP_PDB_FLOAT, "highlight-gain",
                "Stops of extra weight for clipped lights (0 <= highlight-gain <= 10)"),
      parameter(GIMP_PDB_STRING, "options", "Further name=value pairs, or an empty string")};
  if (procedure.needs_map) {
    parameters.insert(parameters.begin() + common_arguments,
                      parameter(GIMP_PDB_DRAWABLE, "depth-map",
                                "The layer, mask or channel that holds the depth; white is near"));
  }
  return parameters;
}

bool is_drawable(int item) {
  return gimp_item_is_valid(item) != FALSE && gimp_item_is_drawable(item) != FALSE;
}

void check_target(int drawable) {
  if (!is_drawable(drawable)) {
    throw OptionError(format_message(_("%s must be a layer, a mask or a channel."), "drawable"));
  }
  if (gimp_drawable_is_indexed(drawable) != FALSE) {
    throw std::runtime_error(_("Indexed images cannot be blurred. Use Image > Mode > RGB first."));
  }
  if (gimp_item_is_group(drawable) != FALSE) {
    throw std::runtime_error(_("A layer group cannot be blurred. Choose one of its layers."));
  }
  for (int item = drawable; item != -1; item = gimp_item_get_parent(item)) {
    if (gimp_item_get_lock_content(item) != FALSE) {
      throw std::runtime_error(_("The layer's pixels are locked."));
    }
  }
}

Choices from_arguments(const Procedure& procedure, int drawable,
                       std::span<const GimpParam> arguments) {
  Choices choices{Settings(procedure.operation)};
  if (procedure.needs_map) {
    choices.map = arguments[common_arguments].data.d_drawable;
    if (!is_drawable(choices.map)) {
      throw OptionError(format_message(_("%s must be a layer, a mask or a channel."), "depth-map"));
    }
    choices.settings.choose("depth-fit", depth_fit_for(choices.map, drawable));
  }
  const auto lens = arguments.last<4>();
  set_number("radius", lens[0].data.d_float, choices.settings);
  set_number("components", lens[1].data.d_int32, choices.settings);
  set_number("highlight-gain", lens[2].data.d_float, choices.settings);
  read_options(lens[3].data.d_string != nullptr ? lens[3].data.d_string : "", choices.settings);
  return choices;
}

// Where last time's map is gone, the likeliest one takes its place.
Choices from_last_time(const Procedure& procedure, const Settings& defaults, int image,
                       const std::vector<MapOffer>& maps) {
  Choices choices = load_last_choices(procedure.name, defaults, image);
  if (std::none_of(maps.begin(), maps.end(),
                   [&](const MapOffer& offer) { return offer.drawable == choices.map; })) {
    choices.map = maps.empty() ? no_map : maps.front().drawable;
    suit_map(maps, choices);
  }
  return choices;
}

std::optional<Choices> from_user(const Procedure& procedure, int drawable, const Scene& scene,
                                 bool ask) {
  const DialogInputs inputs{_(procedure.title), scene, procedure.needs_map,
                            procedure.needs_map ? offer_maps(drawable) : std::vector<MapOffer>(),
                            [drawable](int map) { return load_map(map, drawable); }};
  const int image = gimp_item_get_image(drawable);
  // Scripts rely on the operation's own defaults.
  const Settings defaults =
      ask ? starting_settings(procedure.operation) : Settings(procedure.operation);
  const Choices last = from_last_time(procedure, defaults, image, inputs.maps);
  if (!ask) {
    return last;
  }
  std::optional<Choices> choices = run_dialog(inputs, last);
  if (choices) {
    save_last_choices(procedure.name, *choices, image);
  }
  return choices;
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
  const int drawable = arguments[2].data.d_drawable;
  check_target(drawable);
  std::optional<Choices> choices;
  if (mode == GIMP_RUN_NONINTERACTIVE) {
    choices = from_arguments(procedure, drawable, arguments);
  }
  if (selected_area(drawable).empty()) {
    if (mode == GIMP_RUN_INTERACTIVE) {
      g_message("%s", _("The selection lies outside this layer, so there is nothing to blur."));
    }
    return true;
  }
  const Scene scene = load_scene(drawable);
  if (!choices) {
    choices = from_user(procedure, drawable, scene, mode == GIMP_RUN_INTERACTIVE);
  }
  if (!choices) {
    return false;
  }
  apply(_(procedure.title), *choices, scene, drawable);
  if (mode != GIMP_RUN_NONINTERACTIVE) {
    gimp_displays_flush();
  }
  return true;
}

}  // namespace bokeh
