// Guesses unknown samples from the known ones around them, by pull-push: means over ever larger
// squares are pulled up a pyramid, and pushed back down wherever the finer ones know too little.
#pragma once

#include <functional>

#include "core/plane/plane.h"

namespace bokeh {

// The planes of a pyramid's level over an area. The first says how much of each sample is known,
// and the others hold their values times that.
using Levels = std::function<Planes(int level, Rect area)>;

// The means of squares of 2 × 2 samples, taken this many times over.
Planes halved(Planes planes, int times);

// The levels from `first` to `top` of a pyramid whose first level is at hand.
Levels levels_of(const Planes& planes, int first, int top);

// Guesses for an area of one level, each the same whatever the area. They are the planes after the
// first, divided by the first, which falls to 0 where nothing is known within a sample of `top`.
Planes push(const Levels& levels, int level, int top, Rect area);

// The first plane is 1 where the others are known, and all are 0 elsewhere. Those gaps are filled
// from the known samples, and the first plane becomes uniform: 1, or 0 if there are none.
Planes with_gaps_filled(const Planes& planes);

// A dense plane, with its NaN guessed from the other samples if there are any.
Plane with_holes_filled(const Plane& plane);

// An area of level 0, interpolated from planes of a coarser level that hold doubled_from().
Planes doubled(const Planes& planes, int level, Rect area);
Rect doubled_from(int level, Rect area);

// The same over all that the planes cover, which are dense. Their borders carry on.
Planes doubled_within(Planes planes, int level);

// Nothing known further than this from a sample of level 0 changes its guess.
inline int push_reach(int top) {
  return 2 << top;
}

}  // namespace bokeh
