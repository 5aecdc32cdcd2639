// A round kernel, sampled on a grid as a sum of real separable terms.
#pragma once

#include <vector>

#include "core/kernel/round_kernel.h"
#include "core/plane/resample.h"

namespace bokeh {

// Two symmetric 1-D filters, each from its centre tap outwards.
struct Term {
  std::vector<double> horizontal;
  std::vector<double> vertical;
};

// The kernel is the sum of its terms, and adds up to 1. The terms are orthogonal, so nothing
// cancels in float. There are at most two for each component, the largest first.
struct Taps {
  Size reach;
  std::vector<Term> terms;

  // The 2-D kernel, within its reach.
  double at(int x, int y) const;
};

// A term that is smaller than this share of the largest is below float's round-off.
inline constexpr double term_below_round_off = 1e-7;

// Terms below the negligible share are left out.
// The radii are in pixels. Along an axis of pixels a tap is the kernel's mean over its pixel. Along
// a reduced axis the taps are fitted so that reducing, convolving and enlarging do the same.
Taps make_taps(const RoundKernel& kernel, double radius_x, double radius_y, const Grid& grid = {},
               double negligible_term = term_below_round_off);

}  // namespace bokeh
