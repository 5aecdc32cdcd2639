// What each way of convolving costs, in nanoseconds for one sample of one plane.
//
// The figures are fitted to `scripts/bench core` on one AVX2 machine. They are fixed, so that
// pixels never depend on timing.
#pragma once

#include "core/plane/rect.h"

namespace bokeh {

// With this many terms.
double separable_cost(Size reach, int terms);

// The area that one transform should give, and the cost for an area of that size or less.
Size fft_tile(Size reach);
double fft_cost(Size reach, Size area);

// For each lit sample.
double stamp_cost(Size reach);

// For each pixel, of reducing it to a grid and enlarging it again.
double resampling_cost(double step_x, double step_y, int degree);
// For each pixel, of reading and weighing the margin again around each tile at full size.
double margin_cost(Size reach);

}  // namespace bokeh
