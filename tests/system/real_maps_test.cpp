// Depth of field on the real photos and maps beside the checkout.
#include <gtest/gtest.h>

#include "core/depth/focus/autofocus.h"
#include "glue/buffer_host.h"
#include "tests/gegl/points.h"
#include "tests/system/commands.h"

namespace bokeh::test {
namespace {

class RealMaps : public testing::Test {
 protected:
  void SetUp() override {
    if (!shared_file("maps") || !shared_file("estimates") || !shared_file("faults")) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
  }

  static Owned<GeglBuffer> open(const std::string& name) {
    return load(shared_file(name).value_or(name));
  }

  static Graph graph_of(const std::string& photo, const std::string& map,
                        const Properties& properties) {
    Graph graph("bokeh:depth-of-field", with({"highlight-gain=0"}, properties));
    graph.input(open(photo).get()).map(open(map).get());
    return graph;
  }
};

TEST_F(RealMaps, AColouredMapBlursAsTheGreyOne) {
  const Properties lens{"radius=24", "focus=0.8", "normalize-depth=true"};
  const Picture grey = graph_of("maps/lake.jpg", "maps/lake-depth.png", lens).render();
  EXPECT_GT(srgb_psnr(graph_of("maps/lake.jpg", "maps/lake-spectral.png", lens).render(), grey),
            45);
  EXPECT_GT(srgb_psnr(graph_of("maps/lake.jpg", "maps/lake-turbo.jpg", lens).render(), grey), 42);
}

TEST_F(RealMaps, NoColourPhotoIsTakenForAMap) {
  for (const char* const photo :
       {"maps/lake.jpg", "maps/desk.png", "maps/lemur.png", "estimates/alley.jpg",
        "estimates/burgers.jpg", "estimates/dog.jpg", "estimates/dragonfly.jpg",
        "estimates/gravestones.jpg", "estimates/river.jpg", "estimates/sign.jpg",
        "estimates/sunflowers.jpg"}) {
    const Warnings warnings;
    graph_of(photo, photo, {}).render({0, 0, 8, 8});
    EXPECT_EQ(warnings.messages().size(), 1) << photo;
  }
}

TEST_F(RealMaps, HairWithItsMatteComesOutAsItShould) {
  const Picture output =
      graph_of("faults/hair.png", "faults/hair-matte.png", {"radius=24"}).render();
  EXPECT_GT(srgb_psnr(output, seen(open("faults/hair-right.png").get())), 40);
}

TEST_F(RealMaps, ALandscapeHasTheSameSubjectAtAnySizeAndAfterASmallCrop) {
  const auto sharp_depths = [](int width, double kept) {
    const std::string scale = std::to_string(width / 1024.0);
    const Owned<GeglBuffer> whole = open("estimates/river-map.jpg");
    const Rect part{0, 0, static_cast<int>(kept * width), static_cast<int>(kept * 0.66 * width)};
    const auto map = to_buffer(
        Graph("gegl:scale-ratio", {"x=" + scale, "y=" + scale}).input(whole.get()).render(part),
        babl_format("R'G'B' u8"));
    const Host host = host_for(map.get(), map.get());
    const Image image = map_in(map.get());
    const DepthSettings settings{.focus_on_subject = true};
    return depth::find_landmarks(host, image, {host, image, image, settings}, settings).sharp;
  };
  const Extremes first = sharp_depths(1024, 1);
  EXPECT_LT(first.high - first.low, 0.5);
  for (const auto& [width, kept] : {std::pair{1100, 1.0}, {400, 1.0}, {1024, 0.98}}) {
    const Extremes other = sharp_depths(width, kept);
    EXPECT_NEAR(other.low, first.low, 0.06) << width;
    EXPECT_NEAR(other.high, first.high, 0.06) << width;
  }
}

// Each point is model-labelled, and lies on what a photographer would focus on.
TEST_F(RealMaps, TheSubjectIsFoundWithNoPoint) {
  struct Scene {
    std::string photo;
    std::string map;
    double x;
    double y;
  };
  const auto estimate = [](const std::string& name, double x, double y) {
    return Scene{"estimates/" + name + ".jpg", "estimates/" + name + "-map.jpg", x, y};
  };
  for (const auto& [photo, map, x, y] :
       {estimate("alley", 0.59, 0.75), estimate("burgers", 0.31, 0.6), estimate("dog", 0.45, 0.29),
        estimate("dragonfly", 0.505, 0.35), estimate("gravestones", 0.2, 0.5),
        estimate("sign", 0.87, 0.3), estimate("sunflowers", 0.35, 0.45),
        Scene{"maps/lake.jpg", "maps/lake-depth.png", 0.77, 0.65}}) {
    const Owned<GeglBuffer> input = open(photo);
    const Rect patch{static_cast<int>(x * gegl_buffer_get_width(input.get())) - 8,
                     static_cast<int>(y * gegl_buffer_get_height(input.get())) - 8, 16, 16};
    const Graph graph = graph_of(photo, map, {"radius=30", "focus-on-subject=true"});
    const Picture before = Graph("gegl:nop", {}).input(input.get()).render(patch);
    EXPECT_GT(srgb_psnr(graph.render(patch), before), 45) << photo;
    // The subject is not all of the picture.
    const Rect column{patch.x, 0, patch.width, gegl_buffer_get_height(input.get())};
    EXPECT_GT(largest_difference(graph.render(column), seen(input.get(), column)), 0.05) << photo;
  }
}

}  // namespace
}  // namespace bokeh::test
