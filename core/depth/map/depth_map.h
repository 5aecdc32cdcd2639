// A depth map as people bring it, made to fit the image and to have no holes.
#pragma once

#include <vector>

#include "core/depth/map/pyramid.h"
#include "core/depth/map/stored_map.h"
#include "core/depth/map/survey.h"

namespace bokeh::depth {

// Whether a dense plane has any NaN.
bool has_holes(const Plane& plane);

// Gives depths from 0 for far to 1 for near, or NaN where the map holds nothing to fill a hole
// from. Safe to share between threads.
class DepthMap {
 public:
  // Throws NotADepthMap.
  DepthMap(const Host& host, const Image& image, const Image& map, const DepthSettings& settings);

  // The part of the map that may be asked of the host for an area of the image.
  static Rect needs(const Image& image, const Image& map, Rect area);

  const Image& image() const { return stored_.image(); }
  // The depths that much of the map has exactly, the commonest first.
  const std::vector<float>& plateaus() const { return plateaus_; }
  // In the image's pixels.
  const Character& character() const { return character_; }

  // In a map of distances, the reciprocals of those at the depths 0 and 1.
  std::optional<Extremes> reciprocals() const {
    return stored_.holds_distances() ? std::optional(limits_) : std::nullopt;
  }

  // Over an area of the image.
  Plane read(const Host& host, Rect area) const;

 private:
  Plane depths_of(const Plane& numbers) const;
  // These give stored numbers. The first takes an area of the map.
  Plane without_holes(const Host& host, Rect area) const;
  Plane stretched(const Host& host, Rect area) const;
  Plane averaged(const Host& host) const;

  Image image_;
  StoredMap stored_;
  bool stretches_;
  bool inverts_;
  int top_level_;
  Extremes limits_{0, 1};  // The stored numbers of black and white.
  std::vector<float> plateaus_;
  Character character_;
  std::optional<Plane> average_;  // Stands in for a map of noise whose edges are to be refined.
  mutable PyramidCaches caches_;
};

}  // namespace bokeh::depth
