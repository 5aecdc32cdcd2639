// The radii that an image is sliced at.
#pragma once

#include <span>
#include <vector>

#include "core/depth/field.h"

namespace bokeh::depth {

// Signed radii in rising order, so from the farthest slice to the nearest. They cover the span and
// include 0. They also include the plateaus, which are then blurred with exactly their radius.
std::vector<float> make_ladder(RadiusRange span, std::span<const float> plateaus);

// Where each radius stands on the ladder: 2.25 is three parts slice 2 and one part slice 3.
Plane places_on(std::span<const float> ladder, const Plane& radius);

}  // namespace bokeh::depth
