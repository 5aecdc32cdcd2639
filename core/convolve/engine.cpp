#include "core/convolve/engine.h"

namespace bokeh {

Planes Engine::convolve(std::span<const Plane> planes, Rect area) const {
  const Rect needed = grow(area, reach_);
  Planes results = map_planes(planes, [&](const Plane& plane) {
    const Plane padded = !plane.is_uniform() && contains(plane.area(), needed)
                             ? plane
                             : sum_over({&plane, 1}, needed);
    return keeps_flat_planes() || padded.is_zero() ? padded : as_dense(padded);
  });

  Planes dense;
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (!results[i].is_uniform() && first_alike(results, i) == i) {
      dense.push_back(results[i]);
    }
  }
  const Planes convolved = dense.empty() ? Planes() : convolve_dense(dense, area);

  auto next = convolved.begin();
  return map_planes(results, [&](const Plane& plane) {
    return plane.is_uniform() ? Plane::uniform(area, plane.value()) : *next++;
  });
}

}  // namespace bokeh
