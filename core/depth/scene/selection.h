// Makes a depth map of a selection. Masks are dense, start at (0, 0), and are 1 on the subject.
#pragma once

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// The mask moved onto the subject, from up to 1 % of the shorter side away. It is stretched over
// the image, which starts at (0, 0), and so is the result. That is about as fine as a model's map.
Plane fitted_to_photo(const Host& host, const Image& image, const Plane& mask);

// Where a subject begins and ends, from 0 at the top of its mask to 1 at the bottom.
struct Stand {
  double top = 0;
  double foot = 1;

  // A camera is most often held at the height of a standing subject's chest.
  double usual_horizon() const { return top + 0.3 * (foot - top); }
};
Stand stand_of(const Plane& mask);

struct Grounded {
  Plane map;  // In the 256 levels of 8 bits.
  float subject = 1;
};

// The mask on a floor, whose disparity falls evenly from the subject's at its lowest point to 0 at
// the horizon. A horizon that is too low is moved up.
Grounded with_ground(const Plane& mask, double horizon);

}  // namespace bokeh::depth
