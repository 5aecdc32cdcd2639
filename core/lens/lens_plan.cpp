#include "core/lens/lens_plan.h"

#include <cmath>

#include "core/lens/weigh.h"

namespace bokeh {

Grid LensPlan::grid_for(const Planner& planner, Light light, double radius, double fringe,
                        Detail detail) {
  return planner.grid(light, radius * fringe_scale(std::abs(fringe), 2), detail);
}

LensPlan::LensPlan(const Planner& planner, Light light, double radius, double fringe,
                   const Grid& grid, bool turned, Detail detail)
    : fringe_(fringe), green_(planner.plan(light, radius, grid, turned, detail)) {
  if (fringe != 0) {
    red_ = planner.plan(light, radius * fringe_scale(fringe, 0), grid, turned, detail).engine;
    blue_ = planner.plan(light, radius * fringe_scale(fringe, 2), grid, turned, detail).engine;
  }
}

const Engine& LensPlan::widest() const {
  if (fringe_ == 0) {
    return *green_.engine;
  }
  return fringe_ > 0 ? *red_ : *blue_;
}

Planes LensPlan::convolve(std::span<const Plane> planes, Rect area) const {
  if (fringe_ == 0) {
    return green_.engine->convolve(planes, area);
  }
  const Plane& weight = planes[weight_plane];
  const Planes red = red_->convolve(Planes{planes[colour_plane], weight}, area);
  const Planes blue = blue_->convolve(Planes{planes[colour_plane + 2], weight}, area);
  Planes others(planes.begin(), planes.end());
  others[colour_plane] = others[colour_plane + 2] = Plane();
  Planes result = green_.engine->convolve(others, area);
  result[colour_plane] = red[0];
  result[colour_plane + 2] = blue[0];
  result.insert(result.begin() + colour_plane + 3, {red[1], blue[1]});
  return result;
}

Planes LensPlan::convolve_tiles(std::span<const Reduced> tiles, Rect area) const {
  const Rect lit =
      intersect(grow(samples_with_light(tiles, grid(), grow(area, reach())), reach()), area);
  return lit.empty() ? Planes() : convolve(sum_tiles(tiles, grid(), grow(lit, reach())), lit);
}

}  // namespace bokeh
