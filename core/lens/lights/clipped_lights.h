// Puts back the light that a photo has clipped.
#pragma once

#include <span>
#include <vector>

#include "core/lens/lights/lamps.h"
#include "core/plane/plane.h"

namespace bokeh {

// The radii by which an image is about to be blurred.
struct Blurs {
  Plane pixels;
  // One for each lamp, or none if the plane is uniform.
  std::span<const float> lamps = {};
};

// Safe to share between threads.
class ClippedLights {
 public:
  // Reads all over the image, which is bounded. `white` is the level at which it is clipped. With
  // `wraps`, the image repeats beyond its frame.
  ClippedLights(const Host& host, const Image& image, double white, bool wraps);

  const lights::Surfaces& surfaces() const { return surfaces_; }
  std::span<const lights::Lamp> lamps() const { return lamps_; }
  // The indices of those that may change some pixels of the image, in order.
  std::vector<std::size_t> lamps_over(Rect pixels) const;
  float white() const { return white_; }

  // Reads pixels with their lights recovered. A strength of 1 is the best estimate, and it scales
  // the stops that are added. What stays sharp is left as it is. This must outlive the result.
  Reader recovering(Reader read, float strength, Blurs blurs) const;

  // Of what that goes by for some pixels of the image.
  Checksum checksum(Rect pixels) const;

 private:
  Rect frame_;
  int colours_;
  float white_;
  bool wraps_;
  lights::Surfaces surfaces_;
  std::vector<lights::Lamp> lamps_;
  std::vector<std::vector<std::size_t>> bands_;  // The lamps that reach into each band of rows.
};

}  // namespace bokeh
