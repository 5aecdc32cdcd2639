// A peer for the engines: the textbook tiled convolution, as fast as FFTW's planner can make it.
#pragma once

#include <fftw3.h>

#include <complex>
#include <memory>

#include "core/kernel/stencil.h"
#include "core/plane/plane.h"

namespace bokeh::test {

class FftwTiles {
 public:
  // Measures real 2-D plans for square tiles of this side, which takes up to a few seconds.
  FftwTiles(const Stencil& stencil, int side);

  // The plane holds the area and the stencil's reach around it.
  Plane convolve(const Plane& plane, Rect area) const;

 private:
  using PlanPointer = std::unique_ptr<fftwf_plan_s, decltype(&fftwf_destroy_plan)>;

  int side_;
  Size reach_;
  int bins_;
  std::shared_ptr<float> tile_;
  std::shared_ptr<std::complex<float>> transformed_;
  std::vector<std::complex<float>> spectrum_;
  PlanPointer forward_;
  PlanPointer backward_;
};

}  // namespace bokeh::test
