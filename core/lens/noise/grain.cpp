#include "core/lens/noise/grain.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>

#include "core/plane/arithmetic.h"
#include "core/tiles/checksums.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/lens/noise/grain.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/evaluate.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

using Patterns = std::span<const Grain::Pattern>;

// A pixel with this much of its noise is sharp but for round-off, and gets none.
constexpr float all_left = 0.99F;

// (x, y) is the first pixel's place in the patterns.
template <int colours>
HWY_INLINE void add_to_vector(Patterns patterns, int x, int y, Vec left, float* pixels) {
  Vec colour[colours];
  Vec alpha;
  if constexpr (colours == 1) {
    hn::LoadInterleaved2(floats, pixels, colour[0], alpha);
  } else {
    hn::LoadInterleaved4(floats, pixels, colour[0], colour[1], colour[2], alpha);
  }
  Vec root[colours];
  Vec brightness = hn::Zero(floats);
  for (int c = 0; c < colours; ++c) {
    root[c] = hn::Sqrt(hn::ZeroIfNegative(colour[c]));
    brightness = hn::MulAdd(root[c], hn::Set(floats, 1.F / colours), brightness);
  }
  // NaN fails the comparison too, and so stays within the tables.
  const Vec one = hn::Set(floats, 1);
  brightness = hn::IfThenElse(hn::Lt(brightness, one), brightness, one);
  const auto step = hn::NearestInt(hn::Mul(brightness, hn::Set(floats, Grain::Pattern::steps)));
  const Vec kept = hn::Mul(left, hn::Set(floats, 1 / all_left));
  const Vec amount = hn::Sqrt(hn::ZeroIfNegative(hn::NegMulAdd(kept, kept, one)));

  Vec noise[colours];
  for (int axis = 0; axis < colours; ++axis) {
    noise[axis] = hn::Mul(hn::Mul(amount, hn::LoadU(floats, patterns[axis].samples.at(x, y))),
                          hn::GatherIndex(floats, patterns[axis].deviations.data(), step));
  }
  for (int c = 0; c < colours; ++c) {
    Vec change = hn::Zero(floats);
    for (int axis = 0; axis < colours; ++axis) {
      change = hn::MulAdd(noise[axis], hn::Set(floats, noise_axes[axis][c]), change);
    }
    // The root stays above zero, and its square grows by this.
    change = hn::Max(change, hn::Neg(root[c]));
    colour[c] = hn::MulAdd(change, hn::Add(hn::Add(root[c], root[c]), change), colour[c]);
  }
  if constexpr (colours == 1) {
    hn::StoreInterleaved2(colour[0], alpha, floats, pixels);
  } else {
    hn::StoreInterleaved4(colour[0], colour[1], colour[2], alpha, floats, pixels);
  }
}

template <int colours>
void add_to_row(Patterns patterns, Rect place, const Row& left, float* pixels) {
  constexpr int channels = colours + 1;
  int x = 0;
  for (; x + lanes <= place.width; x += lanes) {
    add_to_vector<colours>(patterns, place.x + x, place.y, left.at(x), pixels + x * channels);
  }
  if (x < place.width) {
    float last[lanes * channels] = {};
    std::copy_n(pixels + x * channels, (place.width - x) * channels, last);
    add_to_vector<colours>(patterns, place.x + x, place.y, left.at(x), last);
    std::copy_n(last, (place.width - x) * channels, pixels + x * channels);
  }
}

}  // namespace

