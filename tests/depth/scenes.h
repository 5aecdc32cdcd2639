// The depth operations run through GEGL, and measures of their results.
#pragma once

#include <functional>

#include "tests/depth/drawn_maps.h"
#include "tests/gegl/points.h"

namespace bokeh::test {

inline constexpr const char* depth_operation = "bokeh:depth-of-field";
inline constexpr const char* tilt_operation = "bokeh:tilt-shift";

// The largest value that a measure takes over an area.
double largest_over(Rect area, const PerPixel& measure);

Picture depth_of_field(const Picture& input, const Picture& map, const Properties& properties);
Picture tilt_shift(const Picture& input, const Properties& properties);

// Each row of the picture as bokeh:blur at that row's radius gives it.
Picture blurred_row_by_row(const Picture& input, const std::function<double(int y)>& radius);

}  // namespace bokeh::test
