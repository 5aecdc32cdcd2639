#include "core/depth/map/denoise.h"

#include <cmath>
#include <cstdlib>
#include <vector>

namespace bokeh::depth {
namespace {

// Depths that differ by less than this are taken for one surface.
constexpr float noise = 0.06F;

}  // namespace

// The mean of the pixels around that are on the same surface, weighed by a tent.
Plane denoised(const Plane& depth, Rect area) {
  constexpr int reach = denoise_margin;
  Plane result = Plane::dense(area);
  std::vector<float> sums;
  std::vector<float> weights;
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const own = depth.at(area.x, y);
    sums.assign(area.width, 0);
    weights.assign(area.width, 0);
    for (const Rect offset : tiles_over({-reach, -reach, 2 * reach + 1, 2 * reach + 1}, {1, 1})) {
      const float* const other = depth.at(area.x + offset.x, y + offset.y);
      const auto weight =
          static_cast<float>((reach + 1 - std::abs(offset.x)) * (reach + 1 - std::abs(offset.y)));
      for (int x = 0; x < area.width; ++x) {
        const float step = other[x] - own[x];
        const float kept = std::abs(step) <= noise ? step : 0;
        const float counted = std::abs(step) <= noise ? weight : 0;
        sums[x] += weight * kept;
        weights[x] += counted;
      }
    }
    float* const out = result.row(y);
    for (int x = 0; x < area.width; ++x) {
      out[x] = own[x] + sums[x] / weights[x];
    }
  }
  return result;
}

}  // namespace bokeh::depth
