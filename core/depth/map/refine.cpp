#include "core/depth/map/refine.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/depth/cells.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

using Kind = OutlinePixel::Kind;

// The widths are a few pixels, and so many of the map's details. For details of 8 pixels, trials on
// drawn heads found 10 inside and 26 outside best.
constexpr double coarsest = 14;
constexpr double least_inside = 2;
constexpr double inside_per_detail = 1;
constexpr double least_outside = 6;
constexpr double outside_per_detail = 2.5;
constexpr double least_missed = 3;
constexpr double missed_per_detail = 0.75;
// The pure pixels beyond the band, which tell the surfaces' colours, span about this many cells.
constexpr int pure_cells = 1;
// Beside an outline, one with less than this share of its jump is most often the map's ringing.
constexpr float lesser_share = 0.5F;
// A foreground grows only across slopes of this many pixels of radius for each pixel.
constexpr float gentle_slope = 0.3F;
constexpr float steep_slope = 0.6F;

int width_for(double coarseness, double least, double per_detail) {
  return static_cast<int>(std::lround(least + per_detail * std::min(coarseness, coarsest)));
}

Plane with_larger_foreground(const ReadDepth& read, const Focusing& focusing, int reach,
                             Rect area) {
  const Plane depth = read(grow(area, {reach, reach}));
  const float per_depth = focusing.scale / static_cast<float>(reach);
  return combine(
      depth, dilated(depth, reach, area), area, [focusing, per_depth](float own, float nearest) {
        const float blurrier = focusing.radius_at(nearest) - std::abs(focusing.radius_at(own));
        const float share =
            ramp(blurrier, 0, 1) * ramp((nearest - own) * per_depth, gentle_slope, steep_slope);
        return own + share * (nearest - own);
      });
}

// The radii of the two surfaces that meet at the outlines nearby.
struct Sides {
  float count = 0;
  float far = 0;
  float near = 0;

  bool empty() const { return count == 0; }
  void operator+=(const Sides& other) {
    count += other.count;
    far += other.far;
    near += other.near;
  }
};

// Closer outlines count for much more, so that each pixel takes the sides of its own.
Cells<Sides> sides_around(const std::vector<OutlinePixel>& pixels, int reach, Rect area) {
  Cells<Sides> cells(area);
  for (const OutlinePixel& pixel : pixels) {
    const float weight = distinctness(pixel.far, pixel.near) * (pixel.near - pixel.far);
    cells.of_pixel(pixel.x, pixel.y) += {weight, weight * pixel.far, weight * pixel.near};
  }
  for (int i = 0; i < (reach + cell_side - 1) / cell_side + pure_cells; ++i) {
    cells.widen(1);
  }
  return cells;
}

// A pixel with this radius beside an outline, which is pure if the other side is beyond doubt.
// `around` has the farthest radius within Doubt::inside of it, and the nearest within
// Doubt::outside.
OutlinePixel in_band(const Sides& sides, float own, RadiusRange around) {
  const float far = sides.far / sides.count;
  const float near = sides.near / sides.count;
  const float middle = (far + near) / 2;
  if (own > middle) {
    return {0, 0, far, own, 1, around.farthest > middle ? Kind::pure : Kind::mixed};
  }
  return {0, 0, own, near, 0, around.nearest < middle ? Kind::pure : Kind::mixed};
}

}  // namespace

Doubt Doubt::of(double coarseness) {
  return {width_for(coarseness, least_inside, inside_per_detail),
          width_for(coarseness, least_outside, outside_per_detail),
          width_for(coarseness, least_missed, missed_per_detail)};
}

Radii refine_outlines(const ReadDepth& read, const Character& character, const Focusing& focusing,
                      Rect area) {
  const Doubt doubt = Doubt::of(character.coarseness);
  const ReadDepth read_larger = [&](Rect part) {
    return focusing.radius_at(1) > 0 ? with_larger_foreground(read, focusing, doubt.missed, part)
                                     : read(part);
  };
  Radii radii = find_outlines(read_larger, character, focusing, area);
  if (radii.outlines.empty()) {
    return radii;
  }
  const std::vector<OutlinePixel> found = std::exchange(radii.outlines, {});
  const Cells<Sides> sides = sides_around(found, doubt.outside, area);
  const Plane depth = as_dense(read_larger(grow(area, {doubt.outside, doubt.outside})));
  const Plane farthest_inside = eroded(depth, doubt.inside, area);
  const Plane nearest_outside = dilated(depth, doubt.outside, area);

  auto next = found.begin();
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const bool was_found = next != found.end() && next->x == x && next->y == y;
      const Sides& cell = sides.of_pixel(x, y);
      const bool is_main = was_found && (next->near - next->far) * cell.count >=
                                            lesser_share * (cell.near - cell.far);
      if (is_main && next->kind != Kind::pure) {
        radii.outlines.push_back(*next);
        radii.outlines.back().kind = Kind::mixed;
      } else if (!cell.empty()) {
        OutlinePixel& pixel =
            radii.outlines.emplace_back(in_band(cell, radii.radius.sample(x, y),
                                                {focusing.radius_at(*farthest_inside.at(x, y)),
                                                 focusing.radius_at(*nearest_outside.at(x, y))}));
        pixel.x = x;
        pixel.y = y;
        pixel.is_in_band = !is_main;
      }
      next += was_found ? 1 : 0;
    }
  }
  return radii;
}

}  // namespace bokeh::depth
