// What happens where one thing stands before another.
#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>

#include "tests/depth/cards.h"
#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

// The subject is a ball that lies across the corner of four blocks.
constexpr Rect frame{0, 0, 380, 380};
constexpr double ball_radius = 70;

// In pixels, and negative inside.
double from_outline(int x, int y) {
  return std::hypot(x - 240.3, y - 230.6) - ball_radius;
}

// The outline as a Gaussian blur with this deviation leaves it. 0.3 is about antialiasing.
Picture mask(double deviation) {
  return map_of(frame, [deviation](int x, int y) {
    const double d = from_outline(x, y);
    const double value =
        deviation == 0 ? (d < 0 ? 1 : 0) : std::erfc(d / deviation / std::numbers::sqrt2) / 2;
    return static_cast<float>(std::round(255 * value) / 255);
  });
}

// A red subject before a green background, both in a fine check pattern around the level 0.4.
Picture portrait() {
  Picture picture(frame, 3);
  for_each_pixel(frame, [&](int x, int y) {
    const float level = (x + y) % 2 == 0 ? 0.7F : 0.1F;
    const auto subject = static_cast<float>(std::clamp(0.5 - from_outline(x, y), 0.0, 1.0));
    picture.set(x, y, {subject * level, (1 - subject) * level, 0, 1});
  });
  return picture;
}

// The largest value of a measure between two distances from the outline.
double largest_between(double from, double to, const PerPixel& measure) {
  return largest_over(grow(frame, {-2, -2}), [&](int x, int y) {
    const double d = from_outline(x, y);
    return d >= from && d <= to ? measure(x, y) : 0;
  });
}

// How much of the check pattern is left in a channel: 0.3 where it is sharp.
PerPixel pattern_in(const Picture& picture, int c) {
  return [&picture, c](int x, int y) {
    return std::abs(picture.at(x, y)[c] - picture.at(x + 1, y)[c] - picture.at(x, y + 1)[c] +
                    picture.at(x + 1, y + 1)[c]) /
           4;
  };
}

PerPixel channel_of(const Picture& picture, int c) {
  return [&picture, c](int x, int y) { return std::abs(picture.at(x, y)[c]); };
}

class Outline : public testing::TestWithParam<double> {
 protected:
  // How far the change from one side to the other may reach from the outline.
  static double width() { return 1.5 + GetParam() / 2; }
};

INSTANTIATE_TEST_SUITE_P(Softness, Outline, testing::Values(0, 0.3, 1, 2.5, 6));

TEST_P(Outline, AMaskKeepsTheSubjectSharpWithNoHalo) {
  const Picture input = portrait();
  const Picture output = depth_of_field(input, mask(GetParam()), {});
  // In this pattern, mixed pixels that a hard mask leaves to the background can't be told.
  EXPECT_LT(largest_between(width(), 99, channel_of(output, 0)), GetParam() == 0 ? 0.02 : 2e-3);
  EXPECT_LT(largest_between(-99, -width(), channel_of(output, 1)), 2e-3);
  // The pattern is measured over four pixels, the nearest of which may be on the photo's outline.
  EXPECT_LT(largest_between(std::max(width(), 2.0), 99, pattern_in(output, 1)), 0.01);
  EXPECT_LT(largest_between(width(), 99,
                            [&](int x, int y) { return std::abs(output.at(x, y)[1] - 0.4F); }),
            0.03);
  EXPECT_LT(largest_between(
                -99, -width(),
                [&](int x, int y) { return std::abs(output.at(x, y)[0] - input.at(x, y)[0]); }),
            0.01);
}

TEST_P(Outline, AFocusBetweenItsSidesDrawsNoSharpLine) {
  for (const char* const focus : {"focus=0.3", "focus=0.5", "focus=0.7"}) {
    const Picture output = depth_of_field(portrait(), mask(GetParam()), {"radius=30", focus});
    EXPECT_LT(largest_between(-99, 99, pattern_in(output, 0)), 0.01) << focus;
    EXPECT_LT(largest_between(-99, 99, pattern_in(output, 1)), 0.01) << focus;
  }
}

TEST_P(Outline, ABlurredForegroundFadesInwardsAndOutwards) {
  const Picture subject = mask(0.3);
  const Picture output = depth_of_field(subject, mask(GetParam()), {"focus=0", "highlight-gain=0"});
  EXPECT_LT(largest_difference(output, bokeh_blur(subject, {"highlight-gain=0"})), 0.04);
}

TEST(Outlines, AMapOfAQuarterTheSizeLeavesNoSharpLine) {
  const Picture small = map_of({0, 0, 95, 95}, [](int x, int y) {
    return static_cast<float>(std::clamp(0.5 - from_outline(4 * x + 2, 4 * y + 2) / 4, 0.0, 1.0));
  });
  const Picture output = depth_of_field(portrait(), small, {"radius=30", "focus=0.5"});
  EXPECT_LT(largest_between(-99, 99, pattern_in(output, 0)), 0.01);
  EXPECT_LT(largest_between(-99, 99, pattern_in(output, 1)), 0.01);
}

TEST(Outlines, ALightBehindTheSubjectIsAnEvenDiscCutByIt) {
  for (const float light : {1.F, 3000.F}) {
    Picture input = flat_picture({0, 0, 200, 200}, {0.001F, 1});
    input.set(90, 100, {light, 1});
    const Picture map = map_of(input.area, [](int x, int) { return x >= 100 ? 1.F : 0.F; });
    const Picture output = depth_of_field(input, map, {"radius=30"});
    const Picture plain = bokeh_blur(input, {"radius=30"});
    EXPECT_LT(difference_over({0, 0, 100, 200}, output, plain), 0.1 * plain.at(90, 100)[0])
        << light;
    EXPECT_LT(difference_over({100, 0, 100, 200}, output, input), 1e-8) << light;
  }
}

TEST(Outlines, ABrightSkyGoesOnBehindABlurredForeground) {
  const Picture map = map_of({0, 0, 200, 60}, [](int x, int) { return x >= 100 ? 1.F : 0.F; });
  const Picture input = map_of(map.area, [](int x, int) { return x >= 100 ? 0.05F : 1; });
  for (const char* const gain : {"highlight-gain=4", "highlight-gain=7"}) {
    EXPECT_LT(difference_over({0, 0, 112, 60}, depth_of_field(input, map, {"focus=0", gain}),
                              bokeh_blur(input, {gain})),
              0.01)
        << gain;
  }
}

TEST(Outlines, TransparentPixelsHideNothing) {
  Picture input = flat_picture({0, 0, 160, 160}, {0, 1, 0, 0});
  input.fill({60, 60, 40, 40}, {0.7F, 0, 0, 1});
  const Picture map = map_of(input.area, [&](int x, int y) { return 1 - input.alpha(x, y) / 2; });
  EXPECT_LT(largest_difference(depth_of_field(input, map, {"radius=30"}),
                               bokeh_blur(input, {"radius=15"})),
            5e-3);
}

TEST(Outlines, ASharpCutOutKeepsItsOutline) {
  Picture input = blotches(frame, 0);
  const Picture subject = mask(0);
  for_each_pixel(frame, [&](int x, int y) { input.at(x, y)[3] = subject.at(x, y)[0]; });
  EXPECT_LT(largest_difference(depth_of_field(input, subject, {}), input), 1e-6);
}

}  // namespace
}  // namespace bokeh::test
