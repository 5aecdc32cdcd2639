// What counts as sharp.
#pragma once

#include "core/plane/arithmetic.h"

namespace bokeh {

// A disc of this radius stays inside its pixel, so a pixel with no more blur than that is sharp.
inline constexpr float sharp_radius = 0.4F;
// From this radius on, a blur plainly shows.
inline constexpr float blurred_radius = 1.5F;

// From 0 for a sharp pixel to 1 for a blurred one.
inline float blurriness(float radius) {
  return ramp(std::abs(radius), sharp_radius, blurred_radius);
}

}  // namespace bokeh
