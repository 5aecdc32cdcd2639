// What tells a lamp from a clipped surface. Each answer changes gradually with the photo.
// docs/lights-method.md says where the figures come from.
#pragma once

#include "core/lens/lights/glare.h"

namespace bokeh::lights {

// The lamp's own colour, which its core has lost and its glare has kept. The largest channel is 1.
Rgb hue_of(const Glare& glare);

// How surely a spot is a lamp inside its glare, from 0 to 1. `surroundings` is the mean level over
// about a tenth of the picture around it, without the spot's own light.
float glares(const Glare& glare, bool is_tube, float surroundings);

// What a round spot has lost if it is a bulb or a glint that shows little glare: it is too small
// for a sign, white, and in the dark. `side` is the picture's longer one, in samples.
float stops_as_bulb(const Glare& glare, float surroundings, float side);

}  // namespace bokeh::lights
