// Faults that people report in other lens blurs, tried on both depth operations.
#include <gtest/gtest.h>

#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

class DepthPitfalls : public testing::TestWithParam<std::string> {
 protected:
  static bool has_map() { return GetParam() == "depth_of_field"; }

  // With radii from 0 up, on both sides of the focus.
  static Picture varied(const Picture& input, const Properties& properties) {
    return has_map() ? depth_of_field(input, slopes_and_outlines(input.area),
                                      with({"focus=0.3"}, properties))
                     : tilt_shift(input, with({"angle=20"}, properties));
  }

  // With the full radius everywhere.
  static Picture even(const Picture& input, const Properties& properties) {
    return has_map() ? depth_of_field(input, flat_picture(input.area, {0, 1}), properties)
                     : tilt_shift(input, with({"y=10", "size=0", "feather=0.01"}, properties));
  }
};

INSTANTIATE_TEST_SUITE_P(Operations, DepthPitfalls, testing::Values("depth_of_field", "tilt_shift"),
                         [](const auto& tested) { return tested.param; });

TEST(AMapOfNoise, IsRefinedIntoItsMean) {
  const Picture input = noise_picture({0, 0, 256, 160}, 3, 1);
  const Properties lens{"radius=16", "highlight-gain=0", "refine-edges=true"};
  EXPECT_GT(srgb_psnr(depth_of_field(input, noise_picture(input.area, 1, 2), lens),
                      depth_of_field(input, flat_picture(input.area, {0.5F, 1}), lens)),
            45);
}

TEST_P(DepthPitfalls, APointStaysCentredAndKeepsItsLight) {
  for (const double radius : {0.7, 3.3, 31.7, 110.5}) {
    for (const int extra : {0, 1}) {
      const int reach = static_cast<int>(1.3 * radius) + 12;
      Picture input =
          flat_picture({-reach, -reach, 2 * reach + 1 + extra, 2 * reach + 1 + extra}, {0, 1});
      input.set(0, 0, {1, 1});
      const Picture point = even(input, {radius_of(radius), "highlight-gain=0", "edges=clamp"});
      EXPECT_NEAR(moment(point, [](int, int) { return 1; }), 1, 1e-4) << radius;
      EXPECT_NEAR(moment(point, [](int x, int) { return x; }), 0, 0.01) << radius;
      EXPECT_NEAR(moment(point, [](int, int y) { return y; }), 0, 0.01) << radius;
    }
  }
}

TEST_P(DepthPitfalls, SmallRadiiAndEveryKernelHaveThePlainBlursSize) {
  const Picture input = noise_picture({0, 0, 60, 40}, 1, 1);
  std::vector<Properties> lenses{{"kernel=exact"}, {"kernel=classic"}};
  for (int tenths = 0; tenths <= 30; ++tenths) {
    lenses.push_back({radius_of(tenths / 10.0)});
  }
  for (int components = 1; components <= 12; ++components) {
    lenses.push_back({"components=" + std::to_string(components)});
  }
  for (const Properties& lens : lenses) {
    EXPECT_LT(largest_difference(even(input, lens), bokeh_blur(input, lens)), 1e-4) << lens[0];
  }
}

TEST_P(DepthPitfalls, HalfTheSizeWithHalfTheRadiusIsTheSamePicture) {
  const Picture input = lamps_picture({0, 0, 400, 300}, 2);
  EXPECT_GT(srgb_psnr(halved(varied(input, {"radius=40", "highlight-gain=0"})),
                      varied(halved(input), {"radius=20", "highlight-gain=0"})),
            42);
}

TEST_P(DepthPitfalls, AFlatColourStaysFlatToTheCorners) {
  const Picture input = flat_picture({0, 0, 150, 90}, {0.97F, 0.5F, 0.1F, 0.8F});
  for (const Properties& lens : std::vector<Properties>{{"radius=300"},
                                                        {"highlight-gain=10"},
                                                        {"edges=wrap", "aperture=blades"},
                                                        {"edges=clamp", "hole=0.9", "fringe=-1"}}) {
    EXPECT_LT(largest_difference(varied(input, lens), input), 1e-4) << lens[0];
  }
}

