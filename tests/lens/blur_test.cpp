// The whole blur against its definition.
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "core/convolve/plan.h"
#include "tests/support/reference_blur.h"
#include "tests/support/render.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

LensSettings lens(double radius, double gain = 4) {
  LensSettings settings;
  settings.radius = radius;
  settings.highlights.gain = gain;
  return settings;
}

// Lamps, with a translucent part, a hole and two broken pixels.
Picture troubled_picture(Size size, int colours, unsigned seed) {
  const Rect area{0, 0, size.width, size.height};
  Picture picture = colours == 3 ? lamps_picture(area, seed) : noise_picture(area, 1, seed);
  for (const Rect pixel : tiles_over({0, 0, size.width / 3, size.height / 2}, {1, 1})) {
    picture.at(pixel.x, pixel.y)[colours] = pixel.x < size.width / 6 ? 0.4F : 0;
  }
  picture.at(size.width / 2, size.height / 2)[0] = NAN;
  picture.at(size.width - 2, 1)[colours] = INFINITY;
  return picture;
}

TEST(Blur, MatchesTheReferenceAtFullSizeOnEveryTarget) {
  std::mt19937 random(1);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (unsigned trial = 0; trial < 24; ++trial) {
    LensSettings settings = lens(between(0.8, 12), trial % 2 == 0 ? 4 : between(0, 7));
    settings.highlights.threshold = between(0, 0.9);
    settings.edges = static_cast<Edges>(trial % 4);
    settings.clip_extent = trial % 8 != 3;
    settings.fringe = trial % 5 == 0 ? between(-1, 1) : 0;
    settings.shape.squeeze = between(0.8, 2);
    settings.shape.components = 5 + static_cast<int>(trial % 4);
    settings.shape.aperture = trial % 3 == 0 ? Aperture::blades : Aperture::round;
    settings.shape.blades = 3;
    const Picture input =
        troubled_picture({static_cast<int>(between(9, 600)), static_cast<int>(between(9, 150))},
                         trial % 7 < 2 ? 1 : 3, trial);
    for_each_target([&](const char* target) {
      EXPECT_LT(error_against_reference(input, settings, blur(input, settings)), 2e-5)
          << target << ", trial " << trial;
    });
  }
}

std::vector<Shape> round_shapes() {
  std::vector<Shape> shapes(11);
  shapes[1].components = 1;
  shapes[2].components = 3;
  shapes[3].components = 12;
  shapes[4].kernel = KernelFamily::classic;
  shapes[5].kernel = KernelFamily::classic;
  shapes[5].components = 1;
  shapes[6].softness = 0.6;
  shapes[7].rim = 1;
  shapes[8].hole = 0.9;
  shapes[9].profile = {{0, 0.1}, {0.5, 0}, {0.6, 1}, {0.7, 0}};
  shapes[10].squeeze = 3;
  return shapes;
}

// The grid is coarsest, for its radius, just after the blur begins to reduce.
double first_reduced_radius(const Shape& shape) {
  const Planner planner(shape);
  double radius = 1;
  while (planner.grid(Light::ordinary, radius).is_pixels()) {
    radius *= 1.01;
  }
  return radius;
}

Picture hard_edges() {
  Picture picture = lamps_picture({0, 0, 330, 290}, 2);
  picture.fill({100, 80, 90, 400}, {1, 1, 0, 1});
  picture.fill({190, 0, 70, 170}, {0, 0, 0, 1});
  return picture;
}

TEST(Blur, MatchesTheReferenceOnAReducedGridForEveryRoundShape) {
  const Picture input = hard_edges();
  int index = 0;
  for (const Shape& shape : round_shapes()) {
    for (const double radius : {first_reduced_radius(shape), 90.0}) {
      LensSettings settings = lens(radius, index % 2 == 0 ? 4 : 0);
      settings.shape = shape;
      settings.edges = static_cast<Edges>(index / 2 % 4);
      EXPECT_LT(error_against_reference(input, settings, blur(input, settings), 100), 2e-3)
          << "shape " << index / 2 << ", radius " << radius;
      ++index;
    }
  }
}

TEST(Blur, MatchesTheReferenceOnAReducedGridWithEverythingAtOnceOnEveryTarget) {
  for (const Aperture aperture : {Aperture::round, Aperture::blades}) {
    const Picture input = troubled_picture({700, 300}, 3, 3);
    LensSettings settings = lens(aperture == Aperture::round ? 45 : 170, 6);
    settings.shape.aperture = aperture;
    settings.shape.blades = 5;
    settings.fringe = 0.5;
    for_each_target([&](const char* target) {
      EXPECT_LT(error_against_reference(input, settings, blur(input, settings), 30), 2e-3)
          << target;
    });
  }
}

TEST(Blur, DoesNotJumpWhereItBeginsToReduce) {
  const Picture input = hard_edges();
  for (const Shape& shape : round_shapes()) {
    const Planner planner(shape);
    double above = first_reduced_radius(shape);
    double below = above / 1.01;
    while (above - below > 1e-6) {
      const double middle = (above + below) / 2;
      (planner.grid(Light::ordinary, middle).is_pixels() ? below : above) = middle;
    }
    LensSettings settings = lens(below, 0);
    settings.shape = shape;
    const Picture direct = blur(input, settings);
    settings.radius = above;
    EXPECT_LT(largest_difference(direct, blur(input, settings)), 2e-3) << "at " << above;
  }
}

TEST(Blur, DoesNotJumpWhereTheFftTakesOverFromThePasses) {
  const Picture input = hard_edges();
  for (const Shape& shape : round_shapes()) {
    const Planner planner(shape);
    const auto is_separable = [&](double radius) {
      return planner.way(Light::ordinary, radius, {}).is_separable;
    };
    double below = 1;
    double above = 500;
    ASSERT_TRUE(is_separable(below) && !is_separable(above));
    while (above - below > 1e-7) {
      const double middle = (above + below) / 2;
      (is_separable(middle) ? below : above) = middle;
    }
    LensSettings settings = lens(below);
    settings.shape = shape;
    const Picture by_passes = blur(input, settings);
    settings.radius = above;
    // The FFT's round-off is a millionth of the weighted highlights, which reach 16.
    EXPECT_LT(largest_difference(by_passes, blur(input, settings)), 3 * 16e-6) << "at " << above;
  }
}

TEST(Blur, GivesTheSameBitsForAnyRequestsAndThreads) {
  Picture input = troubled_picture({1300, 620}, 3, 4);
  input.set(700, 255, {900, 500, 100, 1});
  for (const Aperture aperture : {Aperture::round, Aperture::blades}) {
    for (const double radius : {5, 33, 210}) {
      LensSettings settings = lens(radius);
      settings.shape.aperture = aperture;
      settings.edges = radius == 33 ? Edges::wrap : Edges::ignore;
      const Picture whole = blur(input, settings);
      EXPECT_TRUE(whole.pixels == blur(input, settings, {{97, 61}, 1}).pixels) << radius;
      EXPECT_TRUE(whole.pixels == blur(input, settings, {{4096, 128}, 3}).pixels) << radius;
    }
  }
}

}  // namespace
}  // namespace bokeh::test
