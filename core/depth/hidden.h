// Fills in the parts of a slice that nearer things hide, since the rim of a lens sees behind them.
#pragma once

#include "core/depth/pyramid.h"
#include "core/depth/scene.h"
#include "core/plane/resample.h"

namespace bokeh::depth {

// Safe to share between threads.
class HiddenParts {
 public:
  // `depth` is how many pixels the lens can see behind an outline.
  HiddenParts(Scene& scene, PyramidCaches& caches, int slice, const Grid& grid, double depth);

  // How far from an area, in pixels, the calls below may read, on this grid or any finer one.
  static Size furthest_reach(const Grid& grid, double depth);

  // Around the pixels of an area that want filling. It is empty on a gentle slope, where nothing
  // that is hidden ever shows.
  Rect find(const Host& host, Rect pixels) const;

  // Whether filling these pixels may put enough of the slice itself there, and not only room.
  bool may_show(const Host& host, Rect pixels) const;

  // The slice's planes up to the room, with guesses added where `planes` has hidden samples.
  Planes fill(const Host& host, const Planes& planes) const;

 private:
  // The blocks that guesses are taken from.
  std::vector<Rect> sources(Rect pixels) const;
  bool has_own_in(const Host& host, Rect pixels) const;
  float next_radius() const;
  Rect within_sight(Rect pixels) const;
  bool lies_behind_an_outline(const Host& host, Rect pixels) const;
  Pyramid pyramid(const Host& host) const;

  Scene& scene_;
  PyramidCaches& caches_;
  int slice_;
  Grid grid_;
  double depth_;
};

}  // namespace bokeh::depth
