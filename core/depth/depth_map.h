// A depth map as people bring it, made to fit the image and to have no holes.
#pragma once

#include <optional>
#include <vector>

#include "core/depth/arithmetic.h"
#include "core/depth/depth_of_field.h"
#include "core/depth/field.h"
#include "core/depth/pyramid.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// Gives the map's stored numbers, or NaN where it holds nothing to fill a hole from.
// Safe to share between threads.
class DepthMap {
 public:
  DepthMap(const Image& image, const Image& map, DepthFit fit);

  // The part of the map that read() may ask the host for.
  Rect needs(Rect area) const;

  // The least and the greatest number in the map. Nothing if it is all holes.
  std::optional<Extremes> measure(const Host& host) const;
  // The numbers that much of the map has exactly, the commonest first.
  std::vector<float> plateaus(const Host& host) const;

  // Over an area of the image. Stored numbers are first brought within the limits.
  Plane read(const Host& host, Extremes limits, Rect area) const;

 private:
  // All of the map, or of an unbounded one the part under the image.
  Rect surveyed() const { return map_.bounded ? map_.bounds : frame_of(image_); }

  // These take areas of the map.
  Plane with_holes(const Host& host, Extremes limits, Rect area) const;
  Plane without_holes(const Host& host, Extremes limits, Rect area) const;
  Plane stretched(const Host& host, Extremes limits, Rect area) const;

  Image image_;
  Image map_;
  bool stretches_;
  int top_level_;
  mutable PyramidCaches caches_;
};

}  // namespace bokeh::depth
