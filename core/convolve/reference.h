// Convolution the slow and obvious way, in double: what every engine is tested against.
#pragma once

#include <vector>

#include "core/kernel/aperture.h"
#include "core/kernel/round_kernel.h"
#include "core/plane/plane.h"

namespace bokeh {

class ReferenceKernel {
 public:
  // The kernel's mean over each pixel of its tap square, from the 2-D formula, scaled to add up
  // to 1.
  ReferenceKernel(const RoundKernel& kernel, double radius_x, double radius_y);
  explicit ReferenceKernel(const Stencil& stencil);

  Size reach() const { return reach_; }
  // The image of a point at (0, 0), anywhere.
  double at(int x, int y) const;
  // The convolved plane at one pixel.
  double convolve(const Plane& plane, int x, int y) const;

 private:
  Size reach_;
  std::vector<double> taps_;
};

}  // namespace bokeh
