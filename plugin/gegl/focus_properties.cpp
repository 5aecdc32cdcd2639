#include "plugin/gegl/focus_properties.h"

#include "glue/i18n.h"

namespace bokeh {

void declare_focus(PropertyList& list, bool is_automatic) {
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
  list.toggle("focus-on-subject", N_("Focus on the subject"), is_automatic,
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
  list.toggle("refine-edges", N_("Refine edges"), is_automatic,
              N_("Move the map's outlines onto the photo's, and pick up stray hair where the "
                 "colours are clear. For maps from phones and depth models, and rough masks"))
      .basic();
}

DepthSettings read_focus(const PropertyValues& values) {
  return {.focus = values.number("focus"),
          .focus_range = values.number("focus-range"),
          .use_focus_point = values.toggle("use-focus-point"),
          .focus_x = values.number("focus-x"),
          .focus_y = values.number("focus-y"),
          .refine_edges = values.toggle("refine-edges"),
          .focus_on_subject = values.toggle("focus-on-subject")};
}

}  // namespace bokeh
