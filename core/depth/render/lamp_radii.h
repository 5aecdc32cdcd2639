// Gives each lamp one depth. A map knows nothing of glare, and its edges often run through a spot.
#pragma once

#include <span>
#include <vector>

#include "core/depth/focus/defocus.h"
#include "core/lens/lights/clipped_lights.h"

namespace bokeh::depth {

// One for each lamp, or none if there are no lights.
std::vector<float> find_lamp_radii(const Host& host, const Image& image,
                                   const ClippedLights* lights, const Defocus& defocus);

// Gives the burnt-out pixels of each lamp its radius, and makes them whole where they were split.
void settle_spots(const ClippedLights& lights, std::span<const float> lamp_radii, Radii& radii);

}  // namespace bokeh::depth
