// Estimates how bright, and of what colour, the lights were that a photo has clipped.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh {

// Safe to share between threads.
class ClippedLights {
 public:
  // Reads all over the image, which is bounded. `white` is the level at which it is clipped. With
  // `wraps`, the image repeats beyond its frame.
  ClippedLights(const Host& host, const Image& image, double white, bool wraps);

  // Adds the lost light to the colours of the pixel at (x, y). A strength of 1 is the best
  // estimate, and it scales the stops that are added.
  void recover(float strength, int x, int y, std::span<float> colours) const;

  // Reads pixels with their lights recovered. Those that stay sharp by their radii, which the plane
  // holds, are left as they are. This must outlive the result.
  Reader recovering(Reader read, float strength, Plane radius) const;

  // Takes over what an earlier state of the same image said, wherever that gives the same light to
  // within a level at this strength.
  void settle_on(const ClippedLights& earlier, float strength);
  // Of what recover() goes by for some pixels of the image.
  Checksum checksum(Rect pixels) const;

 private:
  // What the surroundings say of a clipped pixel.
  struct Surroundings {
    float odds = 0;   // The logarithm of the odds that it is a lamp, and no bright surface.
    float trust = 0;  // 0 among values above white, which are true, and where all is bright.
    std::array<float, 3> hue{};  // Its largest channel is 1.
  };

  Surroundings surroundings_at(int x, int y) const;

  Rect frame_;
  int colours_;
  float white_;
  bool wraps_;
  int cell_;  // In pixels to a side.
  Size cells_;
  std::vector<Surroundings> surroundings_;  // Row by row.
};

}  // namespace bokeh
