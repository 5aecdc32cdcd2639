// The numbers in a depth map's file or layer, larger for nearer, however they are stored.
#pragma once

#include <cmath>
#include <limits>
#include <optional>

#include "core/depth/map/palette.h"
#include "core/depth/map/settings.h"
#include "core/plane/arithmetic.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// Leaves room to add and subtract stored numbers.
inline constexpr Extremes any_number{-1e30F, 1e30F};
inline constexpr float hole = std::numeric_limits<float>::quiet_NaN();

// Whether a number is the largest that a file of integers holds. 65534 of 65535 is not.
inline bool is_white(float number) {
  return std::abs(number - 1) < 5e-6F;
}

// Safe to share between threads.
class StoredMap {
 public:
  // `surveyed` is the part of the map that stands for all of it. Throws NotADepthMap.
  StoredMap(const Host& host, const Image& map, Rect surveyed, DepthKind kind);

  const Image& image() const { return map_; }
  bool is_coloured() const { return scale_.palette != nullptr; }
  // Whether the numbers are 1 / distance, and so have no scale of their own.
  bool holds_distances() const { return holds_distances_; }

  // Over any area, brought within the limits, and NaN in the holes.
  Plane read(const Host& host, Extremes limits, Rect area) const;

  // The least and the greatest number. Nothing if the map is all holes.
  std::optional<Extremes> measure(const Host& host) const;
  // Some whole rows, evenly spread over the surveyed part.
  Planes sample_rows(const Host& host, Extremes limits) const;

 private:
  // For an area inside the map.
  Plane grey_numbers(const Host& host, Rect area) const;
  Plane coloured_numbers(const Host& host, Rect area) const;

  Image map_;
  Rect surveyed_;
  Palette::Recognised scale_;
  bool holds_distances_;
  bool has_white_holes_;
  Tiles<Planes> decoded_;
};

}  // namespace bokeh::depth
