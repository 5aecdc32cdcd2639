// A small copy of a photo, in which its lights are looked for.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/tiles/filter.h"

namespace bokeh::lights {

// Linear, as shares of white.
using Rgb = std::array<float, 3>;

// From this share of white on, a channel counts as burnt out. A camera's soft shoulder and JPEG's
// ringing leave much of a lamp below white itself.
inline constexpr float burnt_level = 0.8125F;

// Samples side by side in a row.
struct Run {
  int begin = 0;
  int end = 0;
};

// Every step-th pixel of every step-th row. Transparent pixels, and those that are not finite, are
// black. Safe to share between threads.
class Overview {
 public:
  // `white` is the level at which the image is clipped.
  Overview(const Host& host, const Image& image, float white);

  int step() const { return step_; }
  Rect area() const { return area_; }
  // The image's longer side in samples. Lengths that follow the picture's size are shares of it.
  float side() const { return static_cast<float>(std::max(area_.width, area_.height)); }

  // The values are rounded to a sixteenth of a stop or so, and end at four times white.
  Rgb colour(int x, int y) const {
    const Sample& own = sample(x, y);
    return {decoded(own[0]), decoded(own[1]), decoded(own[2])};
  }
  // Of the brightest channel.
  float level(int x, int y) const { return decoded(sample(x, y)[3]); }

  // The samples of a row in which at least so many channels are burnt out, from 1 to 3.
  const std::vector<Run>& burnt(int channels, int y) const { return rows_[y].burnt[channels - 1]; }
  // False for an HDR photo, whose lights are above white already.
  bool is_clipped() const;

 private:
  // A code is the top of a float's bits: four of its exponent, and four of its fraction.
  using Sample = std::array<std::uint8_t, 4>;
  static constexpr int dropped_bits = 19;
  static constexpr int darkest_bits = std::bit_cast<int>(1.F / (1 << 14));
  static constexpr int encoded(float value) {
    return (std::bit_cast<int>(value) - darkest_bits) >> dropped_bits;
  }
  static float decoded(int code) {
    return std::bit_cast<float>(darkest_bits + (code << dropped_bits) + (1 << (dropped_bits - 1)));
  }

  struct Row {
    std::array<std::vector<Run>, 3> burnt;
    std::size_t burnt_samples = 0;
    std::size_t samples_above_white = 0;
  };

  Sample& sample(int x, int y) const {
    return samples_.get()[std::size_t{1} * y * area_.width + x];
  }
  void encode_row(const float* pixels, int colours, float white, int y);
  void survey_row(int y);

  int step_;
  Rect area_;
  std::shared_ptr<Sample> samples_;
  std::vector<Row> rows_;
};

}  // namespace bokeh::lights
