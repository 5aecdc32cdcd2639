// Means of planes over squares of 2, 4, 8 … samples, worked out block by block when asked for.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// The fine levels are large and used close to their block. One coarse level stands for all the
// rest: it is small and used from far away, so it has a cache where the others cannot push it out.
struct PyramidCaches {
  Tiles<std::vector<Planes>> fine;
  Tiles<Planes> coarse;
};

// Level 0 is the sum of the blocks' bases. The first plane of a base spans the others.
struct Pyramid {
  PyramidCaches& caches;
  int coarse_level;  // 1 or more.
  std::size_t planes;
  // The blocks whose bases add something to an area of level 0.
  std::function<std::vector<Rect>(Rect area)> blocks_under;
  std::function<Planes(Rect block)> base;

  // For levels from 1 on.
  Planes level(int level, Rect area) const;

  Planes coarse_level_of(Rect block) const;
  std::shared_ptr<const std::vector<Planes>> fine_levels_of(Rect block) const;
};

}  // namespace bokeh::depth
