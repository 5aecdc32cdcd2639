#include "core/plane/smooth.h"

#include <cmath>
#include <vector>

namespace bokeh {
namespace {

constexpr int rounds = 2;
// Keeps the tails from fading into denormal numbers, which are slow.
constexpr float floor_level = 1e-25F;

void smooth_columns(const Plane& plane, float decay) {
  const Rect area = plane.area();
  for (int pass = 0; pass < 2 * rounds; ++pass) {
    const std::vector<float> outside(area.width);
    const float* before = outside.data();
    for (int i = 0; i < area.height; ++i) {
      float* const row = plane.row(pass % 2 == 0 ? area.y + i : area.bottom() - 1 - i);
      for (int x = 0; x < area.width; ++x) {
        row[x] += decay * (before[x] - row[x]) + floor_level;
      }
      before = row;
    }
  }
}

Plane transposed(const Plane& plane) {
  const Rect area = plane.area();
  Plane result = Plane::dense({area.y, area.x, area.height, area.width});
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      *result.at(y, x) = *plane.at(x, y);
    }
  }
  return result;
}

}  // namespace

Plane smoothed(const Plane& plane, double deviation) {
  // One round with the decay k has the variance 2k / (1 - k)².
  const double variance = deviation * deviation / rounds;
  const auto decay = static_cast<float>(variance / (1 + variance + std::sqrt(1 + 2 * variance)));
  Plane result = plane;
  for (int axis = 0; axis < 2; ++axis) {
    result = transposed(result);
    smooth_columns(result, decay);
  }
  return result;
}

}  // namespace bokeh
