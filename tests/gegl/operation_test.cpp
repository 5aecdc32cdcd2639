// bokeh:blur as a GEGL operation: formats, bounds, changes and errors.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/gegl/points.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const Picture& lamps() {
  static const Picture picture = lamps_picture({-20, 10, 300, 200}, 1);
  return picture;
}

const Babl* output_for(const Babl* format, const Properties& properties = {}) {
  return Graph("bokeh:blur", properties).input(to_buffer(lamps(), format).get()).output_format();
}

TEST(Operation, KeepsGreyAlphaAndTheColourSpace) {
  start_gegl();
  const Babl* const wide = babl_space("Rec2020");
  EXPECT_EQ(output_for(babl_format("Y' u8")), babl_format("Y float"));
  EXPECT_EQ(output_for(babl_format("Y'A u16")), babl_format("YA float"));
  EXPECT_EQ(output_for(babl_format("R'G'B' u8"), {"edges=transparent"}), babl_format("RGBA float"));
  EXPECT_EQ(output_for(babl_format_with_space("R'G'B' u16", wide)),
            babl_format_with_space("RGB float", wide));
  EXPECT_EQ(output_for(babl_format("cmyk u8")), babl_format("RGB float"));
}

TEST(Operation, BlursInLinearLightHoweverThePixelsAreStored) {
  const Picture expected = bokeh_blur(lamps(), {"highlight-gain=0"});
  for (const char* const format : {"R'G'B' u16", "RaGaBaA float", "R'aG'aB'aA float"}) {
    Graph graph("bokeh:blur", {"highlight-gain=0"});
    graph.input(to_buffer(lamps(), babl_format(format)).get());
    EXPECT_LT(largest_difference(graph.render(), expected), 1e-4) << format;
  }
}

TEST(Operation, RadiusZeroChangesNothing) {
  const Picture input = noise_picture({3, 4, 20, 20}, 3, 2);
  const Picture output = bokeh_blur(input, {"radius=0", "clip-extent=false"});
  EXPECT_EQ(output.area, input.area);
  EXPECT_TRUE(output.pixels == input.pixels);
}

TEST(Operation, WithoutClippingAllTheLightFadesOutPastTheBounds) {
  const Picture input = flat_picture({5, -7, 30, 20}, {0.5F, 1});
  for (const char* const engine : {"kernel=clean", "kernel=classic", "aperture=blades"}) {
    for (const double radius : {6, 60, 300}) {
      const Picture output =
          bokeh_blur(input, {engine, radius_of(radius), "clip-extent=false", "edges=clamp"});
      EXPECT_TRUE(contains(grow(input.area, {static_cast<int>(1.2 * radius) + 1,
                                             static_cast<int>(1.2 * radius) + 1}),
                           output.area));
      double opacity = 0;
      for (const Rect pixel : tiles_over(output.area, {1, 1})) {
        opacity += output.alpha(pixel.x, pixel.y);
      }
      EXPECT_NEAR(opacity / 600, 1, 1e-3) << engine << ' ' << radius;
    }
  }
}

TEST(Operation, BlursAnUnboundedInputAnywhere) {
  for (const char* const radius : {"radius=5", "radius=90"}) {
    Graph graph("bokeh:blur", {radius, "edges=wrap"});
    graph.input("gegl:checkerboard", {"x=32", "y=32"});
    const Picture near = graph.render({-40, -40, 80, 80});
    EXPECT_GT(graph.bounds().width, 1 << 30);
    EXPECT_LT(largest_difference(near, graph.render({64'000'000 - 40, -6440, 80, 80})), 1e-4);
    EXPECT_GT(largest_difference(near, graph.render({-8, -40, 80, 80})), 1e-3);
  }
}

TEST(Operation, WithNoInputIsEmptyAndSilent) {
  const Warnings warnings;
  const Graph graph("bokeh:blur", {});
  EXPECT_TRUE(graph.bounds().empty());
  EXPECT_EQ(largest_difference(graph.render({0, 0, 4, 4}), Picture({0, 0, 4, 4}, 3)), 0);
  EXPECT_THAT(warnings.messages(), IsEmpty());
}

TEST(Operation, ShowsPaintOnItsInputBetweenTwoRenders) {
  for (const char* const radius : {"radius=7", "radius=70", "radius=700"}) {
    for (const GeglCachePolicy policy : {GEGL_CACHE_POLICY_NEVER, GEGL_CACHE_POLICY_ALWAYS}) {
      Picture input = lamps();
      const auto buffer = to_buffer(input);
      Graph graph("bokeh:blur", {radius});
      gegl_node_set(graph.node(), "cache-policy", policy, nullptr);
      graph.input(buffer.get()).render_in_pieces({64, 64});

      const Rect dab{100, 100, 9, 9};
      input.fill(dab, {0, 1, 0, 1});
      const GeglRectangle place = to_gegl(dab);
      gegl_buffer_set(buffer.get(), &place, 0, babl_format("RGBA float"),
                      input.crop(dab).pixels.data(), GEGL_AUTO_ROWSTRIDE);
      EXPECT_LT(largest_difference(graph.render_in_pieces({64, 64}), bokeh_blur(input, {radius})),
                2e-6)
          << radius;
    }
  }
}

