// bokeh:tilt-shift: the radius grows away from a sharp band or ellipse.
#include "core/depth/render/filters.h"

#include "glue/i18n.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/lens_properties.h"

namespace bokeh {
namespace {

// The centre may lie outside the picture: a wide band then leaves only one side to blur.
constexpr Range centre_range{-10, 10};

void declare(PropertyList& list) {
  declare_radius(list);
  list.choice("shape", N_("Sharp area"), "BokehSharpShape",
              {{"band", N_("Band")}, {"ellipse", N_("Ellipse")}},
              N_("A band across the picture, as a tilted lens gives and as makes a scene look "
                 "like a miniature, or an ellipse around the subject"));
  list.number("x", N_("Center X"), centre_range, 0.5,
              N_("The middle of the sharp area, from 0 at the left edge to 1 at the right"))
      .slider({0, 1})
      .steps(0.01, 0.1, 3)
      .meta("unit", "relative-coordinate")
      .meta("axis", "x");
  list.number("y", N_("Center Y"), centre_range, 0.5,
              N_("The middle of the sharp area, from 0 at the top edge to 1 at the bottom"))
      .slider({0, 1})
      .steps(0.01, 0.1, 3)
      .meta("unit", "relative-coordinate")
      .meta("axis", "y");
  list.number("size", N_("Size"), {0, 2}, 0.2,
              N_("The full height of the sharp area, as a share of the picture's shorter side"))
      .slider({0, 1})
      .steps(0.01, 0.1, 3);
  list.number("feather", N_("Feather"), {0.01, 2}, 0.35,
              N_("How far from the sharp area the blur reaches its full radius, as a share of the "
                 "picture's shorter side"))
      .slider({0.01, 1})
      .steps(0.01, 0.1, 3);
  list.number("aspect", N_("Aspect"), {0.1, 10}, 1, N_("The ellipse's width divided by its height"))
      .slider({0.25, 4}, 2)
      .steps(0.01, 0.1, 2)
      .meta("visible", "shape {ellipse}");
  list.number("angle", N_("Angle"), {-180, 180}, 0,
              N_("Turns the sharp area counter-clockwise from horizontal. What lies below the band "
                 "is near, and what lies above it is far"))
      .steps(1, 15, 1)
      .meta("unit", "degree");
  declare_lens(list);
  list.lead_with({"radius", "error", "shape", "x", "y", "size", "feather", "angle", "lens"});
}

std::unique_ptr<Filter> make_filter(const FilterInputs& inputs) {
  const PropertyValues& values = inputs.values;
  return make_tilt_shift(inputs.image, inputs.lens,
                         {.shape = values.choice<SharpShape>("shape"),
                          .x = values.number("x"),
                          .y = values.number("y"),
                          .size = values.number("size"),
                          .feather = values.number("feather"),
                          .aspect = values.number("aspect"),
                          .angle = values.number("angle")});
}

}  // namespace

const OperationKind tilt_shift_kind{
    .type_name = "BokehTiltShiftOperation",
    .name = "bokeh:tilt-shift",
    .title = N_("Bokeh Tilt-Shift"),
    .menu_label = N_("Bokeh Tilt-Shift..."),
    .description = N_("Keep a band or an ellipse sharp, with a lens blur that grows away from it"),
    .declare = declare,
    .make_filter = make_filter,
};

}  // namespace bokeh
