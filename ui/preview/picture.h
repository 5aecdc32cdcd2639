// Float pixels in memory, and their way to and from GEGL's buffers.
#pragma once

#include <gegl.h>

#include <array>
#include <functional>
#include <memory>

#include "core/plane/rect.h"

namespace bokeh {

using Buffer = std::shared_ptr<GeglBuffer>;

// Takes over the caller's reference.
Buffer share(GeglBuffer* buffer);
// A transparent buffer.
Buffer make_buffer(Rect extent, const Babl* format);
Rect extent_of(const Buffer& buffer);

// Linear red, green and blue, and alpha.
using Pixel = std::array<float, 4>;
inline constexpr std::size_t alpha = 3;

inline void add_scaled(const Pixel& pixel, float scale, Pixel& sum) {
  for (std::size_t c = 0; c < sum.size(); ++c) {
    sum[c] += scale * pixel[c];
  }
}

inline Pixel mix(const Pixel& first, const Pixel& second, float share) {
  Pixel sum{};
  add_scaled(first, 1 - share, sum);
  add_scaled(second, share, sum);
  return sum;
}

class Picture {
 public:
  Picture() = default;
  // The pixels are left unset.
  explicit Picture(Rect area) : area_(area), pixels_(new Pixel[area.count()]) {}

  Rect area() const { return area_; }
  Pixel& at(int x, int y) { return pixels_[offset(x, y)]; }
  const Pixel& at(int x, int y) const { return pixels_[offset(x, y)]; }

 private:
  std::size_t offset(int x, int y) const {
    return static_cast<std::size_t>(y - area_.y) * area_.width + (x - area_.x);
  }

  Rect area_;
  std::unique_ptr<Pixel[]> pixels_;
};

// Calls the job for bands of whole rows on GEGL's threads. What it throws reaches the caller.
void for_bands(Rect area, const std::function<void(Rect band)>& job);

// Calls job(x, y) for each pixel, on GEGL's threads.
template <class Job>
void for_pixels(Rect area, const Job& job) {
  for_bands(area, [&job](Rect band) {
    for (int y = band.y; y < band.bottom(); ++y) {
      for (int x = band.x; x < band.right(); ++x) {
        job(x, y);
      }
    }
  });
}

// With straight alpha, in the buffer's own colour space.
Picture read_picture(const Buffer& buffer, Rect area);
void write_picture(const Picture& picture, const Buffer& buffer);

// Multiplies alpha in, so that pixels can be averaged. Those that are not finite turn transparent.
Picture premultiplied(Picture picture);

// Cell (i, j) is the square of `factor` pixels with its corner at (i, j) · factor.
Rect cells_touching(Rect pixels, int factor);
Rect pixels_of(Rect cells, int factor);

// Sets each cell that the picture touches to the mean of the picture's pixels there.
void shrink_into(const Picture& picture, int factor, Picture& cells);

// Pixel (x, y) of the result lies at (x, y) / scale in the picture, measured from the corners.
// Interpolates linearly if `smooth`, and else takes the nearest pixel.
Picture scaled(const Picture& picture, double scale, Rect area, bool smooth);

}  // namespace bokeh
