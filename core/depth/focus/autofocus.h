// Chooses the depths that are sharp: as the settings say, under a point, or those of the subject.
#pragma once

#include <optional>

#include "core/depth/focus/focusing.h"
#include "core/depth/focus/thumbnail.h"
#include "core/depth/map/depth_map.h"
#include "core/plane/affine.h"

namespace bokeh::depth {

// What focusing has to know of a scene. It depends neither on the lens nor on the focus range.
struct Landmarks {
  Size picture;  // In pixels.
  Extremes sharp;
  float backdrop = 0;  // Found only where the radius scales to it.
  // In a map of distances, the reciprocals of those at the disparities 0 and 1.
  std::optional<Extremes> reciprocals = {};
};

// Whether the settings leave anything to be found in the map.
bool looks_at_map(const DepthSettings& settings);
// Those of settings that do not.
Landmarks fixed_landmarks(Size picture, const DepthSettings& settings);
// `thumbnail` is of the frame, and is needed only for a subject or a backdrop.
Landmarks find_landmarks(Rect frame, const ReadDepth& read, const Plane& thumbnail,
                         const DepthSettings& settings);
Landmarks find_landmarks(const Host& host, const Image& image, const DepthMap& map,
                         const DepthSettings& settings);

// The disparities of the thing at a place.
Extremes subject_at(const Plane& thumbnail, Place place);

// A camera takes the radius's place.
Focusing focusing_on(const Landmarks& landmarks, double radius, const DepthSettings& settings);

// What the map says nothing of gets the middle of the sharp depths.
Plane read_depth(const Host& host, const DepthMap& map, Extremes sharp, Rect area);

// A foreground with more than this share of the backdrop's radius looks smeared.
inline constexpr float front_share = 0.5F;

}  // namespace bokeh::depth
