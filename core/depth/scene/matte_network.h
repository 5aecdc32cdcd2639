// The small U-Net that refines a matte. tools/matte trains it, and docs/depth-method.md says how.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/plane/plane.h"

namespace bokeh::depth {

inline constexpr int network_inputs = 8;
inline constexpr int network_levels = 4;
// An area's sides are multiples of this, so that it can be halved for each level.
inline constexpr int network_unit = 1 << (network_levels - 1);

// A convolution that takes all beyond its area for zero.
struct NetworkLayer {
  int inputs = 0;
  int outputs = 0;
  int side = 3;
  std::vector<float> biases;
  std::vector<float> weights;  // By output, input, row and column.
};

// Two for each level on the way down, with the means of 2 × 2 samples between levels. Then one for
// each level on the way up, whose result is enlarged and added to that of the way down. The last
// makes one plane of those, and is the only one that keeps its values below zero.
const std::vector<NetworkLayer>& network_layers();

// The features are dense, and share one area.
Plane run_network(std::span<const Plane> features);
// What the tests compare it with.
Plane run_network_slowly(std::span<const Plane> features);

}  // namespace bokeh::depth
