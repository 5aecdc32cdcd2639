// A part of the photo, held so that single pixels can be looked at.
#pragma once

#include <algorithm>
#include <memory>

#include "core/lens/settings.h"
#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// Blocks lie on a grid with a corner at (0, 0). One block's planes about fill a core's cache.
inline constexpr int block_level = 8;
inline constexpr Size block_size{1 << block_level, 1 << block_level};

// Red, green and blue, each times alpha, and then alpha. Grey has its one colour three times.
using Colour = float __attribute__((vector_size(4 * sizeof(float))));

inline float dot(Colour a, Colour b) {
  const Colour product = a * b;
  return product[0] + product[1] + product[2] + product[3];
}

inline Colour least_of(Colour a, Colour b) {
  return b < a ? b : a;
}

inline Colour most_of(Colour a, Colour b) {
  return a < b ? b : a;
}

inline float brightest_of(Colour colour) {
  return std::max(colour[0], std::max(colour[1], colour[2]));
}

// Copies share their pixels.
class Photo {
 public:
  // Any area, in or out of the image. Pixels that are not finite are filled from those around them.
  static Photo read(const Reader& read, const Image& image, Edges edges, Rect area);

  Rect area() const { return area_; }
  // False if there was nothing to fill from, and so no pixel is finite.
  bool is_finite() const { return is_finite_; }

  Colour at(int x, int y) const {
    const float* const pixel = pixel_at(x, y);
    const float alpha = std::min(std::max(pixel[colours_], 0.F), 1.F);
    const Colour straight = colours_ == 1 ? Colour{pixel[0], pixel[0], pixel[0], 1}
                                          : Colour{pixel[0], pixel[1], pixel[2], 1};
    return alpha * most_of(least_of(straight, Colour{} + brightest), Colour{} - brightest);
  }
  // Red, green and blue times alpha, as the means of a level's samples over a part of the area.
  Planes planes(Rect part, int level) const;

 private:
  // Leaves room in a float for sums of squares.
  static constexpr float brightest = 1e15F;

  Photo() = default;
  float* pixel_at(int x, int y) const {
    return pixels_.get() +
           (std::ptrdiff_t{y - area_.y} * area_.width + (x - area_.x)) * (colours_ + 1);
  }
  void set(int x, int y, Colour colour) const;
  void survey();
  void fill_gaps();

  Rect area_;
  int colours_ = 3;
  std::shared_ptr<float> pixels_;
  bool is_finite_ = true;
};

}  // namespace bokeh::depth
