// Adds up blurred slabs over one tile, from the nearest to the farthest.
#pragma once

#include <array>
#include <span>

#include "core/depth/render/rays.h"

namespace bokeh::depth {

// Where a slab lies, as far as the highlight weight is concerned.
enum class Zone { in_front, in_focus, behind };

class Composite {
 public:
  // `planes` is how many planes divide() is to get.
  Composite(Rect area, std::size_t planes);

  // The share of each pixel's rays that are left. A plane that was given out never changes.
  const Plane& rays() const { return rays_; }
  // Around the pixels that have any.
  Rect open() const { return open_; }

  // Adds planes times a gain, over the gain's area.
  void add(Zone zone, std::span<const Plane> planes, const Plane& gain);
  // Takes the rays that some cover stops with that gain.
  void stop(const Plane& cover, const Plane& gain);

  // The planes that divide() takes.
  Planes sums() const;

 private:
  std::array<Planes, 3> sums_;  // For each Zone.
  Plane rays_;
  Rect open_;
};

// Whether some pixels of the sums have found next to nothing, as in the hole of a ring.
bool has_dark_pixels(const Planes& sums);
// The sums, with such pixels taken from other planes.
Planes made_up_with(const Planes& sums, std::span<const Plane> own);

}  // namespace bokeh::depth
