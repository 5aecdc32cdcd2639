// Tells lamps from clipped surfaces, and estimates their light.
#pragma once

#include <vector>

#include "core/lens/lights/overview.h"
#include "core/lens/lights/surfaces.h"

namespace bokeh::lights {

// A small source inside a spot of glare, or a thin one inside a tube of it. Places and lengths are
// in the image's pixels, and light is in pixels of white.
struct Lamp {
  int x = 0;
  int y = 0;
  float radius = 0;  // Of the burnt-out spot.
  Rect bounds;       // Of the pixels that recovering it may change.
  // The pixels that share its light: the one at (x, y), or the middle of a tube.
  std::vector<Rect> core;
  bool is_tube = false;

  float certainty = 0;  // That it is a lamp, from 0 to 1.
  Rgb hue{};            // Its largest channel is 1.
  Rgb seen{};           // The light that the photo has of it, in the spot and in the glare.
  float stops = 0;      // How much more it has.

  // Of a round one. The glare falls with the square of the distance, down to the backdrop.
  Rgb backdrop{};
  Rgb glare{};

  std::size_t core_pixels() const;
  // The light that the photo has lost. A strength of 1 is the best estimate, and scales the stops.
  Rgb lost(float strength) const;
  // The share of `glare` that lies at a distance, which is given in radii and squared.
  static float glare_at(float squared);
};

// The largest come first.
std::vector<Lamp> find_lamps(const Workers& workers, const Overview& overview,
                             const Surfaces& surfaces, Rect frame);

}  // namespace bokeh::lights
