// The engine for a kernel that changes across the picture.
#pragma once

#include <functional>
#include <memory>

#include "core/convolve/barrel.h"
#include "core/convolve/engine.h"

namespace bokeh {

struct CatEye {
  Barrel barrel;
  Grid grid;
  double radius = 0;  // In pixels, and negative where the aperture is turned by 180°.
  // The cut may differ by this many pixels between the two sides of a part with one kernel.
  double tolerance = 0;
  bool is_intense = false;  // As make_intense_engine() has it.
};

// Parts the frame into small rectangles, and spreads the light of each with the kernel at its
// middle. So each light has one crisp shape, and no seam runs through any. The light falls a little
// unevenly, which dividing by a blurred flat plane undoes.
std::shared_ptr<const Engine> make_cat_eye_engine(Size reach, const CatEye& cat_eye,
                                                  std::function<CutAperture()> draw);

}  // namespace bokeh
