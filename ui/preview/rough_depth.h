// The depth map at small sizes, and what is sharp in it, for pictures that must come at once.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/depth/focus/autofocus.h"
#include "ui/preview/pyramid.h"

namespace bokeh {

// For one thread. Finding the subject takes as long as a whole rough picture, so it is done again
// only when the map or the focus changes. All calls may throw depth::NotADepthMap.
class RoughDepth {
 public:
  explicit RoughDepth(Scene scene) : scene_(std::move(scene)) {}

  // Call this before the others. The settings are those of depth of field or of the portrait.
  void follow(const Pyramid& pyramid, const Settings& settings, const Buffer& map);

  // The map for bokeh:depth-of-field that gives each cell its share of the radius, if that is
  // focused on 0.5 and has twice the radius.
  const Buffer& blur_map(int factor);
  // Grey for the depth, and tinted where the radius, which is in pixels, leaves the picture sharp.
  Picture draw(int factor, Rect cells, double radius);

 private:
  struct Thinned {
    Buffer pixels;
    Host host;
    std::unique_ptr<depth::DepthMap> map;
    Buffer blur_map;
  };

  Thinned& thinned(int factor);
  Plane depths(int factor, Rect cells);

  Scene scene_;
  Buffer map_;
  DepthSettings settings_;
  std::map<int, Thinned> thinned_;
  std::optional<depth::Landmarks> landmarks_;
  depth::Focusing focusing_;  // For a radius of 1.
};

}  // namespace bokeh
