#include "core/lens/lights/overview.h"

#include <cmath>
#include <cstring>

#include "core/plane/scratch.h"

namespace bokeh::lights {
namespace {

// A photo of up to this many pixels is taken whole. A step of 2 still finds every spot of 2 pixels,
// and serves until it leaves more samples than the second.
constexpr double most_whole = 2.5e6;
constexpr double most_samples = 6.5e6;
// A photo is not clipped if this share of its burnt-out samples is this far above white. Sharpening
// or scaling in floats takes fewer of them less far.
constexpr double most_above_white = 0.2;
constexpr float above_white = 1.25F;
constexpr int rows_in_a_job = 16;

using Floats = float __attribute__((vector_size(16)));
using Ints = int __attribute__((vector_size(16)));

int step_for(Rect frame) {
  const auto pixels = static_cast<double>(frame.count());
  return pixels <= most_whole
             ? 1
             : std::max(2, static_cast<int>(std::ceil(std::sqrt(pixels / most_samples))));
}

}  // namespace

Overview::Overview(const Host& host, const Image& image, float white)
    : step_(step_for(image.bounds)),
      area_{0, 0, (image.bounds.width + step_ - 1) / step_,
            (image.bounds.height + step_ - 1) / step_},
      samples_(scratch<Sample>(area_.count())),
      rows_(area_.height) {
  const std::vector<Rect> jobs =
      tiles_over(area_, {std::max(area_.width, 1), rows_in_a_job}, area_);
  host.workers(jobs.size(), [&](std::size_t i) {
    const auto pixels = scratch<float>(std::size_t{1} * image.bounds.width * image.channels());
    for (int y = jobs[i].y; y < jobs[i].bottom(); ++y) {
      host.read({0, y * step_, image.bounds.width, 1}, pixels.get());
      encode_row(pixels.get(), image.colours, white, y);
      survey_row(y);
    }
  });
}

void Overview::encode_row(const float* pixels, int colours, float white, int y) {
  const float per_white = 1 / white;
  const float darkest = decoded(0);
  const float brightest = decoded(UINT8_MAX);
  const std::ptrdiff_t stride = std::ptrdiff_t{step_} * (colours + 1);
  const int width = area_.width;
  Sample* const row = &sample(0, y);
  for (int x = 0; x < width; ++x, pixels += stride) {
    Floats colour;
    if (colours == 1) {
      colour = Floats{pixels[0], pixels[0], pixels[0], 0};
    } else {
      std::memcpy(&colour, pixels, sizeof(colour));
    }
    // Zero times infinity is NaN, which fails the comparison.
    colour = colour * (pixels[colours] >= 0.5F ? per_white : 0) + 0 * colour;
    colour = colour > darkest ? colour : darkest;
    colour = colour < brightest ? colour : brightest;
    const Ints codes = (std::bit_cast<Ints>(colour) - darkest_bits) >> dropped_bits;
    const int most = std::max(std::max(codes[0], codes[1]), codes[2]);
    row[x] = {static_cast<std::uint8_t>(codes[0]), static_cast<std::uint8_t>(codes[1]),
              static_cast<std::uint8_t>(codes[2]), static_cast<std::uint8_t>(most)};
  }
}

void Overview::survey_row(int y) {
  constexpr int burnt_code = encoded(burnt_level);
  Row& row = rows_[y];
  const Sample* const samples = &sample(0, y);
  const int width = area_.width;
  for (int x = 0; x < width; ++x) {
    const Sample& own = samples[x];
    if (own[3] < burnt_code) {
      continue;
    }
    ++row.burnt_samples;
    row.samples_above_white += own[3] >= encoded(above_white) ? 1 : 0;
    std::vector<Run>* runs = row.burnt.data();
    for (int c = 0; c < 3; ++c) {
      if (own[c] >= burnt_code) {
        if (runs->empty() || runs->back().end < x) {
          runs->push_back({x, x});
        }
        ++(runs++)->back().end;
      }
    }
  }
}

bool Overview::is_clipped() const {
  double balance = 0;
  for (const Row& row : rows_) {
    balance += most_above_white * static_cast<double>(row.burnt_samples) -
               static_cast<double>(row.samples_above_white);
  }
  return balance > 0;
}

}  // namespace bokeh::lights
