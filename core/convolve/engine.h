// What the convolution engines have in common.
#pragma once

#include <span>

#include "core/plane/plane.h"

namespace bokeh {

// Convolves planes with a kernel whose taps add up to 1. Safe to share between threads.
class Engine {
 public:
  Engine(Size reach, Size tile) : reach_(reach), tile_(tile) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  // How many samples the kernel reaches from its centre.
  Size reach() const { return reach_; }
  // The size of area that is convolved with least waste.
  Size tile() const { return tile_; }

  // The convolved planes over `area`, of any size. The result for a given area is always the same
  // to the last bit; for overlapping areas it agrees to round-off. Flat planes cost nothing, and
  // planes that hold grow(area, reach()) are not copied.
  Planes convolve(std::span<const Plane> planes, Rect area) const;

 private:
  // False where the kernel changes from place to place.
  virtual bool keeps_flat_planes() const { return true; }
  // The planes are dense, differ from each other, and hold grow(area, reach()).
  virtual Planes convolve_dense(std::span<const Plane> planes, Rect area) const = 0;

  Size reach_;
  Size tile_;
};

}  // namespace bokeh
