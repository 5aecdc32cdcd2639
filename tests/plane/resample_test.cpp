#include "core/plane/resample.h"

#include <gtest/gtest.h>

#include "tests/support/planes.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

// The B-spline as a sum of truncated powers, which shares nothing with the recurrence under test.
// With `integrals` = 1, its integral up to t.
double spline_formula(int degree, double t, int integrals = 0) {
  t = std::min(t, 0.5 * (degree + 1));
  double sum = 0;
  double binomial = 1;
  for (int k = 0; k <= degree + 1; ++k) {
    sum += binomial * std::pow(std::max(0.0, t + 0.5 * (degree + 1) - k), degree + integrals);
    binomial *= -(degree + 1.0 - k) / (k + 1);
  }
  return sum / std::tgamma(degree + integrals + 1);
}

double reducing_weight(int degree, double step, int sample, int pixel) {
  if (step == 1) {
    return sample == pixel ? 1 : 0;
  }
  return spline_formula(degree, (pixel + 0.5) / step - sample, 1) -
         spline_formula(degree, (pixel - 0.5) / step - sample, 1);
}

double enlarging_weight(int degree, double step, int sample, int pixel) {
  if (step == 1) {
    return sample == pixel ? 1 : 0;
  }
  return spline_formula(degree, pixel / step - sample);
}

// Σ weight_x(u) · weight_y(v) · plane(u, v).
template <class Across, class Down>
double weighted_sum(const Plane& plane, const Across& across, const Down& down) {
  const Rect area = plane.area();
  std::vector<double> weights;
  for (int u = area.x; u < area.right(); ++u) {
    weights.push_back(across(u));
  }
  double sum = 0;
  for (int v = area.y; v < area.bottom(); ++v) {
    const double weight = down(v);
    for (int u = area.x; u < area.right() && std::abs(weight) > 1e-12; ++u) {
      sum += weight * weights[u - area.x] * plane.sample(u, v);
    }
  }
  return sum;
}

Grid random_grid(std::mt19937& random) {
  const auto step = [&] {
    const int kind = whole_between(random, 0, 5);
    return kind < 2 ? kind + 1 : std::exp(number_between(random, 0.1, 3));
  };
  return {step(), step(), 1 + 2 * whole_between(random, 0, 2)};
}

TEST(Spline, FollowsItsFormula) {
  for (const int degree : {1, 2, 3, 5, 6, 11}) {
    for (int i = -60; i <= 60; ++i) {
      EXPECT_NEAR(bspline(degree, i / 8.0), spline_formula(degree, i / 8.0), 1e-9) << degree;
    }
  }
}

TEST(Reduce, IntegratesEachSplineOverThePixelsOnEveryTarget) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 30; ++trial) {
    const Grid grid = random_grid(random);
    const Rect area = random_area(random, 170);
    const Plane plane = trial % 5 == 0 ? Plane::uniform(area, 0.7F) : noise_plane(random, area);
    for_each_target([&](const char* target) {
      const Plane reduced = reduce({&plane, 1}, grid)[0];
      ASSERT_EQ(reduced.area(), samples_touching(area, grid));
      const auto expected = [&](int i, int j) {
        return weighted_sum(
            plane, [&](int x) { return reducing_weight(grid.degree, grid.step_x, i, x); },
            [&](int y) { return reducing_weight(grid.degree, grid.step_y, j, y); });
      };
      EXPECT_LT(sampled_error(reduced, grow(reduced.area(), {1, 1}), expected, 40), 2e-6)
          << target << ", trial " << trial;
    });
  }
}

TEST(Enlarge, SumsTheSplinesOnEveryTarget) {
  std::mt19937 random(8);
  for (int trial = 0; trial < 30; ++trial) {
    const Grid grid = random_grid(random);
    const Rect area = random_area(random, 170);
    const Plane samples = noise_plane(random, samples_touching(area, grid));
    for_each_target([&](const char* target) {
      const auto expected = [&](int x, int y) {
        return weighted_sum(
            samples, [&](int i) { return enlarging_weight(grid.degree, grid.step_x, i, x); },
            [&](int j) { return enlarging_weight(grid.degree, grid.step_y, j, y); });
      };
      EXPECT_LT(sampled_error(enlarge({&samples, 1}, grid, area)[0], area, expected, 40), 2e-6)
          << target << ", trial " << trial;
    });
  }
}

TEST(Reduce, KeepsAFlatLevelFromExactlyThePixelsThatTouch) {
  std::mt19937 random(9);
  for (int trial = 0; trial < 50; ++trial) {
    const Grid grid = random_grid(random);
    const Rect samples = random_area(random, 12);
    const Planes flat{Plane::filled(pixels_touching(samples, grid), 0.5F)};
    EXPECT_LT(sampled_error(reduce(flat, grid)[0], samples, [](int, int) { return 0.5; }), 1e-6);
  }
}

}  // namespace
}  // namespace bokeh::test
