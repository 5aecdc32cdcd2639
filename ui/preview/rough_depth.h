// The depth map at small sizes, and what is sharp in it, for pictures that must come at once.
#pragma once

#include <deque>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "core/depth/focus/autofocus.h"
#include "core/depth/scene/brushwork.h"
#include "ui/preview/pyramid.h"
#include "ui/preview/sharp_zone.h"

namespace bokeh {

// For one thread. Finding the subject takes as long as a whole rough picture, so it is done again
// only when the map or the focus changes. All calls may throw depth::NotADepthMap.
class RoughDepth {
 public:
  explicit RoughDepth(Scene scene) : scene_(std::move(scene)) {}

  // Call this before the others. The settings are those of depth of field or of the portrait.
  void follow(const Settings& settings, const Map& map);

  DepthChart chart() const;
  // The largest radius, in pixels.
  double widest() const { return widest_; }
  // The map for bokeh:depth-of-field that gives each cell its share of that radius, if it is
  // focused on 0.5 and has twice the radius.
  const Buffer& blur_map(int factor);
  // From 0 for a blurred cell to 1 for a sharp one.
  Plane sharpness(int factor, Rect cells);
  // Grey for the depth, and tinted where the picture stays sharp.
  Picture draw(int factor, Rect cells);
  // For each text of strokes, the radii in the image's pixels over an area of a copy of the image
  // that has another size.
  Planes radii_under(std::initializer_list<std::string_view> strokes, Size copy, Rect area);

 private:
  struct Thinned {
    Buffer pixels;
    Host host;
    std::unique_ptr<depth::DepthMap> map;
    Buffer blur_map;
  };
  struct Brushed {
    std::string strokes;
    depth::Retouch retouch;
  };

  Thinned& thinned(int factor);
  Plane depths(int factor, Rect cells) const;
  void find_landmarks();
  const depth::Retouch& retouch_for(std::string_view strokes);
  Plane retouched(const depth::Retouch& retouch, int factor, Rect cells) const;

  Scene scene_;
  Buffer map_;
  Plane disparity_;
  DepthSettings settings_;
  std::string strokes_;
  std::map<int, Thinned> thinned_;
  Plane thumbnail_;
  std::optional<depth::Landmarks> landmarks_;
  depth::Focusing focusing_;
  double widest_ = 0;
  std::deque<Brushed> brushed_;                // The last few, the newest first.
  std::optional<Tiles<Planes>> stroke_cache_;  // For the one map.
};

}  // namespace bokeh
