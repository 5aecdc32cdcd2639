// Depth maps, and the depth operations run through GEGL.
#pragma once

#include <functional>

#include "tests/gegl/points.h"

namespace bokeh::test {

inline constexpr const char* depth_operation = "bokeh:depth-of-field";
inline constexpr const char* tilt_operation = "bokeh:tilt-shift";

using PerPixel = std::function<float(int x, int y)>;

// Opaque and grey.
Picture map_of(Rect area, const PerPixel& depth);
// A floor that comes nearer towards the bottom, a box on it, and a ball with a soft outline.
Picture slopes_and_outlines(Rect area);

// The largest value that a measure takes over an area.
double largest_over(Rect area, const PerPixel& measure);
double difference_over(Rect area, const Picture& a, const Picture& b);

Picture depth_of_field(const Picture& input, const Picture& map, const Properties& properties);
Picture tilt_shift(const Picture& input, const Properties& properties);

// Each row of the picture as bokeh:blur at that row's radius gives it.
Picture blurred_row_by_row(const Picture& input, const std::function<double(int y)>& radius);

}  // namespace bokeh::test
