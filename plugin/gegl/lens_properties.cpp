#include "plugin/gegl/lens_properties.h"

#include "glue/i18n.h"

namespace bokeh {
namespace {

constexpr const char* custom = "lens {custom}";
// Where the shape can be changed: everywhere but with the published discs.
constexpr const char* not_classic = "! aperture {round} | ! kernel {classic}";

void declare_highlights(PropertyList& list, bool is_automatic) {
  list.choice("highlights", N_("Highlights"), "BokehHighlights",
              {{"weight", N_("Weigh bright pixels")}, {"recover", N_("Recover clipped lights")}},
              N_("Recovering estimates how bright and what colour each clipped light was. Weighing "
                 "lets all that is bright outshine the rest"),
              is_automatic ? 1 : 0);
  list.number(
          "highlight-gain", N_("Highlight gain"), {0, 10}, 4,
          N_("How strongly clipped lights open into discs. 0 is a plain blur in linear light. When "
             "recovering, 4 is the best estimate; when weighing, it counts in stops"))
      .steps(0.1, 1, 1);
  list.number("highlight-threshold", N_("Highlight threshold"), {0, 0.99}, 0.8,
              N_("How bright a pixel must be to gain anything, as a share of white"))
      .meta("visible", "highlights {weight}");
  list.number("highlight-white", N_("Highlight white"), {0.01, 100000}, 1,
              N_("The linear value that counts as clipped. Raise it for HDR images, whose lamps "
                 "need no help"))
      .slider({0.1, 100}, 3)
      .steps(0.1, 1, 2);
}

void declare_look(PropertyList& list, bool is_automatic) {
  list.choice("lens", N_("Lens"), "BokehLens",
              {{"custom", N_("Custom")},
               {"smooth", N_("Smooth")},
               {"soap-bubble", N_("Soap bubble")},
               {"mirror", N_("Mirror lens")},
               {"anamorphic", N_("Anamorphic")},
               {"six-blades", N_("Six blades")},
               {"vintage", N_("Vintage pentagon")},
               {"swirl", N_("Swirl")}},
              N_("A ready aperture, in place of the controls for its shape"));
  list.number(
      "cat-eye", N_("Cat's eye"), {0, 1}, 0,
      N_("Narrows the discs into lemons towards the corners, so that a busy backdrop swirls"));
  list.number("grain", N_("Grain"), {0, 2}, is_automatic ? 1 : 0,
              N_("Puts back the noise that the blur takes out. 1 is the photo's own level"));
}

void declare_aperture(PropertyList& list) {
  list.choice("aperture", N_("Aperture"), "BokehAperture",
              {{"round", N_("Round")}, {"blades", N_("Blades")}, {"file", N_("From a file")}},
              N_("The outline that lights open into"))
      .meta("visible", custom);
  list.whole("components", N_("Components"), {1, 12}, 5, N_("More give the disc a crisper edge"))
      .meta("visible", custom)
      .meta("sensitive", "aperture {round} & ! kernel {exact}");
  list.choice("kernel", N_("Kernel"), "BokehKernel",
              {{"clean", N_("Clean")}, {"classic", N_("Classic")}, {"exact", N_("Exact")}},
              N_("How a round aperture is drawn. Clean leaves no rings around lights, classic is "
                 "Olli Niemitalo's published discs, and exact is the true shape"))
      .meta("visible", "lens {custom} & aperture {round}");
  list.whole("blades", N_("Blades"), {3, 16}, 6, N_("The number of sides of the aperture"))
      .meta("visible", "lens {custom} & aperture {blades}");
  list.number("curvature", N_("Curvature"), {0, 1}, 0,
              N_("Rounds the blades, from straight to a circle"))
      .meta("visible", "lens {custom} & aperture {blades}");
  list.number("rotation", N_("Rotation"), {-180, 180}, 0,
              N_("Turns the aperture, in degrees counter-clockwise"))
      .steps(1, 15, 1)
      .meta("unit", "degree")
      .meta("direction", "ccw")
      .meta("visible", "lens {custom} & ! aperture {round}");
}

void declare_shape(PropertyList& list) {
  list.number("softness", N_("Softness"), {0, 1}, 0, N_("Fades the edge of the bokeh"))
      .meta("visible", custom)
      .meta("sensitive", not_classic);
  list.number("rim", N_("Rim"), {-1, 1}, 0,
              N_("Above 0 a bright rim, as in soap bubbles. Below 0 a bright centre"))
      .meta("visible", "lens {custom} & ! aperture {file}")
      .meta("sensitive", not_classic);
  list.number("hole", N_("Hole"), {0, 0.9}, 0,
              N_("A dark centre, as a mirror lens has, as a share of the radius"))
      .meta("visible", "lens {custom} & ! aperture {file}")
      .meta("sensitive", not_classic);
  list.text("profile", N_("Profile"),
            N_("Brightness from the centre outwards, as points such as 0:0.4 0.8:0.6 1:1. "
               "Replaces rim and hole"))
      .meta("visible", "lens {custom} & ! aperture {file}")
      .meta("sensitive", not_classic);
  list.number("squeeze", N_("Squeeze"), {0.25, 4}, 1,
              N_("Narrows the bokeh into ovals, as an anamorphic lens does"))
      .slider({0.25, 4}, 2)
      .meta("visible", custom);
  list.number("fringe", N_("Fringe"), {-1, 1}, 0,
              N_("Colours the edge of the bokeh: above 0 warm, below 0 cool"))
      .meta("visible", custom);
}

void declare_edges(PropertyList& list) {
  list.choice("edges", N_("Edges"), "BokehEdges",
              {{"ignore", N_("Ignore")},
               {"clamp", N_("Clamp")},
               {"wrap", N_("Wrap")},
               {"transparent", N_("Transparent")}},
              N_("What lies outside the image"))
      .meta("sensitive", "clip-extent");
  list.toggle("clip-extent", N_("Keep the layer's size"), true,
              N_("Untick this for a cut-out, so that the blur fades out past the layer's edges"));
}

}  // namespace

void declare_radius(PropertyList& list) {
  list.number("radius", N_("Radius"), {0, 2000}, 20,
              N_("The radius of the discs that lights open into, in pixels"))
      .slider({0, 2000}, 3)
      .steps(1, 10, 1)
      .meta("unit", "pixel-distance");
  declare_error(list);
}

void declare_error(PropertyList& list) {
  list.text("error", N_("Error"), N_("Why the image is left unchanged. The operation sets this"))
      .meta("error", "true");
}

void declare_lens(PropertyList& list, bool is_automatic) {
  declare_highlights(list, is_automatic);
  declare_look(list, is_automatic);
  declare_aperture(list);
  declare_shape(list);
  list.toggle("relative-radius", N_("Radius follows the image's size"), is_automatic,
              N_("Count the radius in thousandths of the image's shorter side, so that the look "
                 "stays when the image is scaled"));
  declare_edges(list);
  // Must stay last: scripts in GIMP 3.0 can set neither a file path nor any property after one.
  list.path("aperture-file", N_("Aperture file"),
            N_("An image of the aperture: white on black, or any shape on transparent"))
      .meta("visible", "lens {custom} & aperture {file}");
}

}  // namespace bokeh
