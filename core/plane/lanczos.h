// Resizes a photo's plane with Lanczos's filter of three lobes, which keeps detail that a linear
// stretch would soften.
#pragma once

#include <vector>

#include "core/plane/plane.h"

namespace bokeh {

// From one size to another, both at (0, 0). Their outer edges meet.
class Lanczos {
 public:
  Lanczos(Size from, Size to);

  // The samples that an area of the result is made from.
  Rect sources_of(Rect area) const;
  // The source is dense, and holds those.
  Plane apply(const Plane& source, Rect area) const;

 private:
  // Each sample of the result is the weighted sum of `taps` samples in a row.
  struct Axis {
    Axis(int from, int to);

    int taps;
    std::vector<int> firsts;
    std::vector<float> weights;
  };

  Axis x_;
  Axis y_;
};

}  // namespace bokeh
