// bokeh:depth-of-field: the radius comes from a depth map or a mask on the aux pad.
#include "core/depth/depth_of_field.h"

#include "glue/i18n.h"
#include "plugin/gegl/kinds.h"

namespace bokeh {
namespace {

void declare_focus(PropertyList& list) {
  list.number("focus", N_("Focus"), {0, 1}, 1,
              N_("The depth that is sharp, from 0 for the map's black (far) to 1 for its white "
                 "(near). At 1, the white part of a mask stays sharp"))
      .steps(0.01, 0.1, 3)
      .meta("sensitive", "! use-focus-point & ! focus-on-subject")
      .basic();
  list.number("focus-range", N_("Focus range"), {0, 1}, 0,
              N_("How deep the sharp zone is, like stopping down. Raise it until all of the "
                 "subject is sharp"))
      .steps(0.01, 0.1, 3)
      .basic();
  list.toggle("focus-on-subject", N_("Focus on the subject"), false,
              N_("Find the main subject and keep all of it sharp. With a focus point, the subject "
                 "is the thing under that point"))
      .basic();
  list.toggle("use-focus-point", N_("Focus on a point"), false,
              N_("Focus on whatever lies under the focus point, as a camera's autofocus does"))
      .basic();
  list.number("focus-x", N_("Focus point X"), {0, 1}, 0.5,
              N_("Where the focus point lies, from 0 at the left edge to 1 at the right"))
      .steps(0.01, 0.1, 3)
      .meta("unit", "relative-coordinate")
      .meta("axis", "x")
      .meta("sensitive", "use-focus-point");
  list.number("focus-y", N_("Focus point Y"), {0, 1}, 0.5,
              N_("Where the focus point lies, from 0 at the top edge to 1 at the bottom"))
      .steps(0.01, 0.1, 3)
      .meta("unit", "relative-coordinate")
      .meta("axis", "y")
      .meta("sensitive", "use-focus-point");
}

void declare(PropertyList& list) {
  declare_focus(list);
  list.toggle("refine-edges", N_("Refine edges"), false,
              N_("Move the map's outlines onto the photo's, and pick up stray hair where the "
                 "colours are clear. For maps from phones and depth models, and rough masks"))
      .basic();
  list.toggle("invert-depth", N_("Invert depth"), false,
              N_("For maps in which black is near, and masks in which the subject is black"))
      .basic();
  list.toggle("normalize-depth", N_("Normalize depth"), false,
              N_("Stretch the map's darkest value to black and its lightest to white. For flat "
                 "maps"));
  list.choice("depth-kind", N_("Map holds"), "BokehDepthKind",
              {{"nearness", N_("Nearness")}, {"distance", N_("Distances")}},
              N_("Whether the map is white for near, or holds distances in any unit, as those from "
                 "renderers and depth cameras do"));
  list.choice("depth-fit", N_("Fit depth map"), "BokehDepthFit",
              {{"stretch", N_("Stretch to the image")}, {"align", N_("Keep size and position")}},
              N_("How a map of another size or position is laid over the image"));
}

std::unique_ptr<Filter> make_filter(const FilterInputs& inputs) {
  if (!inputs.map) {
    throw SettingsError(_("No depth map or mask is connected to the aux input"));
  }
  const PropertyValues& values = inputs.values;
  return make_depth_of_field(inputs.image, *inputs.map, inputs.lens,
                             {.focus = values.number("focus"),
                              .focus_range = values.number("focus-range"),
                              .invert = values.toggle("invert-depth"),
                              .normalize = values.toggle("normalize-depth"),
                              .use_focus_point = values.toggle("use-focus-point"),
                              .focus_x = values.number("focus-x"),
                              .focus_y = values.number("focus-y"),
                              .fit = values.choice<DepthFit>("depth-fit"),
                              .kind = values.choice<DepthKind>("depth-kind"),
                              .refine_edges = values.toggle("refine-edges"),
                              .focus_on_subject = values.toggle("focus-on-subject")});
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