// `row` is one of the image, and `place` the same in the patterns.
void add_grain(std::span<const Grain::Pattern> patterns, int colours, const Plane& left, Rect row,
               Rect place, float* pixels) {
  (colours == 1 ? add_to_row<1> : add_to_row<3>)(patterns, place, Row(left, row, row.y), pixels);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {
namespace {

HWY_EXPORT(add_grain);

// Each tile of the image takes a part of the patterns, up to this far from their corner. So nothing
// repeats at a fixed distance.
constexpr int tile_side = 128;
constexpr int most_offset = 256;
// The radius of a disc that stands for its own pixel.
constexpr double pixel_radius = 0.5;
// From this brightness to white, noise is more and more clipped away.
constexpr float near_white = 0.97F;

std::uint64_t random_bits(int x, int y, std::size_t stream) {
  const std::uint64_t place =
      std::uint64_t{static_cast<std::uint32_t>(x)} << 32U | static_cast<std::uint32_t>(y);
  return scrambled(scrambled(place) + stream + 1);
}

// The sum of four even numbers is close enough to a Gaussian.
float white_noise(int x, int y, std::size_t stream) {
  std::uint64_t bits = random_bits(x, y, stream);
  int sum = 0;
  for (int i = 0; i < 4; ++i, bits >>= 16U) {
    sum += static_cast<int>(bits & 0xffffU);
  }
  return (static_cast<float>(sum) / 0xffff - 2) * std::numbers::sqrt3_v<float>;
}

Plane draw_pattern(double coarseness, std::size_t stream) {
  const std::vector<float> taps = noise_taps(coarseness);
  const int margin = static_cast<int>(taps.size()) - 1;
  constexpr int side = tile_side + most_offset;
  Plane plane = Plane::dense({0, 0, side + margin, side + margin});
  for (int y = 0; y < side + margin; ++y) {
    for (int x = 0; x < side + margin; ++x) {
      *plane.at(x, y) = white_noise(x, y, stream);
    }
  }
  for (const auto [dx, dy] : {Size{1, 0}, Size{0, 1}}) {
    const Rect area{0, 0, side, side + dx * margin};
    const Plane blurred = Plane::filled(area, 0);
    for (int y = 0; y < area.height; ++y) {
      for (int i = 0; i <= margin; ++i) {
        const float* const from = plane.at(i * dx, y + i * dy);
        std::transform(from, from + side, blurred.row(y), blurred.row(y),
                       [tap = taps[i]](float value, float sum) { return sum + tap * value; });
      }
    }
    plane = blurred;
  }
  return plane;
}

float deviation_at(const NoiseChannel& channel, float brightness) {
  constexpr int last = NoiseChannel::bands - 1;
  const float at = std::clamp(brightness * NoiseChannel::bands - 0.5F, 0.F, float{last});
  const auto band = static_cast<int>(at);
  return std::lerp(channel.deviations[band], channel.deviations[std::min(band + 1, last)],
                   at - std::floor(at)) *
         ramp(brightness, 1, near_white);
}

}  // namespace

Grain::Grain(const Noise& noise, double strength, Rect picture) : picture_(picture) {
  if (std::ranges::all_of(noise, [](const NoiseChannel& channel) {
        return std::ranges::max(channel.deviations) == 0;
      })) {
    return;
  }
  for (const NoiseChannel& channel : noise) {
    Pattern pattern{draw_pattern(channel.coarseness, patterns_.size()), {}};
    for (int step = 0; step <= Pattern::steps; ++step) {
      pattern.deviations[step] = static_cast<float>(strength) *
                                 deviation_at(channel, static_cast<float>(step) / Pattern::steps);
    }
    patterns_.push_back(pattern);
  }
  const std::vector<float> taps = noise_taps(noise[0].coarseness);
  speck_area_ = std::pow(std::accumulate(taps.begin(), taps.end(), 0.0), 4);
}

// A disc takes the mean of one speck more for each speck's area that it has beyond its own pixel.
float Grain::left_by(double radius) const {
  const double area =
      std::numbers::pi * std::max(radius * radius - pixel_radius * pixel_radius, 0.0);
  return static_cast<float>(1 / std::sqrt(1 + area / speck_area_));
}

void Grain::add(const Plane& left, int colours, Rect area, float* pixels) const {
  if (patterns_.empty() || (left.is_uniform() && left.value() >= 1)) {
    return;
  }
  for (const Rect tile : tiles_over(intersect(area, picture_), {tile_side, tile_side})) {
    const std::uint64_t bits = random_bits(tile.x, tile.y, patterns_.size());
    const int dx = static_cast<int>(bits % most_offset) - tile.x;
    const int dy = static_cast<int>(bits / most_offset % most_offset) - tile.y;
    const Rect part = intersect(tile, intersect(area, picture_));
    for (int y = part.y; y < part.bottom(); ++y) {
      const Rect row{part.x, y, part.width, 1};
      const std::ptrdiff_t start = std::ptrdiff_t{y - area.y} * area.width + part.x - area.x;
      HWY_DYNAMIC_DISPATCH(add_grain)
      (patterns_, colours, left, row, shift(row, dx, dy), pixels + start * (colours + 1));
    }
  }
}

}  // namespace bokeh
#endif
