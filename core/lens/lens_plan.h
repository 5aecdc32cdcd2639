// One kind of light through the lens: a grid, and an engine for each colour that fringe sets apart.
#pragma once

#include <memory>
#include <span>

#include "core/convolve/plan.h"
#include "core/lens/weigh.h"
#include "core/plane/reduced.h"

namespace bokeh {

inline Planner planner_for(const Image& image, const LensSettings& settings) {
  return Planner(settings.shape,
                 {settings.cat_eye, {frame_of(image).width, frame_of(image).height}});
}

class LensPlan {
 public:
  // `fringe` is 0 for a grey image. `turned` turns the aperture by 180°.
  LensPlan(const Planner& planner, Light light, double radius, double fringe, const Grid& grid,
           bool turned = false, Detail detail = Detail::full);
  LensPlan(const Planner& planner, Light light, double radius, double fringe)
      : LensPlan(planner, light, radius, fringe, grid_for(planner, light, radius, fringe)) {}

  // The grid that suits the colour with the least radius.
  static Grid grid_for(const Planner& planner, Light light, double radius, double fringe,
                       Detail detail = Detail::full);

  const Grid& grid() const { return green_.grid; }
  // Both in samples, as Engine has them.
  Size reach() const { return widest().reach(); }
  Size tile() const { return widest().tile(); }

  // How many planes convolve() makes of an image's weighed ones.
  std::size_t count_planes(const Image& image) const {
    return colour_plane + image.colours + (fringe_ == 0 ? 0 : 2);
  }

  // Takes weighed planes on the grid, and gives what divide() takes. Any planes after the colours
  // go through green's engine, and stay last.
  Planes convolve(std::span<const Plane> planes, Rect area) const;
  // The same for the sum of reduced tiles, over the part of the area that their light falls on.
  // Empty if there is none.
  Planes convolve_tiles(std::span<const Reduced> tiles, Rect area) const;

 private:
  const Engine& widest() const;

  double fringe_;
  Plan green_;
  std::shared_ptr<const Engine> red_;
  std::shared_ptr<const Engine> blue_;
};

}  // namespace bokeh
