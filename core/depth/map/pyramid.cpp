#include "core/depth/map/pyramid.h"

#include <memory>

#include "core/plane/pull_push.h"

namespace bokeh::depth {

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
  return *caches.coarse.get(block, [&](Rect) {
    const auto fine = caches.fine.find(block);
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
  return caches.fine.get(block, make);
}

}  // namespace bokeh::depth
