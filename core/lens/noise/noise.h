// Measures a photo's noise, in the places where it shows nothing else.
#pragma once

#include <array>
#include <vector>

#include "core/tiles/filter.h"

namespace bokeh {

// Noise is measured in the square roots of the linear colours, where a camera's is about the same
// at any brightness. These are its axes there: luminance, and two of colour.
inline constexpr std::array<std::array<float, 3>, 3> noise_axes{
    {{0.57735F, 0.57735F, 0.57735F}, {0.70711F, 0, -0.70711F}, {0.40825F, -0.81650F, 0.40825F}}};

// The noise along one axis.
struct NoiseChannel {
  static constexpr int bands = 8;

  // Its deviation in each of some equal bands of brightness, which is the mean of those roots.
  std::array<float, bands> deviations{};
  // It is like white noise that was blurred by a Gaussian of this deviation, in pixels.
  double coarseness = 0;
};

using Noise = std::array<NoiseChannel, 3>;

// Reads small patches all over an area of the image. A drawing has no noise.
Noise measure_noise(const Host& host, const Image& image, Rect area);

// The taps of that Gaussian. Their squares add up to 1, so they keep the deviation of white noise.
std::vector<float> noise_taps(double coarseness);

}  // namespace bokeh
