// The figures are those that Depth Anything V2 was trained with.
#include "sources/model/model_input.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/plane/scratch.h"

namespace bokeh {
namespace {

constexpr double short_side = 518;
constexpr int patch = 14;
// Time and memory grow faster than the pixels do.
constexpr double most_pixels = 700'000;
constexpr std::array means{0.485F, 0.456F, 0.406F};
constexpr std::array deviations{0.229F, 0.224F, 0.225F};

constexpr std::size_t rows_per_job = 16;

// The pixels along one axis that make a sample, and their shares.
struct Taps {
  int first = 0;
  std::vector<float> shares;
};

// A tent that is as wide as a sample or as a pixel, whichever is more.
std::vector<Taps> taps_for(int pixels, int samples) {
  const double step = 1.0 * pixels / samples;
  const double reach = std::max(step, 1.0);
  std::vector<Taps> all(samples);
  for (int i = 0; i < samples; ++i) {
    const double centre = (i + 0.5) * step - 0.5;
    Taps& taps = all[i];
    taps.first = std::max(static_cast<int>(std::floor(centre - reach)) + 1, 0);
    float sum = 0;
    for (int x = taps.first; x < pixels && x < centre + reach; ++x) {
      sum += taps.shares.emplace_back(static_cast<float>(1 - std::abs(x - centre) / reach));
    }
    for (float& share : taps.shares) {
      share /= sum;
    }
  }
  return all;
}

// NaN counts as 0.
float within_unit(float value) {
  return value > 0 ? std::min(value, 1.F) : 0;
}

// What is transparent gets the mean colour, which says least to the model.
void standardise(float* pixels, int count) {
  for (float* pixel = pixels; pixel < pixels + std::ptrdiff_t{4} * count; pixel += 4) {
    for (std::size_t c = 0; c < 3; ++c) {
      pixel[c] = within_unit(pixel[3]) * (within_unit(pixel[c]) - means[c]) / deviations[c];
    }
  }
}

std::array<float, 3> sample_of(const float* row, const Taps& taps) {
  std::array<float, 3> sums{};
  const float* pixel = row + std::ptrdiff_t{4} * taps.first;
  for (const float share : taps.shares) {
    for (std::size_t c = 0; c < 3; ++c) {
      sums[c] += share * pixel[c];
    }
    pixel += 4;
  }
  return sums;
}

}  // namespace

Size input_size_for(Size photo) {
  const double aspect =
      1.0 * std::max(photo.width, photo.height) / std::min(photo.width, photo.height);
  const double shorter = std::min(short_side, std::sqrt(most_pixels / aspect));
  const int few = std::max(static_cast<int>(shorter / patch), 1) * patch;
  const int many = patch * std::min(static_cast<int>(std::lround(few * aspect / patch)),
                                    static_cast<int>(most_pixels / few / patch));
  return photo.width > photo.height ? Size{many, few} : Size{few, many};
}

std::vector<float> model_input(const Host& host, const Image& image, Size size) {
  const Rect layer = layer_of(image);
  const int width = layer.width;
  const std::vector<Taps> columns = taps_for(width, size.width);
  const std::vector<Taps> rows = taps_for(layer.height, size.height);
  const std::size_t plane = columns.size() * rows.size();
  std::vector<float> input(3 * plane);
  host.workers((rows.size() + rows_per_job - 1) / rows_per_job, [&](std::size_t job) {
    const std::size_t first = job * rows_per_job;
    const std::size_t end = std::min(first + rows_per_job, rows.size());
    const auto pixels = scratch<float>(std::size_t{4} * width);
    std::vector<std::array<float, 3>> line(columns.size());
    for (int y = rows[first].first; y < rows[end - 1].first + std::ssize(rows[end - 1].shares);
         ++y) {
      host.read_srgb({layer.x, layer.y + y, width, 1}, pixels.get());
      standardise(pixels.get(), width);
      std::ranges::transform(columns, line.begin(),
                             [&](const Taps& taps) { return sample_of(pixels.get(), taps); });
      for (std::size_t j = first; j < end; ++j) {
        const int tap = y - rows[j].first;
        for (std::size_t i = 0; i < 3 * line.size() && tap >= 0 && tap < std::ssize(rows[j].shares);
             ++i) {
          input[i % 3 * plane + j * line.size() + i / 3] +=
              rows[j].shares[tap] * line[i / 3][i % 3];
        }
      }
    }
  });
  return input;
}

}  // namespace bokeh
