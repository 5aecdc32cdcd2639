// Turns each source of depth into the map that an operation takes. Nothing here talks to GIMP, so
// any thread may call it. What it throws says why, in the user's language.
#pragma once

#include <string>

#include "core/depth/map/settings.h"
#include "core/plane/plane.h"
#include "ui/preview/effect.h"

namespace bokeh {

// From 0 for far to 1 for near, at any size.
Plane estimated_depth(const Scene& scene, const std::string& model);
Plane depth_in_file(const Scene& scene, const std::string& path);
Plane depth_in_effect(const Scene& scene, const std::string& stored);
// Whether the last would succeed, as far as that is quick to tell.
bool fits_scene(const Scene& scene, const std::string& stored);

// For the portrait, which stores it, or else for the aux pad.
Map map_of(const Plane& depth, bool is_stored, bool inverted);

// What is known of a drawable before its pixels are looked at.
enum class MapHint { layer, channel, selection };

// A mask is inverted by itself if it is white for the backdrop.
Map stored_map_of(const Scene& scene, const Buffer& drawable, DepthFit fit, MapHint hint,
                  bool inverted);
// The drawable itself, once it is known to be no colour picture.
Map checked_map(const Scene& scene, const Buffer& drawable);

// A made map at the size of the scene.
Buffer stretched_map(const Scene& scene, const Map& map);
// A stored map as a layer effect keeps it.
std::string text_for_effect(const Scene& scene, const Map& map);

}  // namespace bokeh