// A video's frames often arrive in one linear buffer, and GEGL is told nothing.
TEST(Operation, ShowsEachFrameOfABufferThatIsOverwrittenInPlace) {
  for (const char* const radius : {"radius=7", "radius=70", "radius=700"}) {
    Picture frame = lamps();
    const GeglRectangle place = to_gegl(frame.area);
    const Owned<GeglBuffer> buffer(
        gegl_buffer_linear_new_from_data(frame.pixels.data(), babl_format("RGBA float"), &place,
                                         GEGL_AUTO_ROWSTRIDE, nullptr, nullptr));
    Graph graph("bokeh:blur", {radius});
    gegl_node_set(graph.node(), "cache-policy", GEGL_CACHE_POLICY_NEVER, nullptr);
    graph.input(buffer.get()).render_in_pieces({64, 64});

    frame.fill({100, 100, 40, 40}, {0, 1, 0, 1});
    EXPECT_EQ(largest_difference(graph.render(), bokeh_blur(frame, {radius})), 0) << radius;
  }
}

// A mipmap averages the pixels before they are blurred, and the scaled picture after.
TEST(Operation, AMipmapShowsTheSameBlurAndLeavesFullSizeAsItIs) {
  const Picture input = lamps_picture({-64, 32, 640, 448}, 2);
  for (const char* const radius : {"radius=12", "radius=90"}) {
    const Properties properties{radius, "highlight-gain=0"};
    const Picture expected = bokeh_blur(input, properties);
    for (const int level : {1, 2}) {
      Graph graph("bokeh:blur", properties);
      graph.input(input);
      g_object_set(gegl_config(), "mipmap-rendering", TRUE, nullptr);
      const Picture small = graph.render_at_level(level);
      g_object_set(gegl_config(), "mipmap-rendering", FALSE, nullptr);
      const Picture scaled = Graph("gegl:nop", {}).input(expected).render_at_level(level);
      EXPECT_GT(srgb_psnr(small, scaled), 40) << radius << " at level " << level;
      EXPECT_EQ(largest_difference(graph.render(), expected), 0) << radius;
    }
  }
}

// An operation upstream makes only the pixels that it is asked for.
TEST(Operation, AsksForAllThatItReadsInAStackOfBlurs) {
  const Picture input = lamps_picture({-20, 10, 800, 500}, 2);
  for (const char* const radius : {"radius=9", "radius=70"}) {
    Graph graph("bokeh:blur", {radius});
    GeglNode* const source = gegl_node_get_producer(graph.input(input).node(), "input", nullptr);
    GeglNode* const first = gegl_node_new_child(gegl_node_get_parent(source), "operation",
                                                "bokeh:blur", "radius", 30.0, nullptr);
    gegl_node_link_many(source, first, graph.node(), nullptr);
    EXPECT_EQ(largest_difference(graph.render_in_pieces({128, 128}),
                                 bokeh_blur(bokeh_blur(input, {"radius=30"}), {radius})),
              0);
  }
}

TEST(Operation, FollowsANewInputOfAnotherSizeAndFormat) {
  Graph graph("bokeh:blur", {"radius=40"});
  graph.input(lamps()).render_in_pieces({64, 64});
  const Picture grey = noise_picture({9, 9, 50, 400}, 1, 3);
  EXPECT_EQ(largest_difference(graph.input(grey).render(), bokeh_blur(grey, {"radius=40"})), 0);
}

TEST(Operation, ABadProfileWarnsOnceAndPassesTheImageThrough) {
  std::string too_many;
  for (int i = 0; i <= 256; ++i) {
    too_many += std::to_string(i / 256.0) + ":1 ";
  }
  const std::vector<std::pair<std::string, std::string>> cases{{"0:1 soap", "soap"},
                                                               {"0:1 1:-2", "negative"},
                                                               {"0:0 1:0", "zero"},
                                                               {"0:1 3:1", "above 2"},
                                                               {too_many, "256"}};
  for (const auto& [profile, cause] : cases) {
    const Warnings warnings;
    Graph graph("bokeh:blur", {"profile=" + profile});
    EXPECT_TRUE(graph.input(lamps()).render_in_pieces({64, 64}).pixels == lamps().pixels);
    EXPECT_THAT(warnings.messages(), ElementsAre(AllOf(HasSubstr("profile"), HasSubstr(cause))));
    EXPECT_THAT(graph.error(), HasSubstr(cause));

    graph.set({"profile=1:1;0:0,4"});
    EXPECT_EQ(largest_difference(graph.render(), bokeh_blur(lamps(), {"profile=0:0.4 1:1"})), 0);
    EXPECT_EQ(graph.error(), "");
  }
}

TEST(Operation, IgnoresWhatItsApertureDoesNotUse) {
  const Warnings warnings;
  const Properties unused{"kernel=classic", "components=9", "softness=1",        "rim=1",
                          "hole=0.5",       "profile=junk", "aperture-file=none"};
  EXPECT_EQ(largest_difference(bokeh_blur(lamps(), unused),
                               bokeh_blur(lamps(), {"kernel=classic", "components=6"})),
            0);
  EXPECT_THAT(warnings.messages(), IsEmpty());
}

}  // namespace
}  // namespace bokeh::test
