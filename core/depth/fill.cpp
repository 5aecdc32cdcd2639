#include "core/depth/fill.h"

#include <algorithm>
#include <vector>

#include "core/depth/arithmetic.h"
#include "core/depth/pyramid.h"

namespace bokeh::depth {
namespace {

// A sample of which this share is known takes nothing from coarser levels.
constexpr float enough_known = 0.25F;

// What doubled() reads for an area.
Rect coarser(Rect area) {
  return grow(at_level(area, 1), {1, 1});
}

// Linear interpolation. A fine sample lies a quarter of a coarse one from that one's centre.
Plane doubled(const Plane& coarse, Rect area) {
  if (coarse.is_uniform()) {
    return Plane::uniform(area, coarse.value());
  }
  const Rect from = coarser(area);
  std::vector<float> blend(from.width);
  std::vector<float> wide(2 * blend.size());
  Plane fine = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* close = coarse.at(from.x, y >> 1);
    const float* other = coarse.at(from.x, (y >> 1) + ((y & 1) != 0 ? 1 : -1));
    for (std::size_t x = 0; x < blend.size(); ++x) {
      blend[x] = 0.75F * close[x] + 0.25F * other[x];
    }
    for (std::size_t x = 1; x + 1 < blend.size(); ++x) {
      wide[2 * x] = 0.75F * blend[x] + 0.25F * blend[x - 1];
      wide[2 * x + 1] = 0.75F * blend[x] + 0.25F * blend[x + 1];
    }
    std::copy_n(wide.begin() + (area.x - 2 * from.x), area.width, fine.row(y));
  }
  return fine;
}

Planes doubled(const Planes& coarse, Rect area) {
  return map_planes(coarse, [&](const Plane& plane) { return doubled(plane, area); });
}

Planes push_to(const Levels& levels, int level, int top, Rect area) {
  const Planes sums = levels(level, area);
  const Plane scale = apply(sums[0], area, [](float k) { return 1 / std::max(k, enough_known); });
  Planes own = times(sums, scale, area);
  if (level == top || extremes_of(sums[0]).low >= enough_known) {
    return own;
  }
  const Plane rest =
      apply(sums[0], area, [](float known) { return std::max(0.F, 1 - known / enough_known); });
  return plus_products(own, doubled(push_to(levels, level + 1, top, coarser(area)), area), rest);
}

}  // namespace

Planes push(const Levels& levels, int top, Rect area) {
  return doubled(push_to(levels, 1, top, coarser(area)), area);
}

}  // namespace bokeh::depth
