// A clipped channel gains stops for two reasons. The hue of the bright pixels around it may need
// them, as when an orange flame has burnt out to white. And it may be a lamp: a logistic model says
// how likely that is, from how many channels are clipped, how deep in the spot the pixel lies, and
// how dark it is around. All widths are shares of the picture, so its size does not matter.
//
// docs/lights-method.md says how the model's figures were fitted.
#include "core/lens/clipped_lights.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/lens/sharp.h"
#include "core/plane/arithmetic.h"
#include "core/plane/scratch.h"
#include "core/plane/smooth.h"
#include "core/tiles/checksums.h"

namespace bokeh {
namespace {

// As shares of white. JPEG's ringing takes a clipped channel down by several levels of 255, so
// one counts as clipped more and more from 239 to 247. Past the last, a value is true.
constexpr float least_clipped = 0.86F;
constexpr float surely_clipped = 0.93F;
constexpr float most_clipped = 1.004F;
// Between these, a pixel stops telling the hue, since it may be a dip in a clipped spot.
constexpr float true_hue = 0.8F;
constexpr float false_hue = 0.9F;

// The picture's size is the root of its area. It has this many cells to that, and the deviations of
// the three neighbourhoods are these shares of it.
constexpr double cells_per_size = 320;
constexpr double close_width = 0.003;
constexpr double middle_width = 0.012;
constexpr double wide_width = 0.05;

// The logistic model. Depth is the clipped share of the close neighbourhood, and darkness the stops
// that the wide one lies below white.
constexpr float base_odds = -5.42F;
constexpr float odds_for_two_channels = 1.16F;
constexpr float odds_for_all_channels = 1.66F;
constexpr float odds_per_depth = -2.21F;
constexpr float odds_per_darkness = 0.14F;
constexpr float odds_per_depth_and_darkness = 0.86F;
constexpr float most_stops = 8;
// This share of the stops that the hue needs is added.
constexpr float hue_share = 0.55F;

// The middle neighbourhood gives the hue where the close one has next to no bright pixels.
constexpr float middle_hue_share = 0.02F;
constexpr float least_hue = 0.04F;
// Where all is clipped, the surroundings count as half white.
constexpr float prior_share = 0.01F;
// Between these ratios of true values to clipped ones, a place turns out not to be clipped.
constexpr float few_true = 0.05F;
constexpr float many_true = 0.3F;
// Light is added in full only where the wide neighbourhood is this dark, so a flat colour stays.
constexpr float darker_level = 0.75F;
// A change of light by this many stops is half an 8-bit level at white.
constexpr float unseen_stops = 0.006F;

// A large cell is judged by about this many pixels to a side.
constexpr int samples_per_cell = 3;
constexpr float nothing = 1e-20F;

// What is added up for each cell, with every pixel counting by its alpha.
enum Sum : std::size_t {
  opacity_sum,
  clipped_sum,
  unclipped_light_sum,
  true_sum,
  hue_sum,  // Three of them, over the unclipped pixels, by the square of their brightness.
  sum_count = hue_sum + 3,
};

float clipped_share(float level) {
  return ramp(level, least_clipped, surely_clipped);
}

void add_pixel(const float* pixel, int colours, float per_white,
               std::array<float, sum_count>& sums) {
  const std::array colour{pixel[0], pixel[colours / 2], pixel[colours - 1]};
  const float alpha = std::min(pixel[colours], 1.F);
  // This is false for NaN and for infinity too.
  if (!(alpha > 0 && 0 * (colour[0] + colour[1] + colour[2]) == 0)) {
    return;
  }
  const float level =
      std::max(std::max(colour[0], colour[1]), std::max(colour[2], 0.F)) * per_white;
  sums[opacity_sum] += alpha;
  float unclipped = alpha;
  if (level > most_clipped) {
    sums[true_sum] += alpha;
    sums[unclipped_light_sum] += alpha;
    return;
  }
  if (level > least_clipped) {
    sums[clipped_sum] += alpha * clipped_share(level);
    unclipped -= alpha * clipped_share(level);
  }
  sums[unclipped_light_sum] += unclipped * level;
  const float weight = alpha * ramp(level, false_hue, true_hue) * level * level * per_white;
  for (std::size_t c = 0; c < 3; ++c) {
    sums[hue_sum + c] += weight * std::max(colour[c], 0.F);
  }
}

Planes sum_cells(const Host& host, const Image& image, float white, int cell, Size cells) {
  const Rect frame = frame_of(image);
  Planes planes;
  while (planes.size() < sum_count) {
    planes.push_back(Plane::dense({0, 0, cells.width, cells.height}));
  }
  const int stride = std::max(1, cell / samples_per_cell);
  const auto per_sample = static_cast<float>(1 / std::pow(1.0 * cell / stride, 2));
  host.workers(cells.height, [&](std::size_t index) {
    const int row = static_cast<int>(index);
    std::vector<std::array<float, sum_count>> sums(cells.width);
    const auto pixels = scratch<float>(std::size_t{1} * frame.width * image.channels());
    for (int y = row * cell; y < std::min((row + 1) * cell, frame.height); y += stride) {
      host.read({0, y, frame.width, 1}, pixels.get());
      for (int column = 0; column < cells.width; ++column) {
        for (std::ptrdiff_t x = std::ptrdiff_t{column} * cell;
             x < std::min((column + 1) * cell, frame.width); x += stride) {
          add_pixel(pixels.get() + x * image.channels(), image.colours, 1 / white, sums[column]);
        }
      }
    }
    for (std::size_t k = 0; k < sum_count; ++k) {
      std::ranges::transform(sums, planes[k].row(row),
                             [&](const auto& all) { return per_sample * all[k]; });
    }
  });
  return planes;
}

// With all that is clipped counting as white.
float level_at(const Planes& sums, int x, int y) {
  return (*sums[unclipped_light_sum].at(x, y) + *sums[clipped_sum].at(x, y)) /
         (*sums[opacity_sum].at(x, y) + nothing);
}

float darkness_at(const Planes& sums, int x, int y) {
  const float opacity = *sums[opacity_sum].at(x, y) + nothing;
  return -std::log2((*sums[unclipped_light_sum].at(x, y) + prior_share * opacity / 2) /
                    ((1 + prior_share) * opacity - *sums[clipped_sum].at(x, y)));
}

}  // namespace

ClippedLights::ClippedLights(const Host& host, const Image& image, double white, bool wraps)
    : frame_(frame_of(image)),
      colours_(image.colours),
      white_(static_cast<float>(white)),
      wraps_(wraps) {
  const double size = std::sqrt(static_cast<double>(frame_.count()));
  cell_ = std::max(1, static_cast<int>(std::lround(size / cells_per_size)));
  cells_ = {(frame_.width + cell_ - 1) / cell_, (frame_.height + cell_ - 1) / cell_};
  const Planes sums = sum_cells(host, image, white_, cell_, cells_);
  const std::array widths{close_width, middle_width, wide_width};
  std::array<Planes, 3> around;
  host.workers(around.size(), [&](std::size_t i) {
    around[i] = map_planes(
        sums, [&](const Plane& plane) { return smoothed(plane, widths[i] * size / cell_); });
  });
  const auto& [close, middle, wide] = around;
  surroundings_.reserve(sums[0].area().count());
  for (int y = 0; y < cells_.height; ++y) {
    for (int x = 0; x < cells_.width; ++x) {
      const float depth = *close[clipped_sum].at(x, y) / (*close[opacity_sum].at(x, y) + nothing);
      Surroundings& cell = surroundings_.emplace_back();
      cell.odds =
          base_odds + odds_per_depth * depth +
          (odds_per_darkness + odds_per_depth_and_darkness * depth) * darkness_at(wide, x, y);
      cell.trust = ramp(*middle[true_sum].at(x, y) / (*middle[clipped_sum].at(x, y) + nothing),
                        many_true, few_true) *
                   ramp(level_at(wide, x, y), least_clipped, darker_level);
      for (std::size_t c = 0; c < 3; ++c) {
        cell.hue[c] =
            *close[hue_sum + c].at(x, y) + middle_hue_share * *middle[hue_sum + c].at(x, y) + 1e-9F;
      }
      const float largest = std::ranges::max(cell.hue);
      for (float& channel : cell.hue) {
        channel = std::max(channel / largest, least_hue);
      }
    }
  }
}

ClippedLights::Surroundings ClippedLights::surroundings_at(int x, int y) const {
  const auto place = [this](int pixel, int length, int cells) {
    const int inside = wraps_ ? pixel - floor_div(pixel, length) * length : pixel;
    const float at =
        std::clamp((static_cast<float>(inside) + 0.5F) / static_cast<float>(cell_) - 0.5F, 0.F,
                   static_cast<float>(cells - 1));
    return std::pair{static_cast<int>(at), at - std::floor(at)};
  };
  const auto [left, across] = place(x, frame_.width, cells_.width);
  const auto [top, down] = place(y, frame_.height, cells_.height);
  Surroundings blend;
  const auto add = [&](float share, int i, int j) {
    const Surroundings& cell =
        surroundings_[std::size_t{1} * std::min(j, cells_.height - 1) * cells_.width +
                      std::min(i, cells_.width - 1)];
    blend.odds += share * cell.odds;
    blend.trust += share * cell.trust;
    for (std::size_t c = 0; c < 3; ++c) {
      blend.hue[c] += share * cell.hue[c];
    }
  };
  add((1 - across) * (1 - down), left, top);
  add(across * (1 - down), left + 1, top);
  add((1 - across) * down, left, top + 1);
  add(across * down, left + 1, top + 1);
  return blend;
}

void ClippedLights::recover(float strength, int x, int y, std::span<float> colours) const {
  const std::array levels{colours.front() / white_, colours[colours.size() / 2] / white_,
                          colours.back() / white_};
  const auto [least, most] = std::ranges::minmax(levels);
  const float sum = levels[0] + levels[1] + levels[2];
  if (!std::isfinite(sum) || most <= least_clipped || most > most_clipped) {
    return;
  }
  const Surroundings nearby = surroundings_at(x, y);
  const float odds = nearby.odds + odds_for_two_channels * clipped_share(sum - least - most) +
                     odds_for_all_channels * clipped_share(least);
  const float lamp_stops = most_stops / (1 + std::exp(-odds));
  // The dimmest light of this hue that has at least the pixel's level in every channel.
  const float light =
      std::max({levels[0] / nearby.hue[0], levels[1] / nearby.hue[1], levels[2] / nearby.hue[2]});
  for (std::size_t c = 0; c < colours.size(); ++c) {
    if (levels[c] > least_clipped) {
      const float needed = light * nearby.hue[c];
      const float stops = lamp_stops + (needed > 1 ? hue_share * std::log2(needed) : 0);
      colours[c] *= 1 + clipped_share(levels[c]) *
                            (std::exp2(strength * nearby.trust * std::min(stops, most_stops)) - 1);
    }
  }
}

void ClippedLights::settle_on(const ClippedLights& earlier, float strength) {
  for (std::size_t i = 0; i < surroundings_.size(); ++i) {
    const Surroundings& before = earlier.surroundings_[i];
    Surroundings& now = surroundings_[i];
    // The logistic function is at most a quarter as steep as its argument. The hue counts by the
    // ratio of two of its channels.
    float hue_change = 0;
    for (std::size_t c = 0; c < 3; ++c) {
      hue_change += std::abs(now.hue[c] - before.hue[c]) / now.hue[c];
    }
    const float stops =
        most_stops * (std::abs(now.odds - before.odds) / 4 + std::abs(now.trust - before.trust)) +
        hue_share * hue_change * std::numbers::log2e_v<float>;
    if (strength * stops < unseen_stops) {
      now = before;
    }
  }
}

Checksum ClippedLights::checksum(Rect pixels) const {
  const Rect cells = intersect(between(pixels.x / cell_ - 1, pixels.y / cell_ - 1,
                                       pixels.right() / cell_ + 2, pixels.bottom() / cell_ + 2),
                               {0, 0, cells_.width, cells_.height});
  Checksum sum = 0;
  for (int y = cells.y; y < cells.bottom(); ++y) {
    sum =
        combined(sum, checksum_of_bytes(&surroundings_[std::size_t{1} * y * cells_.width + cells.x],
                                        cells.width * sizeof(Surroundings)));
  }
  return sum;
}

Reader ClippedLights::recovering(Reader read, float strength, Plane radius) const {
  if (radius.is_uniform() && blurriness(radius.value()) == 0) {
    return read;
  }
  return [this, read = std::move(read), strength, radius = std::move(radius)](Rect area,
                                                                              float* pixel) {
    read(area, pixel);
    const float bright = least_clipped * white_;
    const int middle = colours_ / 2;
    const int last = colours_ - 1;
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x, pixel += last + 2) {
        if (std::max(pixel[0], std::max(pixel[middle], pixel[last])) > bright) {
          const float blur = blurriness(radius.is_uniform() ? radius.value() : *radius.at(x, y));
          recover(strength * blur, x, y, std::span(pixel, colours_));
        }
      }
    }
  };
}

}  // namespace bokeh
