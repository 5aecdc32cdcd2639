// Light with a radius for each sample, from which slices are cut.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "core/depth/render/slice_share.h"
#include "core/lens/weigh.h"

namespace bokeh::depth {

// What shows behind a part-covered pixel, or is hidden behind a few pixels. These are few, so they
// are not kept in planes.
struct Point {
  int x = 0;
  int y = 0;
  float radius = 0;
  float hider = Trapezoid::endless;  // The radius of what hides it, if anything does.
  std::array<float, colour_plane + 3> light{};
};

// What hides something is nearer than it by at least this radius.
inline float hiding_gap(float radius) {
  return std::max(0.5F, 0.75F * std::abs(radius));
}

struct Surface {
  Planes light;  // As PlaneRole says, or only the cover. There are no planes if it has no light.
  Plane radius;  // It holds the light's area.
  // In the order of their radius_band(), and within that of their rows. If there are any, the radii
  // are dense, and planes that are the same have the same light in each point.
  std::span<const Point> behind = {};
  std::span<const Point> hidden = {};

  Surface only_cover() const { return {{light[cover_plane]}, radius, behind, hidden}; }
  Rect area() const { return light.empty() ? Rect{} : light[cover_plane].area(); }
};

// For each slice of some radii, a rectangle around the samples that have a share in it. With
// `is_sparse`, those without cover do not count.
std::vector<Rect> slice_areas(const Surface& surface, std::span<const float> radii, bool is_sparse);

// A share of the surface's light, over a part of its area. `kept_radii` is as cut_planes() has it.
Planes cut(const Surface& surface, const SliceShare& share, Rect area,
           std::optional<RadiusRange> kept_radii = {});

// The surface of planes that were cut with their radii, and then perhaps reduced.
Surface with_mean_radii(Planes planes);

}  // namespace bokeh::depth
