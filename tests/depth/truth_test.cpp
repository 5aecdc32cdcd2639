// bokeh:depth-of-field against a traced lens, and against bokeh:blur where nothing hides anything.
#include <gtest/gtest.h>

#include <cstdio>

#include "tests/depth/cards.h"
#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

constexpr Rect frame{0, 0, 320, 256};
constexpr int radius = 24;

bool everything(int /*x*/, int /*y*/) {
  return true;
}

auto ball(int centre_x, int centre_y, int size) {
  return [=](int x, int y) { return std::hypot(x - centre_x, y - centre_y) < size; };
}

auto box(Rect area) {
  return [=](int x, int y) { return contains(area, {x, y, 1, 1}); };
}

// Leaves out the border, where the lens sees past the photo.
double psnr_of(const CardScene& scene, double focus) {
  const Picture output =
      depth_of_field(scene.photo(), scene.depth_map(),
                     {radius_of(radius), "highlight-gain=0", "focus=" + std::to_string(focus)});
  const Rect inner = grow(frame, {-radius, -radius});
  const double psnr = srgb_psnr(output.crop(inner), scene.through_lens(radius, focus).crop(inner));
  std::printf("focus %g: %.1f dB\n", focus, psnr);
  return psnr;
}

// Focused far, the lens shows sharp texture that the photo does not hold.
TEST(Truth, ThreeCardsLookAsThroughALens) {
  const CardScene scene(
      frame, {{1, ball(200, 130, 50)}, {0.5F, box({70, 60, 120, 120})}, {0, everything}});
  EXPECT_GT(psnr_of(scene, 0), 38.8);
  EXPECT_GT(psnr_of(scene, 0.5), 42.4);
  EXPECT_GT(psnr_of(scene, 1), 49);
}

TEST(Truth, CardsCloseBehindEachOtherLookAsThroughALens) {
  const CardScene scene(frame, {{1, ball(200, 130, 50)},
                                {0.85F, box({70, 60, 120, 120})},
                                {0.6F, box({120, 20, 170, 80})},
                                {0.1F, everything}});
  EXPECT_GT(psnr_of(scene, 0.1), 38.5);
  EXPECT_GT(psnr_of(scene, 0.6), 43.8);
  EXPECT_GT(psnr_of(scene, 1), 48.1);
}

TEST(Truth, AThinFenceLooksAsThroughALens) {
  const auto fence = [](int x, int y) { return (x + y / 3 + 700) % 70 < 6; };
  const CardScene scene(frame, {{0.9F, fence}, {0.4F, ball(130, 120, 70)}, {0.1F, everything}});
  EXPECT_GT(psnr_of(scene, 0.1), 36.3);
  EXPECT_GT(psnr_of(scene, 0.4), 38.8);
  EXPECT_GT(psnr_of(scene, 0.9), 51);
}

Picture ramp_over(Rect area) {
  return map_of(area, [area](int, int y) { return static_cast<float>(y) / (area.height - 1.F); });
}

TEST(Truth, ARampIsABlurForEachRow) {
  const Picture input = lamps_picture({0, 0, 160, 256}, 1);
  for (const double focus : {0.0, 0.5, 1.0}) {
    const Picture output =
        depth_of_field(input, ramp_over(input.area),
                       {radius_of(radius), "highlight-gain=0", "focus=" + std::to_string(focus)});
    const double psnr = srgb_psnr(output, blurred_row_by_row(input, [&](int y) {
                                    return radius * std::abs(y / 255.0 - focus);
                                  }));
    std::printf("focus %g: %.1f dB\n", focus, psnr);
    EXPECT_GT(psnr, 48.8) << focus;
  }
}

// Along an upright line, a band would show as a row that breaks the steady widening.
TEST(Truth, ARampShowsNoBands) {
  const Rect area{0, 0, 200, 700};
  const Picture line = map_of(area, [](int x, int) { return x == 100 ? 1.F : 0.F; });
  const Picture output =
      depth_of_field(line, ramp_over(area), {"radius=60", "focus=0", "highlight-gain=0"});
  for (int y = 60; y < 620; ++y) {
    const Picture row = output.crop({0, y, area.width, 1});
    const double light = moment(row, [](int, int) { return 1; });
    // A disc of radius r has a variance of r² / 4 along x.
    const double width =
        2 * std::sqrt(moment(row, [](int x, int) { return (x - 100) * (x - 100); }) / light);
    ASSERT_NEAR(light, 1, 5e-3) << y;
    ASSERT_NEAR(width / (60.0 * y / 699), 1, 0.03) << y;
  }
}

