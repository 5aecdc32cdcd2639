// Parts the colour I of a part-covered pixel into a near colour F and a far colour B, so that
// I = α·F + (1 − α)·B for its matte α.
//
// The method follows Forte and Pitié, "Approximate Fast Foreground Colour Estimation" (2021): guess
// both from a wide window, then from a narrow one, and each time share out what is left over.
#pragma once

#include "core/depth/scene/cells.h"
#include "core/depth/scene/photo.h"
#include "core/depth/scene/trimap.h"

namespace bokeh::depth {

class Unmixer {
 public:
  // The photo and the trimap hold the matte's area. The windows are those for a matte that was
  // found on this level of the photo's pyramid. A backdrop is busy if it deviates by the
  // last share of the contrast between the sides.
  Unmixer(const Photo& photo, const Trimap& trimap, const Plane& matte, int level, float busy);

  // B, for a pixel whose matte lies between 0 and 1.
  Colour far_colour(int x, int y, float matte, Colour colour) const;

  struct Wide {
    Colour far{};
    Colour near{};
    Colour least{};
    Colour most{};
    Colour plain_far{};  // The mean of the far side alone, times the next.
    float plainness = 0;
  };

  // Both colours, each times its weight.
  struct Narrow {
    Colour far{};
    Colour near{};
    float far_weight = 0;
    float near_weight = 0;
  };

 private:
  Cells<Wide> wide_;
  Cells<Narrow> narrow_;
};

}  // namespace bokeh::depth
