// Parts the lights from a surface. Only they draw shapes that can be told apart, and so only they
// need fine slices and grids.
#pragma once

#include "core/depth/render/surface.h"

namespace bokeh::depth {

// Light turns from dim to bright between these shares of white.
inline constexpr float brightest_dim = 0.8F;
inline constexpr float dimmest_bright = 1;

// Both move a share of some pixels out of the surface, whose planes nobody else holds. They return
// that over a rectangle around it.

// All that is as bright as Light::intense, and not sharp.
Surface take_intense_lights(Surface& surface);
// Spots of about white that are small beside their discs, and whose discs will show.
Surface take_bright_lights(Surface& surface, float white);

}  // namespace bokeh::depth
