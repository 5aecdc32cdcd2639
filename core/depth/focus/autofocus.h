// Chooses the depths that are sharp: as the settings say, under a point, or those of the subject.
#pragma once

#include "core/depth/focus/focusing.h"
#include "core/depth/map/depth_map.h"

namespace bokeh::depth {

// What focusing has to know of a scene. It depends neither on the radius nor on the focus range.
struct Landmarks {
  Extremes sharp;
  float backdrop = 0;  // Found only where the radius scales to it.
};

// Those of settings that leave nothing to be found.
Landmarks fixed_landmarks(const DepthSettings& settings);
Landmarks find_landmarks(const Host& host, const Image& image, const DepthMap& map,
                         const DepthSettings& settings);

Focusing focusing_on(const Landmarks& landmarks, double radius, const DepthSettings& settings);

// What the map says nothing of gets the middle of the sharp depths.
Plane read_depth(const Host& host, const DepthMap& map, Extremes sharp, Rect area);

// A foreground with more than this share of the backdrop's radius looks smeared.
inline constexpr float front_share = 0.5F;

}  // namespace bokeh::depth
