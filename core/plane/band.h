// The vector loops of resampling: a banded matrix applied to a plane's rows or columns.
#pragma once

#include <vector>

#include "core/plane/plane.h"

namespace bokeh {

// Output line `first + i` is the sum of lines[i].count neighbouring input lines from lines[i].first
// on, with the weights from weights[i · stride] on.
struct Band {
  struct Line {
    int first = 0;
    int count = 0;
  };

  int first = 0;
  int stride = 0;
  std::vector<Line> lines;
  std::vector<float> weights;

  int size() const { return static_cast<int>(lines.size()); }
};

// The plane is dense. `across` says which of its columns, or of its rows, are wanted.
Plane mix_rows(const Plane& plane, const Band& band, Rect across);
Plane mix_columns(const Plane& plane, const Band& band, Rect across);

}  // namespace bokeh
