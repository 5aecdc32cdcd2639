// What a clipped surface has lost: a sign, a window or a shirt is seldom a stop above white.
#pragma once

#include <span>
#include <vector>

#include "core/lens/lights/overview.h"

namespace bokeh::lights {

// Safe to share between threads.
class Surfaces {
 public:
  // Below this share of white, a channel gains nothing. JPEG's ringing takes a clipped one down by
  // several levels of 255, so it counts as clipped more and more from 239 to 247.
  static constexpr float least_clipped = 0.86F;

  // With no overview, nothing gains.
  Surfaces() = default;
  Surfaces(const Workers& workers, const Overview& overview);

  // Adds to the colours of the pixel at (x, y), whose white is given. The strength scales the
  // stops.
  void recover(float strength, float white, int x, int y, std::span<float> colours) const;

  // The mean of the brightest channel around a sample, and the samples that it is taken over.
  float surroundings(float x, float y) const;
  float surroundings_area() const;

  // Of what recover() goes by for some pixels of the image.
  Checksum checksum(Rect pixels) const;

 private:
  float interpolated(const std::vector<float>& values, float x, float y) const;

  int step_ = 1;
  int cell_ = 1;  // In samples to a side.
  Rect cells_;
  std::vector<float> surroundings_;  // Row by row, as is the next.
  std::vector<float> shares_;        // Of the gain. It is 0 where all is bright.
};

}  // namespace bokeh::lights
