// Spreads seeds behind the things that hide them, by pull-push.
//
// One thing may lie before some seeds and be a seed itself, for something nearer still. So each
// sample passes over those seeds that are not behind it.
#pragma once

#include "core/depth/seeds.h"
#include "core/lens/settings.h"
#include "core/plane/pull_push.h"

namespace bokeh::depth {

// The sums of all the seeds, at each level of a pyramid from `first` to `top`.
struct SeedPyramid {
  Levels levels;
  int first = 0;
  int top = 0;
};

// The top of a pyramid that reaches this many pixels behind an outline.
int top_level_for(double depth);
// Seeds that are further than this from a pixel do not change its guess.
inline constexpr int spread_reach(int top) {
  return 5 << top >> 1;
}

struct Guess {
  Planes light;  // As PlaneRole says.
  Plane radius;
  Plane known;  // From 1 near the seeds, to 0 where none is within reach.
};

// The nearest radius in or beside each of some samples of a level, as far as the plane goes.
Plane nearest_in_samples(const Plane& radius, int level, Rect samples);

// What lies behind an area. `nearest` has its radii at the pyramid's first level, over the samples
// that the area is doubled_from().
Guess spread(const SeedPyramid& seeds, const Plane& nearest, int colours,
             const Highlights& highlights, Rect area);

}  // namespace bokeh::depth
