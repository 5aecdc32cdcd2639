// Measures the disc that a lamp has opened into, in 8-bit levels of its brightest channel.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "tests/support/pictures.h"

namespace bokeh::test {

struct Disc {
  double level = 0;   // Above its surroundings.
  double rim = 0;     // From 80 % of that to 20 %, in radii.
  double radius = 0;  // Where it has half of it.
};

// The median around a circle.
inline double level_around(const Picture& picture, double x, double y, double distance) {
  constexpr int directions = 48;
  std::vector<double> levels;
  for (int i = 0; i < directions; ++i) {
    const double angle = 2 * std::numbers::pi * i / directions;
    const Rect pixel{static_cast<int>(std::lround(x + distance * std::cos(angle))),
                     static_cast<int>(std::lround(y + distance * std::sin(angle))), 1, 1};
    if (contains(picture.area, pixel)) {
      const float* const colour = picture.at(pixel.x, pixel.y);
      levels.push_back(255 * to_srgb(*std::max_element(colour, colour + picture.colours)));
    }
  }
  std::ranges::sort(levels);
  return levels.at(levels.size() / 2);
}

// `radius` is the one that it should have.
inline Disc measure_disc(const Picture& picture, double x, double y, double radius) {
  const double floor = level_around(picture, x, y, 1.5 * radius);
  const double level = level_around(picture, x, y, 0.4 * radius) - floor;
  const auto crossing = [&](double share) {
    double distance = 0.4 * radius;
    while (distance < 1.5 * radius &&
           level_around(picture, x, y, distance) > floor + share * level) {
      distance += 0.25;
    }
    return distance;
  };
  return {level, (crossing(0.2) - crossing(0.8)) / radius, crossing(0.5)};
}

}  // namespace bokeh::test
