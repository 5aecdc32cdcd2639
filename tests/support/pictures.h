// Pictures in memory: making them, and comparing them.
#pragma once

#include <initializer_list>
#include <vector>

#include "core/plane/rect.h"

namespace bokeh::test {

// Linear floats with straight alpha, as the core takes them: Y and A, or R, G, B and A.
struct Picture {
  Rect area;
  int colours = 3;
  std::vector<float> pixels;

  Picture() = default;
  Picture(Rect area, int colours)
      : area(area), colours(colours), pixels(area.count() * (colours + 1)) {}

  int channels() const { return colours + 1; }
  float* at(int x, int y) { return &pixels[offset(x, y)]; }
  const float* at(int x, int y) const { return &pixels[offset(x, y)]; }
  float alpha(int x, int y) const { return at(x, y)[colours]; }

  // A pixel is given as its channels.
  void set(int x, int y, std::initializer_list<float> pixel) { fill({x, y, 1, 1}, pixel); }
  void fill(Rect part, std::initializer_list<float> pixel);
  // Rows without gaps, out of and into a part of the picture.
  void read(Rect part, float* to) const;
  void write(Rect part, const float* from);
  Picture crop(Rect part) const;

 private:
  std::size_t offset(int x, int y) const {
    return (static_cast<std::size_t>(y - area.y) * area.width + (x - area.x)) * channels();
  }
};

template <class Visit>
void for_each_pixel(Rect area, const Visit& visit) {
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      visit(x, y);
    }
  }
}

// Grey if the pixel has two channels.
Picture flat_picture(Rect area, std::initializer_list<float> pixel);
// Opaque, each channel even from 0 to 1.
Picture noise_picture(Rect area, int colours, unsigned seed);
// Opaque, like a photo at dusk: overlapping cards of all sizes, grain, and small clipped lamps.
Picture lamps_picture(Rect area, unsigned seed);
// Means of 2 × 2 pixels, of a picture that starts at (0, 0).
Picture halved(const Picture& picture);

bool all_finite(const Picture& picture);
// These take pictures of one size. Colours are compared times their alpha; NaN differs infinitely.
double largest_difference(const Picture& a, const Picture& b);
double difference_over(Rect area, const Picture& a, const Picture& b);
double largest_difference_in_levels(const Picture& a, const Picture& b);  // Of 8-bit sRGB.
double srgb_psnr(const Picture& a, const Picture& b);  // In dB, clipped to 0–1.

// Linear light as sRGB from 0 to 1, clipped.
double to_srgb(double linear);
double from_srgb(double encoded);

}  // namespace bokeh::test
