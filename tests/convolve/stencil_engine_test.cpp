#include "core/convolve/stencil_engine.h"

#include <gtest/gtest.h>

#include <numeric>

#include "core/convolve/fft.h"
#include "core/convolve/fourier.h"
#include "core/convolve/stamp.h"
#include "core/plane/survey.h"
#include "tests/support/planes.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

// With no symmetry, so that a mirrored or moved result shows.
Stencil random_stencil(std::mt19937& random, int longest_reach) {
  Stencil stencil = Stencil::zeros(whole_between(random, 0, longest_reach),
                                   whole_between(random, 0, longest_reach));
  for (float& tap : stencil.taps) {
    tap = static_cast<float>(std::pow(number_between(random, 0, 1), 8));
  }
  const double total = std::accumulate(stencil.taps.begin(), stencil.taps.end(), 0.0);
  for (float& tap : stencil.taps) {
    tap = static_cast<float>(tap / total);
  }
  return stencil;
}

TEST(StencilEngines, MatchTheReferenceOnEveryTarget) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 12; ++trial) {
    Stencil stencil = random_stencil(random, trial < 9 ? 40 : 190);
    const Size reach{stencil.reach_x + trial % 2, stencil.reach_y};
    const auto make = trial % 3 == 0 ? make_intense_engine : make_fft_engine;
    const auto engine = make(reach, [&] { return stencil; });
    const Rect area = random_area(random, 400);
    const Planes planes{noise_plane(random, grow(area, reach)), noise_plane(random, area),
                        noise_plane(random, random_area(random, 200))};
    const ReferenceKernel reference(stencil);
    for_each_target([&](const char* target) {
      const Planes results = engine->convolve(planes, area);
      for (std::size_t i = 0; i < planes.size(); ++i) {
        EXPECT_LT(convolution_error(results[i], reference, planes[i]), 1e-5)
            << target << ", trial " << trial << ", plane " << i;
      }
    });
  }
}

template <class Real>
void expect_every_length_to_match(double tolerance) {
  std::mt19937 random(8);
  Stencil stencil = random_stencil(random, 6);
  const Size reach{6, 6};
  for (int length = 16; length <= 1280; length = fourier_length(length + 1)) {
    // Some stencils are even, and so have a real spectrum.
    if (length % 3 == 0) {
      std::copy_n(stencil.taps.begin(), stencil.taps.size() / 2, stencil.taps.rbegin());
    } else {
      stencil = random_stencil(random, 6);
    }
    for (const Rect area : {Rect{-3, 5, length - 12, 3}, Rect{7, 0, 4, length - 13}}) {
      const Planes planes{noise_plane(random, grow(area, reach))};
      const Size size = transform_size({area.width, area.height}, reach);
      for_each_target([&](const char* target) {
        const Planes results{Plane::dense(area)};
        convolve_by_fft(make_spectrum<Real>(stencil, reach, size), planes, area, results);
        EXPECT_LT(convolution_error(results[0], ReferenceKernel(stencil), planes[0]), tolerance)
            << target << ", length " << length;
      });
    }
  }
}

TEST(Fft, MatchesTheReferenceAtEveryLengthOnEveryTarget) {
  expect_every_length_to_match<float>(2e-6);
  expect_every_length_to_match<double>(2e-7);
}

TEST(Stamps, MatchTheReferenceOnEveryTarget) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 20; ++trial) {
    const Stencil stencil = random_stencil(random, 15);
    const Rect area = random_area(random, 60);
    const Plane plane = noise_plane(random, grow(area, {stencil.reach_x, stencil.reach_y}));
    std::size_t lit = 0;
    for (const Rect pixel : tiles_over(plane.area(), {1, 1})) {
      float& value = *plane.at(pixel.x, pixel.y);
      value = value > 0.9F ? value : 0;
      lit += value > 0 ? 1 : 0;
    }
    for_each_target([&](const char* target) {
      EXPECT_EQ(count_lit(plane, plane.area()), lit) << target;
      EXPECT_LT(convolution_error(convolve_by_stamps(stencil, plane, area),
                                  ReferenceKernel(stencil), plane),
                1e-7)
          << target << ", trial " << trial;
    });
  }
}

template <class Real>
void expect_nothing_outside_the_stencil(float level) {
  std::mt19937 random(6);
  const Stencil stencil = random_stencil(random, 20);
  const Size reach{stencil.reach_x, stencil.reach_y};
  const Rect area{-60, -60, 120, 120};
  const Planes planes{Plane::filled(grow(area, reach), 0), Plane::filled(grow(area, reach), 0)};
  *planes[0].at(0, 0) = level;
  const Planes results{Plane::dense(area), Plane::dense(area)};
  const Size size = transform_size({area.width, area.height}, reach);
  convolve_by_fft(make_spectrum<Real>(stencil, reach, size), planes, area, results);
  EXPECT_EQ(count_lit(results[0], area), count_lit(results[0], grow({0, 0, 1, 1}, reach)));
  EXPECT_GT(count_lit(results[0], area), 0);
  EXPECT_EQ(count_lit(results[1], area), 0);
}

TEST(Fft, LeavesNoRoundOffAroundAPointOrInItsPartnerPlane) {
  expect_nothing_outside_the_stencil<float>(20);
  expect_nothing_outside_the_stencil<double>(6e7F);
}

TEST(StencilEngines, IntenseLightKeepsAFaintDiscBesideABrightArea) {
  std::mt19937 random(7);
  Stencil stencil = random_stencil(random, 20);
  const auto engine = make_intense_engine({20, 20}, [&] { return stencil; });
  const Rect area{0, 0, 200, 200};
  for (const float level : {90.0F, 1000.0F, 6e7F}) {
    const Planes parts{Plane::uniform({0, 0, 140, 200}, level),
                       Plane::uniform({180, 99, 1, 1}, 20)};
    const Plane plane = sum_over(parts, area);
    const ReferenceKernel reference(stencil);
    EXPECT_LT(sampled_error(engine->convolve({&plane, 1}, area)[0], {161, 80, 39, 40},
                            [&](int x, int y) { return reference.convolve(plane, x, y); }),
              1e-4)
        << level;
  }
}

TEST(StencilEngines, DrawNothingForFlatPlanes) {
  int draws = 0;
  const auto engine = make_fft_engine({3, 3}, [&] {
    ++draws;
    return Stencil{0, 0, {1}};
  });
  const Rect area{0, 0, 8, 8};
  engine->convolve(Planes{Plane::uniform(grow(area, {3, 3}), 1)}, area);
  EXPECT_EQ(draws, 0);
  engine->convolve(Planes{Plane::filled(area, 1)}, area);
  engine->convolve(Planes{Plane::filled(area, 2)}, area);
  EXPECT_EQ(draws, 1);
}

}  // namespace
}  // namespace bokeh::test
