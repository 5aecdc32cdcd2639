#include "core/convolve/stamp.h"

#include <algorithm>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/convolve/stamp.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

struct Light {
  int x;
  int y;
  float value;
};

// Row by row.
std::vector<Light> find_lights(const Plane& plane, Rect area) {
  std::vector<Light> lights;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); x += lanes) {
      const float* const values = plane.at(x, y);
      if (hn::AllTrue(floats, hn::Eq(hn::LoadU(floats, values), hn::Zero(floats)))) {
        continue;
      }
      for (int i = 0; i < std::min(lanes, area.right() - x); ++i) {
        if (values[i] != 0) {
          lights.push_back({x + i, y, values[i]});
        }
      }
    }
  }
  return lights;
}

HWY_INLINE void add_scaled(double scale, const float* taps, int count, double* HWY_RESTRICT sums) {
  for (int i = 0; i < count; ++i) {
    sums[i] += scale * taps[i];
  }
}

}  // namespace

Plane convolve_by_stamps(const Stencil& stencil, const Plane& plane, Rect area) {
  const std::vector<Light> lights =
      find_lights(plane, grow(area, {stencil.reach_x, stencil.reach_y}));
  if (lights.empty()) {
    return Plane::uniform(area, 0);
  }
  Plane result = Plane::dense(area);
  std::vector<double> sums(area.width);
  auto first = lights.begin();
  for (int y = area.y; y < area.bottom(); ++y) {
    while (first != lights.end() && first->y < y - stencil.reach_y) {
      ++first;
    }
    std::fill(sums.begin(), sums.end(), 0.0);
    for (auto light = first; light != lights.end() && light->y <= y + stencil.reach_y; ++light) {
      const int left = std::max(light->x - stencil.reach_x, area.x);
      const int right = std::min(light->x + stencil.reach_x + 1, area.right());
      const int tap = (y - light->y + stencil.reach_y) * stencil.width() + stencil.reach_x;
      add_scaled(light->value, &stencil.taps[tap + left - light->x], right - left,
                 &sums[left - area.x]);
    }
    float* const row = result.row(y);
    for (int x = 0; x < area.width; ++x) {
      row[x] = static_cast<float>(sums[x]);
    }
  }
  return result;
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(convolve_by_stamps);

Plane convolve_by_stamps(const Stencil& stencil, const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(convolve_by_stamps)(stencil, plane, area);
}

}  // namespace bokeh
#endif
