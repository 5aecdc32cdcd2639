// The matte of a map that is taken as it is, without refine-edges.
//
// A true matte says itself how much of each pixel the near side covers. But a feathered mask or a
// model's map is soft where the photo is sharp, and a render's Z is hard where the photo is
// antialiased. The photo tells them apart.
#pragma once

#include <optional>

#include "core/depth/scene/cells.h"
#include "core/depth/scene/photo.h"
#include "core/depth/scene/trimap.h"

namespace bokeh::depth {

// Pixels this near to an outline tell the colours of its sides. Those of this margin count.
inline constexpr int fitted_reach = 8;
inline constexpr int fitted_context = 24;

class MatteFit {
 public:
  // `share` is the map's own matte, over an area that the photo and the trimap hold. `is_hard` is
  // Character's.
  MatteFit(const Photo& photo, const Trimap& trimap, const Plane& share, bool is_hard);

  struct Estimate {
    float matte = 0;
    // So much may be covered. Any of a blurred object that is left with a sharper backdrop shows as
    // a contour, so such an object gets this matte.
    float most_matte = 0;
    // From 0 to 1. A matte that is only the map's guess must not be unmixed, since its errors would
    // turn into halos.
    float certainty = 1;
    Colour backdrop{};  // What to take for the far colour instead.
  };

  // For a pixel on a step.
  Estimate at(int x, int y, float share, Colour colour) const;

  // The two sides' colours, and how far those can tell a pixel's matte.
  struct Contrast {
    Colour far{};
    Colour near{};
    float clarity = 0;
    float noise = 0;  // Mattes this near to 0 or 1 are only the sides' own texture.
    float has_far = 0;
    Colour known_far{};  // Times has_far.
  };

  // How much better the map's matte explains the photo than its steepened copy does, and how much
  // better it could.
  struct Trust {
    float lead = 0;
    float most_lead = 0;
  };

 private:
  Cells<Contrast> contrast_;
  std::optional<Cells<Trust>> trust_;  // A hard map's matte is never the photo's.
};

}  // namespace bokeh::depth
