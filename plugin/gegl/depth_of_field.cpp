// bokeh:depth-of-field: the radius comes from a depth map or a mask on the aux pad.
#include "core/depth/render/filters.h"

#include "glue/i18n.h"
#include "plugin/gegl/focus_properties.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/lens_properties.h"
#include "plugin/gegl/map_warning.h"

namespace bokeh {
namespace {

void declare(PropertyList& list) {
  declare_radius(list);
  declare_focus(list, false);
  list.toggle("invert-depth", N_("Invert depth"), false,
              N_("For maps in which black is near, and masks in which the subject is black"));
  list.toggle("normalize-depth", N_("Normalize depth"), false,
              N_("Stretch the map's darkest value to black and its lightest to white. For flat "
                 "maps"));
  list.choice("depth-kind", N_("Map holds"), "BokehDepthKind",
              {{"nearness", N_("Nearness")}, {"distance", N_("Distances")}},
              N_("Whether the map is white for near, or holds distances in any unit, as those from "
                 "renderers and depth cameras do"));
  list.number("distance-unit", N_("Metres per unit"), {0.0001, 1000}, 1,
              N_("How many metres one unit of a map of distances is"))
      .slider({0.001, 100}, 4)
      .steps(0.01, 1, 4)
      .meta("visible", "blur-by {camera} & depth-kind {distance}");
  list.choice("depth-fit", N_("Fit depth map"), "BokehDepthFit",
              {{"stretch", N_("Stretch to the image")}, {"align", N_("Keep size and position")}},
              N_("How a map of another size or position is laid over the image"));
  declare_lens(list);
  list.lead_with({"radius", "f-number", "focal-length", "subject-distance", "error", "invert-depth",
                  "focus-on-subject", "focus", "focus-range", "refine-edges", "lens"});
}

std::unique_ptr<Filter> make_filter(const FilterInputs& inputs) {
  if (!inputs.map) {
    throw SettingsError(_("There is no depth map. Choose one as \"Depth map\""));
  }
  const PropertyValues& values = inputs.values;
  DepthSettings settings = read_focus(values);
  settings.invert = values.toggle("invert-depth");
  settings.normalize = values.toggle("normalize-depth");
  settings.fit = values.choice<DepthFit>("depth-fit");
  settings.kind = values.choice<DepthKind>("depth-kind");
  return with_map_warning(
      make_depth_of_field(inputs.image, *inputs.map, inputs.lens, settings, inputs.keepsakes.scene),
      inputs, settings);
}

}  // namespace

const OperationKind depth_of_field_kind{
    .type_name = "BokehDepthOfFieldOperation",
    .name = "bokeh:depth-of-field",
    .title = N_("Bokeh Depth of Field"),
    .menu_label = N_("Bokeh Depth of Field..."),
    .description = N_("Keep the subject sharp and blur the rest as a lens would, by a depth map "
                      "or a mask in which white is near"),
    .map_label = N_("Depth map"),
    .declare = declare,
    .make_filter = make_filter,
};

}  // namespace bokeh
