// What the numbers of a phone's depth mean.
#pragma once

#include <cmath>

namespace bokeh {

// For a stored depth from 0 to 1.
struct DepthScale {
  enum class Kind {
    nearness,  // Even in 1 / distance, with 1 for near.
    farness,   // The same, with 0 for near.
    distance,  // Even in distance, from `near` at 0 to `far` at 1.
  };

  Kind kind = Kind::nearness;
  double near = 0;
  double far = 0;

  // From 0 for the farthest to 1 for the nearest, and even in 1 / distance.
  float nearness_of(float stored) const {
    if (kind == Kind::nearness) {
      return stored;
    }
    // Without a usable range, distances can only be turned round.
    if (kind == Kind::farness || !(near > 0 && far > near && std::isfinite(far))) {
      return 1 - stored;
    }
    return static_cast<float>((1 - stored) * (near / (near + stored * (far - near))));
  }
};

}  // namespace bokeh
