// Measures the glare around a spot.
#pragma once

#include <optional>

#include "core/lens/lights/spots.h"

namespace bokeh::lights {

// The rings on which it is measured, in radii. The outer one shows the backdrop.
inline constexpr float edge_ring = 1.2F;
inline constexpr float inner_ring = 1.6F;
inline constexpr float middle_ring = 2.5F;
inline constexpr float outer_ring = 4;

struct Ring {
  // The median over all directions, so that a star's rays and a neighbour do not count, less the
  // backdrop.
  Rgb colour{};
  // Of the brightest channel, where 0 is the backdrop's and 1 that of the spot's edge: on the
  // darkest tenth of the ring, in the median, and on its brightest quarter.
  float low = 0;
  float usual = 0;
  float high = 0;
};

struct Glare {
  float radius = 0;  // In samples: how far the brightest channel is burnt out.
  Rgb core{};        // The spot's own colour: in its middle, and half way out.
  Rgb body{};
  Rgb backdrop{};
  Ring edge{};
  Ring inner{};
  Ring middle{};
  Ring outer{};
  float roundness = 0;  // The share of all directions in which the spot ends before the inner ring.
  float falling = 0;    // The share of all directions in which it falls from each ring to the next.
  float line = 0;       // As a Ring's levels, for the brightest line that runs on through the spot.
};

// Nothing for a spot that has no darker surroundings.
std::optional<Glare> measure_glare(const Overview& overview, const Spot& spot);

}  // namespace bokeh::lights
