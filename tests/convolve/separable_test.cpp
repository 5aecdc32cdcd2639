#include "core/convolve/separable.h"

#include <gtest/gtest.h>

#include "tests/support/planes.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

RoundKernel disc(KernelFamily family, int components) {
  Shape shape;
  shape.kernel = family;
  shape.components = components;
  return round_kernel(shape);
}

// Level but for a few samples, as weights are.
Plane spotted_plane(std::mt19937& random, Rect area) {
  Plane plane = Plane::filled(area, 0.25F);
  for (std::size_t i = 0; i < area.count() / 500; ++i) {
    *plane.at(area.x + whole_between(random, 0, area.width - 1),
              area.y + whole_between(random, 0, area.height - 1)) = 1;
  }
  return plane;
}

// Dark but for a slanting band, as a slice of a depth map is.
Plane banded_plane(std::mt19937& random, Rect area) {
  Plane plane = noise_plane(random, area);
  const double slope = number_between(random, -3, 3);
  const int middle = whole_between(random, 0, area.width);
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      plane.row(area.y + y)[x] *= std::abs(x - middle - slope * y) < 4 ? 1 : 0;
    }
  }
  return plane;
}

TEST(Taps, AreTheKernelsMeanOverEachPixel) {
  for (const double radius : {0.3, 0.7, 2.5, 17.3}) {
    for (const int components : {1, 5, 12}) {
      const RoundKernel kernel = disc(KernelFamily::clean, components);
      const Taps taps = make_taps(kernel, radius / 2, radius);
      const ReferenceKernel expected(kernel, radius / 2, radius);
      ASSERT_EQ(taps.reach, expected.reach());
      for (const Rect tap : tiles_over(grow({0, 0, 1, 1}, taps.reach), {1, 1})) {
        ASSERT_NEAR(taps.at(tap.x, tap.y), expected.at(tap.x, tap.y), 1e-6 * expected.at(0, 0));
      }
    }
  }
}

// The published weights of 6 components reach 100 and cancel to 1.
TEST(Taps, HaveNoTermMuchLargerThanTheirSum) {
  const Taps taps = make_taps(disc(KernelFamily::classic, 6), 50, 50);
  EXPECT_LE(taps.terms.size(), 12);
  for (const Term& term : taps.terms) {
    for (const Rect tap : tiles_over({0, 0, taps.reach.width + 1, taps.reach.height + 1}, {1, 1})) {
      ASSERT_LT(std::abs(term.horizontal[tap.x] * term.vertical[tap.y]), 1.5 * taps.at(0, 0));
    }
  }
}

TEST(SeparableEngine, MatchesTheReferenceOnEveryTarget) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const bool classic = trial % 2 == 0;
    const RoundKernel kernel = disc(classic ? KernelFamily::classic : KernelFamily::clean,
                                    whole_between(random, 1, classic ? 6 : 12));
    const double radius_y = std::exp(number_between(random, std::log(0.2), std::log(45)));
    const double radius_x = trial % 3 == 0 ? radius_y * number_between(random, 0.25, 2) : radius_y;
    const ReferenceKernel reference(kernel, radius_x, radius_y);
    const auto engine = make_separable_engine(make_taps(kernel, radius_x, radius_y));
    const Rect area = random_area(random, 140);
    // Planes that hold their margin are used in place, and others are padded with zeros.
    const Planes planes{noise_plane(random, grow(area, engine->reach())), noise_plane(random, area),
                        spotted_plane(random, area),
                        banded_plane(random, grow(area, engine->reach()))};
    for_each_target([&](const char* target) {
      const Planes results = engine->convolve(planes, area);
      for (std::size_t i = 0; i < planes.size(); ++i) {
        EXPECT_LT(convolution_error(results[i], reference, planes[i]), 1e-5)
            << target << ", trial " << trial;
      }
    });
  }
}

TEST(SeparableEngine, SpendsNothingOnFlatOrRepeatedPlanes) {
  std::mt19937 random(3);
  const auto engine = make_separable_engine(make_taps(disc(KernelFamily::clean, 5), 4, 4));
  const Rect area{0, 0, 20, 20};
  const Plane noise = noise_plane(random, area);
  const Planes results =
      engine->convolve(Planes{noise, Plane::uniform(grow(area, {9, 9}), 0.5F), noise}, area);
  EXPECT_TRUE(results[1].same_as(Plane::uniform(area, 0.5F)));
  EXPECT_TRUE(results[0].same_as(results[2]));
}

}  // namespace
}  // namespace bokeh::test
