// Moves a lamp's light from its glare to its core, in pixels that are about to be blurred.
#pragma once

#include "core/lens/lights/lamps.h"
#include "core/plane/plane.h"

namespace bokeh::lights {

// Pixels as a Reader gives them, and the radius by which each will be blurred.
struct Strip {
  Rect area;
  int colours = 3;
  float white = 1;
  float* pixels = nullptr;
  Plane radius;

  float* at(int x, int y) const {
    return pixels + (std::ptrdiff_t{y - area.y} * area.width + x - area.x) * (colours + 1);
  }
  float radius_at(int x, int y) const {
    return radius.is_uniform() ? radius.value() : *radius.at(x, y);
  }
};

// `radius` is the lamp's own. All glare has to be taken before any light is added, or one lamp
// would take the core of another for its glare.
void take_glare(const Lamp& lamp, float strength, float radius, const Strip& strip);
void add_light(const Lamp& lamp, float strength, float radius, const Strip& strip);

}  // namespace bokeh::lights
