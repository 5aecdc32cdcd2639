// Small squares all over a photo, and how rough each of them is.
#pragma once

#include <array>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::noise {

inline constexpr double level = 1.0 / 255;
// Along the axis of luminance, which is three channels long: a little more than rounding to 8 bits
// adds.
inline constexpr double rounding_variance = 0.3 * level * level;

// Second differences leave out shading. They are taken between pixels that lie so far apart.
inline constexpr std::array lags{1, 2, 4};
// The variance of white noise that would give those at each lag.
using Variances = std::array<double, lags.size()>;

struct Patch {
  Rect area;
  bool is_sparse = false;  // One in four is, always in the same places.
  double brightness = 0;
  std::array<Variances, 3> variances{};  // For each of the noise's axes.

  double loudness() const { return variances[0].front() + variances[0].back(); }
};

struct Patches {
  std::vector<Patch> even;  // Those that may show noise alone, the quietest first.
  std::size_t edges = 0;    // How many show edges,
  std::size_t flat = 0;     // and how many nothing at all.
};

// Those that are clipped, transparent or not finite are left out.
Patches measure_patches(const Host& host, const Image& image, Rect area);

// A plane for each of the noise's axes, or none if a pixel is transparent or not finite.
Planes read_axes(const Reader& read, const Image& image, Rect area);

}  // namespace bokeh::noise
