#include "plugin/gegl/focus_properties.h"

#include "glue/i18n.h"

namespace bokeh {
namespace {

enum class BlurBy { radius, camera };

// The `visible` key of the camera's controls.
constexpr const char* by_camera = "blur-by {camera}";

void declare_camera(PropertyList& list) {
  list.find("radius").meta("visible", "blur-by {radius}");
  list.choice(
      "blur-by", N_("Blur by"), "BokehBlurBy", {{"radius", N_("Amount")}, {"camera", N_("Camera")}},
      N_("Whether the radius says how much is blurred, or a full-frame camera's lens does"));
  list.number("f-number", N_("F-number"), {0.5, 64}, 1.8,
              N_("The focal length over the aperture's width. A smaller number blurs more"))
      .slider({0.7, 22}, 3)
      .steps(0.1, 1, 1)
      .meta("bokeh-scale", "f-stops")
      .meta("visible", by_camera);
  list.number("focal-length", N_("Focal length"), {4, 2000}, 85,
              N_("In millimetres, on a sensor whose longer side is 36 mm"))
      .slider({14, 400}, 2.5)
      .steps(1, 10, 0)
      .meta("visible", by_camera);
  list.number("subject-distance", N_("Subject distance"), {0.05, 10000}, 3,
              N_("In metres, from the lens to what is sharp"))
      .slider({0.2, 30}, 3)
      .steps(0.1, 1, 2)
      .meta("visible", by_camera);
}

}  // namespace

void declare_focus(PropertyList& list, bool is_automatic) {
  declare_camera(list);
  list.number("focus", N_("Focus"), {0, 1}, 1,
              N_("The depth that is sharp, from 0 for the map's black (far) to 1 for its white "
                 "(near). At 1, the white part of a mask stays sharp"))
      .steps(0.01, 0.1, 3)
      .meta("sensitive", "! use-focus-point & ! focus-on-subject");
  list.number("focus-range", N_("Focus range"), {0, 1}, 0,
              N_("How deep the sharp zone is, like stopping down. Raise it until all of the "
                 "subject is sharp"))
      .steps(0.01, 0.1, 3);
  list.toggle("focus-on-subject", N_("Focus on the subject"), is_automatic,
              N_("Find the main subject and keep all of it sharp. With a focus point, the subject "
                 "is the thing under that point"));
  list.toggle("use-focus-point", N_("Focus on a point"), false,
              N_("Focus on whatever lies under the focus point, as a camera's autofocus does"));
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
  list.number("foreground", N_("Foreground"), {0, 1}, 1,
              N_("Scales the blur of all that lies in front of the sharp zone. At 0, only what is "
                 "behind is blurred"))
      .steps(0.01, 0.1, 2);
  list.toggle("refine-edges", N_("Refine edges"), is_automatic,
              N_("Move the map's outlines onto the photo's, and pick up stray hair where the "
                 "colours are clear. For maps from phones and depth models, and rough masks"));
}

std::optional<Camera> read_camera(const PropertyValues& values) {
  if (!values.has("blur-by") || values.choice<BlurBy>("blur-by") != BlurBy::camera) {
    return {};
  }
  return Camera{values.number("f-number"), values.number("focal-length"),
                values.number("subject-distance"),
                values.has("distance-unit") ? values.number("distance-unit") : 1};
}

DepthSettings read_focus(const PropertyValues& values) {
  return {.focus = values.number("focus"),
          .focus_range = values.number("focus-range"),
          .use_focus_point = values.toggle("use-focus-point"),
          .focus_x = values.number("focus-x"),
          .focus_y = values.number("focus-y"),
          .refine_edges = values.toggle("refine-edges"),
          .focus_on_subject = values.toggle("focus-on-subject"),
          .radius_is_relative = values.toggle("relative-radius"),
          .foreground = values.number("foreground"),
          .camera = read_camera(values)};
}

}  // namespace bokeh
