#include "core/depth/render/lights.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/depth/scene/cells.h"
#include "core/lens/intense.h"
#include "core/lens/sharp.h"
#include "core/plane/arithmetic.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// Spots are judged in cells of this level, each together with those around it.
constexpr int cell_level = 4;
constexpr int cell_side = 1 << cell_level;
// A spot that fills more than these shares of its disc, or of those cells, is a bright surface. Its
// own size softens the edge of its disc more than a rough grid does.
constexpr float most_of_disc = 0.15F;
constexpr float most_of_cells = 0.6F;
// A disc shows if it adds this share of the light around it, and this much of white.
constexpr float least_contrast = 0.2F;
constexpr float least_level = 1e-4F;
// Up to this radius, all slices are as fine as those of lights.
constexpr float least_radius = 6;

float smoothstep(float value, float from, float to) {
  const float t = ramp(value, from, to);
  return t * t * (3 - 2 * t);
}

// The largest magnitude among some planes, for each pixel.
Plane level_of(std::span<const Plane> planes) {
  Plane level = planes[0];
  for (const Plane& plane : planes.subspan(planes.size() > 1 ? 1 : 0)) {
    level = combine(level, plane, plane.area(),
                    [](float a, float b) { return std::max(std::abs(a), std::abs(b)); });
  }
  return as_dense(level);
}

// The share is dense, and lies inside the surface.
Surface take_share(Surface& surface, const Plane& share) {
  const Rect area = lit_part(share, share.area());
  if (area.empty()) {
    return {};
  }
  surface.light = map_planes(surface.light, as_dense);
  Surface taken{times(surface.light, share, area), surface.radius};
  const Plane rest = apply(share, area, [](float own) { return 1 - own; });
  map_planes(surface.light, [&](const Plane& plane) {
    paste(times(plane, rest, area), plane);
    return plane;
  });
  return taken;
}

struct Spot {
  float pixels = 0;  // These three are of the bright ones.
  float light = 0;
  float radii = 0;
  float all_pixels = 0;
  float dim_light = 0;

  bool empty() const { return all_pixels == 0; }
  void operator+=(const Spot& other) {
    pixels += other.pixels;
    light += other.light;
    radii += other.radii;
    all_pixels += other.all_pixels;
    dim_light += other.dim_light;
  }

  // How far it is a light, from 0 to 1. Each test fades over a factor of 1.5, so that no small
  // change of the radius makes a jump.
  float share(float white) const {
    const auto above = [](float value, float least) { return ramp(value, least, 1.5F * least); };
    const float radius = radii / pixels;
    const float disc = std::numbers::pi_v<float> * radius * radius;
    return above(radius, least_radius) *
           above(1.5F * std::min(most_of_disc * disc, most_of_cells * all_pixels), pixels) *
           above(light / (disc + 1), least_contrast * dim_light / all_pixels + least_level * white);
  }
};

Spot measure_spot(const Plane& level, const Plane& radius, float white, Rect cell) {
  Spot spot{.all_pixels = static_cast<float>(cell.count())};
  for (int y = cell.y; y < cell.bottom(); ++y) {
    for (int x = cell.x; x < cell.right(); ++x) {
      if (const float own = *level.at(x, y); own > brightest_dim * white) {
        const float share = ramp(own, brightest_dim * white, dimmest_bright * white);
        spot.pixels += share;
        spot.light += share * own;
        spot.radii += share * std::abs(radius.is_uniform() ? radius.value() : *radius.at(x, y));
      } else {
        spot.dim_light += own;
      }
    }
  }
  return spot;
}

}  // namespace

Surface take_intense_lights(Surface& surface) {
  const Plane level = level_of(std::span(surface.light).subspan(weight_plane));
  return take_share(
      surface, combine(level, surface.radius, level.area(), [](float own, float radius) {
        return std::abs(radius) > sharp_radius ? smoothstep(own, intense_level, 2 * intense_level)
                                               : 0;
      }));
}

Surface take_bright_lights(Surface& surface, float white) {
  const Rect area = surface.area();
  const Plane level = level_of(std::span(surface.light).subspan(colour_plane));
  std::vector<Rect> cells = tiles_over(area, {cell_side, cell_side}, area);
  Cells<Spot> spots(area, cell_level);
  std::erase_if(cells, [&](Rect cell) {
    const auto [low, high] = extremes_of(level.crop(cell));
    const auto pixels = static_cast<float>(cell.count());
    const bool is_dim = high <= brightest_dim * white;
    spots.of_pixel(cell.x, cell.y) = is_dim ? Spot{0, 0, 0, pixels, pixels * (low + high) / 2}
                                            : measure_spot(level, surface.radius, white, cell);
    return is_dim;
  });
  spots.widen(1);
  Rect lit;
  for (const Rect cell : cells) {
    lit = spots.of_pixel(cell.x, cell.y).share(white) > 0 ? enclose(lit, cell) : lit;
  }
  const Plane share = Plane::filled(lit, 0);
  for (const Rect cell : cells) {
    if (const float part = spots.of_pixel(cell.x, cell.y).share(white); part > 0) {
      paste(apply(level, cell,
                  [part, white](float own) {
                    return part * smoothstep(own, brightest_dim * white, dimmest_bright * white);
                  }),
            share);
    }
  }
  return take_share(surface, share);
}

}  // namespace bokeh::depth
