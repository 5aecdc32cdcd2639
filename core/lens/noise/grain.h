// Puts back the noise that a blur has taken out of a photo.
#pragma once

#include "core/lens/noise/noise.h"
#include "core/plane/plane.h"

namespace bokeh {

// Safe to share between threads.
class Grain {
 public:
  // At a strength of 1, it is the noise that was measured. Only `picture` gets any.
  Grain(const Noise& noise, double strength, Rect picture = everywhere);

  // The share of the noise's deviation that a blur of this radius leaves.
  float left_by(double radius) const;

  // Adds to the pixels of an area, which come as a Writer takes them. `left` holds the share of
  // their own noise that they still have. What a pixel gets depends only on it and on its place.
  void add(const Plane& left, int colours, Rect area, float* pixels) const;

  // For each axis of the noise, a pattern with the deviation 1, and what to scale it by at each of
  // some even steps of brightness from 0 to 1.
  struct Pattern {
    static constexpr int steps = 128;

    Plane samples;
    std::array<float, steps + 1> deviations{};
  };

 private:
  Rect picture_;
  std::vector<Pattern> patterns_;  // Empty if the photo has no noise.
  double speck_area_ = 1;          // The pixels that one independent sample of the noise covers.
};

}  // namespace bokeh
