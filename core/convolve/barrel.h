// Off the axis, the barrel of a lens cuts its aperture into a cat's eye.
#pragma once

#include "core/kernel/stencil.h"
#include "core/plane/resample.h"

namespace bokeh {

struct Barrel {
  double cat_eye = 0;  // How far the cut has moved in the frame's corners, in radii.
  Size frame;          // In pixels, from (0, 0) on.
};

// An aperture on a grid, with the circle that is drawn around it.
class CutAperture {
 public:
  // The circle's radius and the width of its edge are in pixels.
  CutAperture(const Stencil& whole, const Grid& grid, double circle, double edge, Size reach);

  // The aperture moved by half of (x, y) pixels, and cut by its circle moved as far the other way.
  // The taps add up to 1, and lie within the reach.
  Plane taps(double x, double y) const;

 private:
  Plane whole_;  // With a margin of zeros, for as far as it can move.
  Grid grid_;
  double circle_;
  double edge_;
  Size reach_;
};

// In pixels, the radius of the circle around all that is clearly lit of a stencil on a grid.
double circle_around(const Stencil& stencil, const Grid& grid);

}  // namespace bokeh
