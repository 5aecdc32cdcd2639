// A thin lens on a sensor whose longer side is 36 mm.
#pragma once

#include <algorithm>

#include "core/plane/rect.h"

namespace bokeh {

// No blur has a larger radius, in pixels.
inline constexpr double largest_radius = 2000;

// docs/properties.md defines each field.
struct Camera {
  double f_number = 1.8;
  double focal_length = 85;
  double subject_distance = 3;
  double distance_unit = 1;

  // In metres. Any nearer, and the picture would lie ever further behind the lens.
  double nearest_focus() const { return 1.1 * focal_length / 1000; }

  // Of the circle of confusion of a point at infinity, in the pixels of a picture.
  double radius_in(Size picture) const {
    constexpr double sensor = 36;
    const double distance = 1000 * std::max(subject_distance, nearest_focus());
    return focal_length * focal_length / (2 * f_number * (distance - focal_length)) / sensor *
           std::max(picture.width, picture.height);
  }
};

}  // namespace bokeh
