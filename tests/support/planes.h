// Planes for the engines' tests.
#pragma once

#include <algorithm>
#include <cmath>
#include <random>

#include "core/convolve/reference.h"

namespace bokeh::test {

inline int whole_between(std::mt19937& random, int low, int high) {
  return std::uniform_int_distribution(low, high)(random);
}

inline double number_between(std::mt19937& random, double low, double high) {
  return std::uniform_real_distribution(low, high)(random);
}

inline Rect random_area(std::mt19937& random, int longest) {
  return {whole_between(random, -50, 50), whole_between(random, -50, 50),
          whole_between(random, 1, longest), whole_between(random, 1, longest)};
}

// From 0 to 1, with NaN in the spare floats, where no result may come from.
inline Plane noise_plane(std::mt19937& random, Rect area) {
  Plane plane = Plane::filled(area, NAN);
  for (int y = area.y; y < area.bottom(); ++y) {
    std::generate_n(plane.row(y), area.width,
                    [&] { return static_cast<float>(number_between(random, 0, 1)); });
  }
  return plane;
}

// The largest |plane − expected(x, y)| at the corners of an area and at seeded places in it.
template <class Expected>
double sampled_error(const Plane& plane, Rect area, const Expected& expected, int places = 150) {
  std::mt19937 random(places);
  double largest = 0;
  for (int i = 0; i < places; ++i) {
    const int x =
        area.x + (i < 4 ? i % 2 * (area.width - 1) : whole_between(random, 0, area.width - 1));
    const int y =
        area.y + (i < 4 ? i / 2 * (area.height - 1) : whole_between(random, 0, area.height - 1));
    const double error = std::abs(plane.sample(x, y) - expected(x, y));
    largest = std::isnan(error) ? INFINITY : std::max(largest, error);
  }
  return largest;
}

inline double convolution_error(const Plane& result, const ReferenceKernel& kernel,
                                const Plane& source) {
  return sampled_error(result, result.area(),
                       [&](int x, int y) { return kernel.convolve(source, x, y); });
}

}  // namespace bokeh::test
