// Moves planes between pixels and a coarser grid of samples, with B-splines.
#pragma once

#include <span>

#include "core/plane/plane.h"
#include "core/plane/spline.h"

namespace bokeh {

// Sample (i, j) lies at pixel (i · step_x, j · step_y). Steps are 1 or more and need not be whole.
// An axis with step 1 is left as it is.
struct Grid {
  double step_x = 1;
  double step_y = 1;
  int degree = 1;  // Of the B-spline: 1, 3 or 5.

  bool is_pixels() const { return step_x == 1 && step_y == 1; }
  bool operator==(const Grid&) const = default;
};

// The samples whose splines overlap these pixels, and the pixels that these samples' splines cover.
Rect samples_touching(Rect pixels, const Grid& grid);
Rect pixels_touching(Rect samples, const Grid& grid);

// What the planes, which share one area, add to the samples that touch it. It is linear, so the sum
// of the reduced blocks of an image is the reduced image. A pixel counts as a square of even light,
// so a flat area keeps its level and a point keeps its light and its place, whatever the step.
Planes reduce(std::span<const Plane> pixels, const Grid& grid);

// The splines' sum over an area of pixels. The planes must hold samples_touching(area).
Planes enlarge(std::span<const Plane> samples, const Grid& grid, Rect area);

}  // namespace bokeh
