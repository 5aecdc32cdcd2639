// The inner loops of the separable engine, in vector code.
#pragma once

#include <vector>

#include "core/plane/plane.h"

namespace bokeh {

// A pair is the sum of the two samples at one distance on either side of a pixel. The terms are
// mixed so that each has one horizontal pair of its own, with a weight of 1, which no other uses.
struct SeparableWeights {
  Size reach;
  std::vector<int> distances;  // Of the terms' own pairs, and then of the others.
  Plane down;                  // A row for each vertical pair, with its weight in each term.
  Plane across;                // A row for each term, with its weight for each of the other pairs.
};

// The plane is dense, and holds grow(area, reach).
Plane convolve_separable(const SeparableWeights& weights, const Plane& plane, Rect area);

}  // namespace bokeh
