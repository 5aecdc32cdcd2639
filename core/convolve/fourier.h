// The plan of a 1-D Fourier transform: its passes and their twiddle factors.
#pragma once

#include <vector>

namespace bokeh {

// The shortest length from `least` on that transforms quickly. It is a multiple of max_lanes.
int fourier_length(int least);

// One pass of Cooley and Tukey's algorithm. It works on blocks of radix · span values, and each
// butterfly takes `radix` values that lie `span` apart.
template <class Real>
struct FourierPass {
  int radix = 0;
  int span = 0;
  // For each butterfly of a block, the real and imaginary parts of its factors from the second on.
  std::vector<Real> twiddles;
};

// From the longest span down to 1, for a length that fourier_length() gave. Safe between threads.
template <class Real>
const std::vector<FourierPass<Real>>& fourier_passes(int length);

}  // namespace bokeh
