// How lights and photos come out.
#include <gtest/gtest.h>

#include "tests/gegl/points.h"
#include "tests/support/reference_blur.h"

namespace bokeh::test {
namespace {

double psnr_against_ideal_disc(const Picture& input, double radius) {
  LensSettings ideal;
  ideal.radius = radius;
  ideal.highlights.gain = 0;
  ideal.shape.kernel = KernelFamily::exact;
  return srgb_psnr(bokeh_blur(input, {radius_of(radius), "highlight-gain=0"}),
                   reference_blur(input, ideal, input.area));
}

TEST(Look, ADrawnSceneIsWithin52DecibelsOfAnIdealDisc) {
  EXPECT_GT(psnr_against_ideal_disc(lamps_picture({0, 0, 240, 160}, 1), 12), 52);
}

TEST(Look, APhotoIsWithin52DecibelsOfAnIdealDisc) {
  const auto path = shared_file("photos/christmas.jpg");
  if (!path) {
    GTEST_SKIP() << "the folder of real photos is not beside the checkout";
  }
  Graph small("gegl:scale-ratio", {"x=0.05", "y=0.05"});
  const Picture input = small.input("gegl:load", {"path=" + *path}).render({1, 1, 240, 160});
  const double psnr = psnr_against_ideal_disc(input, 12);
  RecordProperty("psnr", std::to_string(psnr));
  EXPECT_GT(psnr, 52);
}

TEST(Look, GainFollowsTheWeightedMeanAndKeepsALampsHue) {
  Picture input = flat_picture({-50, -50, 101, 101}, {0, 0, 0, 1});
  input.fill({-1, -1, 3, 3}, {1, 0.5F, 0.25F, 1});
  const double plain = bokeh_blur(input, {"highlight-gain=0"}).at(8, 3)[0];
  const Picture gained = bokeh_blur(input, {});
  EXPECT_GT(gained.at(8, 3)[0], 10 * plain);
  EXPECT_NEAR(gained.at(8, 3)[0], 16 * plain / (1 + 15 * plain), 1e-6);
  EXPECT_NEAR(gained.at(8, 3)[1], gained.at(8, 3)[0] / 2, 1e-6);
  EXPECT_NEAR(bokeh_blur(input, {"highlight-white=2"}).at(8, 3)[0], plain, 1e-6);
  // Halfway from the threshold to white, half of the stops apply.
  EXPECT_NEAR(bokeh_blur(input, {"highlight-white=2", "highlight-threshold=0"}).at(8, 3)[0],
              4 * plain / (1 + 3 * plain), 1e-6);
}

TEST(Look, SqueezeAndFringeScaleTheDisc) {
  Picture input = flat_picture({-80, -80, 161, 161}, {0, 0, 0, 1});
  input.set(0, 0, {1, 1, 1, 1});
  for (const char* const engine : {"kernel=clean", "kernel=exact"}) {
    const Picture point = bokeh_blur(
        input, {engine, "radius=60", "highlight-gain=0", "edges=clamp", "squeeze=2", "fringe=1"});
    for (int c = 0; c < 3; ++c) {
      Picture across({0, 0, 81, 1}, 1);
      Picture down = across;
      for (int i = 0; i <= 80; ++i) {
        across.at(i, 0)[0] = point.at(i, 0)[c];
        down.at(i, 0)[0] = point.at(0, i)[c];
      }
      const double radius = 60 * (1.1 - 0.1 * c);
      EXPECT_NEAR(crossing(across, point.at(0, 0)[c] / 2), radius / 2, 0.3) << engine;
      EXPECT_NEAR(crossing(down, point.at(0, 0)[c] / 2), radius, 0.3) << engine;
    }
  }
}

struct Outline {
  Properties properties;
  double inner;  // The shape lies between these distances, in radii.
  double outer;
};

// Checks that the background is untouched outside the outline, and lit well inside it.
void expect_no_ghost(const Picture& output, const Outline& outline, double radius) {
  const double margin = 0.75 + (radius > 125 ? 0.02 * radius : 0);
  double moved = 0;
  float least = 0;
  for (const Rect pixel : tiles_over(output.area, {1, 1})) {
    const double r = std::hypot(pixel.x, pixel.y);
    const float value = output.at(pixel.x, pixel.y)[0];
    least = std::min(least, value);
    if (r > outline.outer * radius + margin || r < outline.inner * radius - margin) {
      moved = std::max(moved, 255 * std::abs(to_srgb(value) - to_srgb(0.01)));
    }
  }
  EXPECT_LT(moved, 0.05);
  EXPECT_GE(least, 0);
  EXPECT_GT(output.at(static_cast<int>(0.75 * radius), 0)[0], 0.1);
}

TEST(Look, TheSunLeavesNoGhostAtAnyGain) {
  // A hexagon with a disc's area has its corners at 1.0996 radii.
  const std::vector<Outline> outlines{
      {{}, 0, 1}, {{"hole=0.5"}, 0.5, 1}, {{"aperture=blades"}, 0, 1.0997}};
  for (const double radius : {4, 22, 100, 250}) {
    const int reach = static_cast<int>(1.5 * radius) + 10;
    Picture input = flat_picture(grow({0, 0, 1, 1}, {reach, reach}), {0.01F, 1});
    input.set(0, 0, {60000, 1});
    for (const Outline& outline : outlines) {
      for (const char* const gain : {"highlight-gain=0", "highlight-gain=4", "highlight-gain=10"}) {
        const Properties lens = with(outline.properties, {radius_of(radius), gain});
        SCOPED_TRACE(testing::PrintToString(lens));
        expect_no_ghost(bokeh_blur(input, lens), outline, radius);
      }
    }
  }
}

// So many intense pixels go through the FFT in double, and not as stamps.
TEST(Look, ALargeSunLeavesNoGhostEither) {
  Picture input = flat_picture({-250, -250, 501, 501}, {0.01F, 1});
  input.fill({-250, -250, 200, 501}, {60000, 1});
  const Picture output = bokeh_blur(input, {"radius=100", "highlight-gain=10"});
  const Rect beyond{51, -250, 200, 501};
  EXPECT_LT(largest_difference(output.crop(beyond), input.crop(beyond)), 1e-6);
  EXPECT_GT(output.at(48, 0)[0], 1000);
}

}  // namespace
}  // namespace bokeh::test
