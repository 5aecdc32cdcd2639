// The rim of a lens sees behind outlines, where the photo holds nothing. The pixels just behind
// each outline are seeds, from which spread.h guesses what is there.
//
// For the first few pixels the guess is good enough to be blurred as a surface of its own. Deeper
// in, it only gives a colour to rays that find nothing else.
#pragma once

#include <algorithm>

#include "core/depth/layers.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {

// Seeds lie this many pixels from an outline or less, and are averaged to this level of a pyramid.
inline constexpr int seed_margin = 12;
inline constexpr int seed_level = 1;
// The top of the pyramid for the hidden surface. For the deeper guess, blocks keep their seeds only
// from the other level on.
inline constexpr int shallow_top = 4;
inline constexpr int kept_seed_level = 3;

// Colours beyond white are averaged with less weight, so that a lamp beside an outline does not
// flood all that is hidden. A sky that is bright all over stays so.
enum SeedPlane : std::size_t {
  known_seed,
  radius_seed,
  squared_radius_seed,
  opacity_seed,
  weight_seed,
  colour_seed,  // Three of them, times the weight.
  seed_planes = colour_seed + 3,
};

// The sums of a layer's seeds at seed_level. No planes if there are none.
Planes find_seeds(const Layer& layer, float white);

// How far a surface counts as hidden behind a nearer one, from 0 to 1. Across smaller jumps than
// these, in pixels and as a share of the larger radius, both kernels reach about as far.
inline float hidden_share(float radius, float nearer_radius) {
  constexpr float least_jump = 0.6F;
  constexpr float least_jump_share = 0.15F;
  const float jump = std::max(least_jump, least_jump_share * std::max(nearer_radius, -radius));
  return ramp(nearer_radius - radius, jump, 2 * jump);
}

Plane hidden_shares(const Plane& radius, const Plane& nearer_radius, Rect area);

}  // namespace bokeh::depth
