#include "core/depth/pyramid.h"

#include <memory>

#include "core/depth/arithmetic.h"

namespace bokeh::depth {
namespace {

Plane halve(const Plane& plane) {
  const Rect half = at_level(plane.area(), 1);
  const Rect whole = from_level(half, 1);
  if (plane.is_zero() || (plane.is_uniform() && whole == plane.area())) {
    return Plane::uniform(half, plane.value());
  }
  const Plane fine = whole == plane.area() ? plane : as_dense(sum_over({&plane, 1}, whole));
  Plane coarse = Plane::dense(half);
  for (int y = half.y; y < half.bottom(); ++y) {
    const float* upper = fine.row(2 * y);
    const float* lower = fine.row(2 * y + 1);
    float* out = coarse.row(y);
    for (std::ptrdiff_t x = 0; x < half.width; ++x) {
      out[x] = 0.25F * ((upper[2 * x] + lower[2 * x]) + (upper[2 * x + 1] + lower[2 * x + 1]));
    }
  }
  return coarse;
}

Planes halved(Planes planes, int times) {
  for (int i = 0; i < times; ++i) {
    planes = map_planes(planes, halve);
  }
  return planes;
}

}  // namespace

Planes Pyramid::level(int level, Rect area) const {
  std::vector<Planes> parts;
  Rect filled;
  for (const Rect block : blocks_under(from_level(area, level))) {
    parts.push_back(level < coarse_level ? (*fine_levels_of(block))[level - 1]
                                         : coarse_level_of(block));
    filled = enclose(filled, parts.back()[0].area());
  }
  if (level > coarse_level && !parts.empty()) {
    // Only where the blocks are, since a high level's area can be any number of times larger.
    const int rise = level - coarse_level;
    parts = {halved(sum_each(parts, planes, intersect(filled, from_level(area, rise))), rise)};
  }
  return sum_each(parts, planes, area);
}

Planes Pyramid::coarse_level_of(Rect block) const {
  return remembered(caches.coarse, block, tag, [&] {
    const auto fine = caches.fine.find(block, tag);
    return fine ? halved(fine->back(), 1) : halved(base(block), coarse_level);
  });
}

std::shared_ptr<const std::vector<Planes>> Pyramid::fine_levels_of(Rect block) const {
  const auto make = [&](Rect) {
    std::vector<Planes> levels;
    for (int level = 1; level < coarse_level; ++level) {
      levels.push_back(halved(level == 1 ? base(block) : levels.back(), 1));
    }
    return levels;
  };
  return caches.fine.get(block, make, tag);
}

}  // namespace bokeh::depth
