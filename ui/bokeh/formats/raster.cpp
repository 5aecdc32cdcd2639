#include "ui/bokeh/formats/raster.h"

#include <half.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <mutex>
#include <random>
#include <span>
#include <utility>
#include <vector>

#include "glue/formats.h"

namespace bokeh::command {
namespace {

// A level that comes back from the blur is off by far less than this, and so stays as it was.
constexpr float dither_margin = 1.F / 32;
constexpr int dither_side = 256;

Sample sample_of(const Babl* format) {
  const std::string_view type = babl_get_name(babl_format_get_type(format, 0));
  if (type == "u8" || type == "u16") {
    return type == "u8" ? Sample::u8 : Sample::u16;
  }
  return type == "half" ? Sample::half : Sample::single;
}

// babl's name for the channels of a model, each with the mark of its curve.
std::string channel_names(bool is_grey, const std::string& mark, bool has_alpha) {
  return (is_grey ? 'Y' + mark : 'R' + mark + 'G' + mark + 'B' + mark) + (has_alpha ? "A" : "");
}

std::string profile_of(const Babl* space) {
  int length = 0;
  const char* const profile =
      space != babl_space("sRGB") ? babl_space_get_icc(space, &length) : nullptr;
  return profile != nullptr ? std::string(profile, length) : "";
}

// Where between two levels each pixel of a square is rounded up. The thresholds are spread evenly,
// so an area has the mean that it should, and a pixel that is on a level gets no noise. All
// channels share them, since lossy formats keep brightness more finely than colour.
using Thresholds = std::array<std::array<float, dither_side>, dither_side>;

// Martin Roberts's R2 sequence, whose pattern is too fine to see.
void fill_finely(Thresholds& thresholds) {
  constexpr double plastic = 1.324717957244746;
  for (int y = 0; y < dither_side; ++y) {
    for (int x = 0; x < dither_side; ++x) {
      const auto even = static_cast<float>(std::fmod(x / plastic + y / (plastic * plastic), 1.0));
      thresholds[y][x] = std::lerp(dither_margin, 1 - dither_margin, even);
    }
  }
}

// A lossy format would drop that pattern, and the bands would be back. It keeps white noise in
// cells of 2 × 2 pixels, and changes exact levels anyway.
void fill_coarsely(Thresholds& thresholds) {
  constexpr unsigned steps = 1024;
  std::minstd_rand random;
  for (int y = 0; y < dither_side; y += 2) {
    for (int x = 0; x < dither_side; x += 2) {
      thresholds[y][x] = thresholds[y][x + 1] =
          (static_cast<float>(random() % steps) + 0.5F) / steps;
    }
    thresholds[y + 1] = thresholds[y];
  }
}

template <void (*fill)(Thresholds&)>
const float* thresholds_of_row(int y) {
  static Thresholds thresholds;
  static std::once_flag once;
  std::call_once(once, fill, thresholds);
  return thresholds[y % dither_side].data();
}

// NaN gives 0.
float within_white(float number) {
  return number > 0 ? std::min(number, 1.F) : 0;
}

// With a threshold for each sample, the compiler makes vectors of the inner loop.
void dither(std::span<const float> numbers, int channels, const float* of_pixels,
            std::uint8_t* levels) {
  std::array<float, std::size_t{4} * dither_side> thresholds{};
  const std::size_t period = std::size_t{1} * channels * dither_side;
  for (int x = 0; x < dither_side; ++x) {
    std::fill_n(&thresholds[std::size_t{1} * x * channels], channels, of_pixels[x]);
  }
  for (std::size_t start = 0; start < numbers.size(); start += period) {
    const std::size_t count = std::min(period, numbers.size() - start);
    for (std::size_t i = 0; i < count; ++i) {
      levels[start + i] = static_cast<std::uint8_t>(
          std::min(255.F, std::max(0.F, 255 * numbers[start + i] + thresholds[i])));
    }
  }
}

}  // namespace

Encoding encoding_for(const Babl* photo, const std::string& profile, bool has_alpha,
                      const Capacity& capacity) {
  const Sample own = sample_of(photo);
  Encoding encoding{.sample = std::clamp(own, capacity.coarsest, capacity.finest),
                    .is_flattened = has_alpha && !capacity.has_alpha,
                    .is_lossy = capacity.is_lossy,
                    .profile = profile};
  const bool was_grey = has_flag(photo, BABL_MODEL_FLAG_GRAY);
  const bool is_grey = was_grey && capacity.has_grey;
  const Babl* space = babl_format_get_space(photo);
  const bool has_whole_numbers = encoding.sample <= Sample::u16;
  // A profile describes the numbers under its own curve. Without one, floats are taken for light.
  const char* mark = has_flag(photo, BABL_MODEL_FLAG_PERCEPTUAL) ? "~" : "'";
  if (has_flag(photo, BABL_MODEL_FLAG_LINEAR) && !has_whole_numbers && profile.empty()) {
    mark = "";
  }
  // Fewer bits of linear light would have coarse shadows.
  const bool needs_curve =
      has_whole_numbers && encoding.sample < own && babl_space_get_gamma(space) == 1;
  if (has_flag(photo, BABL_MODEL_FLAG_CMYK) || was_grey != is_grey || (needs_curve && is_grey)) {
    space = babl_space("sRGB");
    encoding.profile.clear();
  } else if (needs_curve) {
    space = babl_space_with_trc(space, babl_trc("sRGB"));
    encoding.profile = profile_of(space);
  }
  std::string channels = channel_names(is_grey, capacity.is_scene_linear ? "" : mark, has_alpha);
  if (capacity.is_scene_linear && has_alpha) {
    channels = channel_names(is_grey, "a", true);
  }
  encoding.floats = babl_format_with_space((channels + " float").c_str(), space);
  return encoding;
}

Encoding encoding_for_map(const Capacity& capacity) {
  return {capacity.finest, babl_format(capacity.has_grey ? "Y' float" : "R'G'B' float")};
}

Raster::Raster(Size size, Encoding encoding)
    : size_(size),
      encoding_(std::move(encoding)),
      channels_(babl_format_get_n_components(encoding_.floats) - (encoding_.is_flattened ? 1 : 0)),
      pixels_(new std::uint8_t[row_bytes() * size.height]) {}

std::size_t Raster::sample_bytes() const {
  return encoding_.sample == Sample::u8 ? 1 : encoding_.sample == Sample::single ? 4 : 2;
}

void Raster::set_rows(int first, int count, const Babl* format, const void* pixels) {
  const Babl* const fish = babl_fish(format, encoding_.floats);
  const std::size_t source_bytes =
      std::size_t{1} * size_.width * babl_format_get_bytes_per_pixel(format);
  std::vector<float> numbers(std::size_t{1} * size_.width * (channels_ + 1));
  for (int y = 0; y < count; ++y) {
    babl_process(fish, static_cast<const char*>(pixels) + y * source_bytes, numbers.data(),
                 size_.width);
    if (encoding_.is_flattened) {
      flatten(numbers.data());
    }
    round_row(numbers.data(), first + y);
  }
}

// Lays a row on white, and closes the gaps that alpha leaves.
void Raster::flatten(float* pixels) {
  const float* pixel = pixels;
  for (int x = 0; x < size_.width; ++x, pixel += channels_ + 1) {
    const float alpha = within_white(pixel[channels_]);
    if (255 * alpha < 254.5F) {
      has_lost_transparency_.store(true, std::memory_order_relaxed);
    }
    for (int c = 0; c < channels_; ++c) {
      *pixels++ = std::lerp(1.F, within_white(pixel[c]), alpha);
    }
  }
}

void Raster::round_row(const float* numbers, int y) const {
  const std::span all(numbers, std::size_t{1} * size_.width * channels_);
  switch (encoding_.sample) {
    case Sample::u8:
      dither(all, channels_,
             encoding_.is_lossy ? thresholds_of_row<fill_coarsely>(y)
                                : thresholds_of_row<fill_finely>(y),
             row(y));
      break;
    case Sample::u16:
      std::ranges::transform(all, reinterpret_cast<std::uint16_t*>(row(y)), [](float number) {
        return static_cast<std::uint16_t>(std::floor(65535 * within_white(number) + 0.5F));
      });
      break;
    case Sample::half:
      std::ranges::transform(all, reinterpret_cast<std::uint16_t*>(row(y)), [](float number) {
        constexpr auto largest = static_cast<float>(HALF_MAX);
        return Imath::half(std::clamp(number, -largest, largest)).bits();
      });
      break;
    case Sample::single:
      std::memcpy(row(y), numbers, row_bytes());
  }
}

}  // namespace bokeh::command
