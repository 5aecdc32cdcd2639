// Turns each source of depth into the map that an operation takes. Nothing here talks to GIMP, so
// any thread may call it. What it throws says why, in the user's language.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/depth/map/settings.h"
#include "core/plane/plane.h"
#include "ui/preview/map_offer.h"

namespace bokeh {

// From 0 for far to 1 for near, at any size.
Plane estimated_depth(const Scene& scene, const std::string& model);
Plane depth_in_file(const Scene& scene, const std::string& path);

// The map of a layer effect, for the layer as it is now.
struct EffectMap {
  std::function<Plane()> depth;
  bool has_moved = false;  // Whether the layer has been cropped, rotated or flipped since.
};
// Carries the effect's strokes and focus along. Nothing if it is the map of another picture.
std::optional<EffectMap> resume_effect(const Scene& scene, const std::string& stored,
                                       Settings& settings);

// For the portrait, which stores it, or else for the aux pad.
Map map_of(const Plane& depth, bool is_stored, bool inverted);

// A picture as a map: over the layer, or at its own size if it is to be stretched anyway.
struct LaidDepth {
  Plane depth;
  bool is_mask = false;
};
LaidDepth laid_depth(const Scene& scene, const Buffer& picture, const DepthSettings& reading);

// What is known of a drawable before its pixels are looked at.
enum class MapHint { layer, channel };

// A mask is inverted by itself if it is white for the backdrop.
Map stored_map_of(const Scene& scene, const Buffer& drawable, DepthFit fit, MapHint hint,
                  bool inverted);
// It keeps what takes long, so that a horizon can be dragged. The scene must outlive it.
MakeMap selection_maps(const Scene& scene, const Buffer& selection);
// The depth in a phone's portrait, or else the file itself as a map.
Map map_in_file(const Scene& scene, const std::string& path, bool is_stored, bool inverted);
// The drawable itself, once it is known to be no colour picture.
Map checked_map(const Scene& scene, const Buffer& drawable);

// A made map at the size of the scene.
Buffer stretched_map(const Scene& scene, const Map& map);
// A stored map as a layer effect keeps it.
std::string text_for_effect(const Scene& scene, const Map& map);

}  // namespace bokeh