TEST(Truth, AnEvenMapIsThePlainBlurWithEveryLensProperty) {
  Picture input = lamps_picture({0, 0, 300, 200}, 2);
  input.set(40, 50, {900, 500, 30, 1});
  input.fill({200, 0, 50, 90}, {0, 1, 0, 0});
  input.fill({250, 0, 30, 90}, {0.3F, 0.2F, 0.9F, 0.4F});
  const Picture map = flat_picture(input.area, {0.37F, 1});
  for (const Properties& lens :
       std::vector<Properties>{{},
                               {"highlight-gain=8", "highlight-threshold=0.5", "highlight-white=2"},
                               {"kernel=classic", "components=3"},
                               {"kernel=exact", "hole=0.5"},
                               {"rim=1", "softness=0.1", "squeeze=2"},
                               {"aperture=blades", "blades=3", "rotation=20"},
                               {"fringe=1"},
                               {"edges=clamp"},
                               {"edges=wrap"},
                               {"highlights=recover", "edges=wrap"},
                               {"cat-eye=1"},
                               {"edges=transparent"}}) {
    for (const double largest : {5, 100}) {
      EXPECT_GT(srgb_psnr(depth_of_field(input, map, with(lens, {radius_of(largest)})),
                          bokeh_blur(input, with(lens, {radius_of(0.63 * largest)}))),
                55)
          << testing::PrintToString(lens) << largest;
    }
  }
}

TEST(Truth, WithoutClippingTheBlurFadesOutPastTheBounds) {
  const Picture input = lamps_picture({0, 0, 120, 90}, 3);
  const Properties lens{"radius=30", "clip-extent=false"};
  const Picture plain = bokeh_blur(input, lens);
  const Picture far = depth_of_field(input, flat_picture(input.area, {0, 1}), lens);
  const Picture near =
      depth_of_field(input, flat_picture(input.area, {1, 1}), with(lens, {"focus=0"}));
  ASSERT_EQ(far.area, plain.area);
  EXPECT_LT(largest_difference(far, plain), 5e-3);
  EXPECT_LT(largest_difference(near, plain), 5e-3);
}

TEST(Truth, AFlatColourStaysFlatUnderAnyMap) {
  const Rect area{0, 0, 280, 120};
  for (const Picture& map : {noise_picture(area, 1, 4), slopes_and_outlines(area)}) {
    for (const Picture& input : {flat_picture(area, {0.97F, 0.5F, 0.1F, 1}),
                                 flat_picture(area, {0.3F, 0.5F}), flat_picture(area, {25, 1})}) {
      for (const Properties& lens :
           std::vector<Properties>{{"radius=24", "focus=0.4", "fringe=0.5"},
                                   {"radius=9", "kernel=classic", "components=1", "edges=clamp"}}) {
        EXPECT_LT(largest_difference(depth_of_field(input, map, lens), input),
                  1e-4 * std::max(1.F, input.pixels[0]))
            << input.pixels[0] << testing::PrintToString(lens);
      }
    }
  }
}

TEST(Truth, PixelsInFocusThatNothingCoversAreUnchanged) {
  Picture input = lamps_picture(frame, 5);
  input.fill({60, 60, 10, 10}, {0.2F, 0.9F, 0.4F, 0.3F});
  input.set(80, 80, {5000, 3, 1, 1});
  const Rect sharp{50, 50, 100, 150};
  const Picture map = map_of(frame, [&](int x, int y) {
    return x > 200 ? 1 : box(sharp)(x, y) ? 0.45F + 0.001F * static_cast<float>(x - 50) : 0;
  });
  const Picture output = depth_of_field(input, map, {"radius=40", "focus=0.5", "focus-range=0.11"});
  EXPECT_LT(largest_over(sharp,
                         [&](int x, int y) {
                           return std::abs(output.at(x, y)[0] / input.at(x, y)[0] - 1) +
                                  std::abs(output.alpha(x, y) - input.alpha(x, y));
                         }),
            1e-5);
}

TEST(Truth, ALampAtADepthOfItsOwnGainsAsInThePlainBlur) {
  const Rect lamp{99, 99, 3, 3};
  Picture input = flat_picture({0, 0, 200, 200}, {0.01F, 1});
  input.fill(lamp, {1, 1});
  for (const float behind : {0.F, 0.4F}) {
    const Picture map =
        map_of(input.area, [&](int x, int y) { return box(lamp)(x, y) ? 1 : behind; });
    for (const char* const gain : {"highlight-gain=0", "highlight-gain=4", "highlight-gain=8"}) {
      EXPECT_LT(largest_difference(depth_of_field(input, map, {"radius=50", "focus=0.4", gain}),
                                   bokeh_blur(input, {"radius=30", gain})),
                1e-3)
          << behind << ' ' << gain;
    }
  }
}

TEST(Truth, InFrontOfTheFocusTheApertureIsTurned) {
  Picture input = flat_picture({0, 0, 101, 101}, {0, 1});
  input.set(50, 50, {1, 1});
  const Properties triangle{"aperture=blades", "blades=3", "rotation=10", "highlight-gain=0"};
  const Picture map = flat_picture(input.area, {0.5F, 1});
  for (const bool near : {false, true}) {
    const Picture output =
        depth_of_field(input, map, with(triangle, {"radius=30", near ? "focus=0" : "focus=1"}));
    const Picture plain =
        bokeh_blur(input, with(triangle, {"radius=15", near ? "rotation=-170" : "rotation=10"}));
    EXPECT_LT(largest_difference(output, plain), 1e-5) << near;
  }
}

}  // namespace
}  // namespace bokeh::test