TEST_P(DepthPitfalls, ATinyImageUnderAHugeRadiusIsItsAverage) {
  for (const Rect area : {Rect{0, 0, 1, 1}, Rect{0, 0, 1, 500}, Rect{0, 0, 3, 3}}) {
    const Picture input = noise_picture(area, 1, 3);
    const auto mean = static_cast<float>(moment(input, [](int, int) { return 1; }) /
                                         static_cast<double>(area.count()));
    EXPECT_LT(largest_difference(even(input, {"radius=2000", "highlight-gain=0"}),
                                 flat_picture(area, {mean, 1})),
              2e-3)
        << area.height;
    EXPECT_LT(largest_difference(varied(input, {"radius=2000"}), flat_picture(area, {0.5F, 1})),
              0.5)
        << area.height;
  }
}

TEST_P(DepthPitfalls, ARingThatMissesTheImageKeepsTheInput) {
  const Picture input = noise_picture({0, 0, 12, 9}, 3, 4);
  for (const char* const engine : {"kernel=clean", "aperture=blades"}) {
    for (const double radius : {22, 2000}) {
      EXPECT_LT(largest_difference(even(input, {engine, "hole=0.9", radius_of(radius)}), input),
                1e-3)
          << engine << ' ' << radius;
    }
  }
}

TEST_P(DepthPitfalls, ARedShapeOnTransparentGreenFadesOutRed) {
  Picture input = flat_picture({0, 0, 300, 300}, {0, 1, 0, 0});
  input.fill({100, 20, 100, 260}, {0.95F, 0, 0, 1});
  const Picture output = varied(input, {"radius=30"});
  EXPECT_LT(largest_over(output.area,
                         [&](int x, int y) {
                           const float* pixel = output.at(x, y);
                           return std::abs(pixel[1]) +
                                  (pixel[3] > 0.01 ? std::abs(pixel[0] - 0.95F) : pixel[0] - 0.95F);
                         }),
            1e-3);
  EXPECT_GT(output.alpha(204, 260), 0.05);
  EXPECT_LT(output.alpha(196, 260), 0.95);
  // What the ball hides is guessed from around it, where some pixels are transparent.
  EXPECT_GT(-largest_over({135, 60, 30, 180}, [&](int x, int y) { return -output.alpha(x, y); }),
            0.97);
}

TEST_P(DepthPitfalls, PixelsThatAreNotFiniteTakeTheirNeighboursBlur) {
  const Picture flat = flat_picture({0, 0, 90, 70}, {0.2F, 0.4F, 0.6F, 1});
  Picture input = flat;
  for (int y = 0; y < 70; y += 3) {
    input.at(y, y)[y % 4] = y % 2 == 0 ? NAN : INFINITY;
    input.at(80, y)[0] = -INFINITY;
  }
  for (const double radius : {2, 45}) {
    EXPECT_LT(largest_difference(varied(input, {radius_of(radius)}), flat), 1e-4) << radius;
  }
}

TEST_P(DepthPitfalls, AVeryBrightPixelIsADiscOnACleanBackground) {
  const Picture background = flat_picture({0, 0, 300, 300}, {0.01F, 1});
  Picture input = background;
  input.set(60, 255, {60000, 1});
  const Picture output = varied(input, {"radius=40"});
  EXPECT_GT(output.at(63, 255)[0], 10);
  EXPECT_GT(-largest_over(output.area, [&](int x, int y) { return -output.at(x, y)[0]; }), 0.0099);
  EXPECT_LT(largest_over(output.area,
                         [&](int x, int y) {
                           return std::hypot(x - 60, y - 255) > 40 ? output.at(x, y)[0] : 0;
                         }),
            0.0101);
}

TEST_P(DepthPitfalls, AnOffsetChangesNoPixel) {
  const Picture input = lamps_picture({0, 0, 300, 200}, 5);
  Picture moved = input;
  moved.area = shift(input.area, -333, 77);
  const Picture output = varied(moved, {});
  EXPECT_EQ(output.area, moved.area);
  EXPECT_EQ(largest_difference(output, varied(input, {})), 0);
}

TEST_P(DepthPitfalls, TheLastOfManyRadiiShows) {
  const Picture input = lamps_picture({0, 0, 100, 80}, 6);
  const auto connect = [&](Graph& graph) -> Graph& {
    return has_map() ? graph.input(input).map(slopes_and_outlines(input.area)) : graph.input(input);
  };
  const char* const operation = has_map() ? depth_operation : tilt_operation;
  Graph dragged(operation, {});
  connect(dragged);
  for (double radius = 1; radius < 2000; radius *= 3) {
    dragged.set({radius_of(radius)});
    dragged.render({10, 10, 32, 32});
  }
  dragged.set({"radius=70"});
  Graph fresh(operation, {"radius=70"});
  EXPECT_EQ(largest_difference(dragged.render(), connect(fresh).render()), 0);
}

}  // namespace
}  // namespace bokeh::test
