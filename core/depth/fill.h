// Guesses unknown samples from the known ones around them, by pull-push: means over ever larger
// squares are pulled up a pyramid, and pushed back down wherever the finer ones know too little.
#pragma once

#include <functional>

#include "core/plane/plane.h"

namespace bokeh::depth {

// The planes of a pyramid's level over an area. The first says how much of each sample is known,
// and the others hold their values times that.
using Levels = std::function<Planes(int level, Rect area)>;

// Guesses for an area of level 0, each the same whatever the area. They are the planes after the
// first, divided by the first, which falls to 0 where nothing is known within about 2^top samples.
Planes push(const Levels& levels, int top, Rect area);

// Nothing known further than this from a sample changes its guess.
inline int push_reach(int top) {
  return 2 << top;
}

}  // namespace bokeh::depth
