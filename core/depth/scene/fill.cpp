#include "core/depth/scene/fill.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "core/depth/scene/outlines.h"
#include "core/plane/pull_push.h"
#include "core/plane/smooth.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// Colours beyond white are averaged with less weight, so that a lamp beside an outline does not
// flood all that is hidden. A sky that is bright all over stays so.
enum SeedPlane : std::size_t {
  known_seed,
  disparity_seed,
  squared_disparity_seed,
  opacity_seed,
  weight_seed,
  colour_seed,  // Three of them, times the weight.
  seed_planes = colour_seed + 3,
};

// The fill lies on the finest of these levels that has no more than so many samples.
constexpr int finest_level = 1;
constexpr int coarsest_level = 3;
constexpr std::size_t most_samples = 400'000;
constexpr int lowest_top = 3;
// A sample of which this share is known takes nothing from coarser levels.
constexpr float enough_known = 0.12F;
// The fill is sure where this much of it comes from seeds.
constexpr float surely_known = 0.4F;
// The nearest of a sample's seeds lies about this many deviations from their mean.
constexpr float nearest_deviations = 2;
constexpr float nothing = 1e-12F;

// One sample of the planes that SeedPlane names.
struct Sums {
  Colour colour{};  // The weight is in alpha's place.
  float known = 0;
  float disparity = 0;
  float opacity = 0;
  float nearest = 0;  // About the nearest disparity among its seeds, which is not a sum.

  void add(float share, const Sums& other) {
    colour += share * other.colour;
    known += share * other.known;
    disparity += share * other.disparity;
    opacity += share * other.opacity;
  }
};

// The sums of all the blocks' seeds over some samples of a level.
Planes sum_seeds(std::span<const SeedLevels> seeds, int first, int level, Rect samples) {
  const int kept = std::min(level, block_level);
  std::vector<Planes> parts;
  for (const SeedLevels& block : seeds) {
    if (!block.empty()) {
      parts.push_back(block[kept - first]);
    }
  }
  return halved(sum_each(parts, seed_planes, from_level(samples, level - kept)), level - kept);
}

// One level of the pyramid, around some samples of a finer one.
class Level {
 public:
  Level(std::span<const SeedLevels> seeds, int first, int level, Rect samples)
      : rise_(level - first), area_(grow(at_level(samples, rise_), {1, 1})), sums_(area_.count()) {
    const Planes planes = map_planes(sum_seeds(seeds, first, level, area_), as_dense);
    // Seeds lie in bands, which fill half as much of a sample with each level that is wider than
    // they.
    const float scale = std::max(1.F, static_cast<float>(1 << level) / seed_band) / enough_known;
    auto sums = sums_.begin();
    for (int y = area_.y; y < area_.bottom(); ++y) {
      for (int x = area_.x; x < area_.right(); ++x, ++sums) {
        const auto sum = [&](std::size_t plane) { return scale * *planes[plane].at(x, y); };
        if (const float known = sum(known_seed); known > nothing) {
          const float mean = sum(disparity_seed) / known;
          const float variance = std::max(sum(squared_disparity_seed) / known - mean * mean, 0.F);
          *sums = {Colour{sum(colour_seed), sum(colour_seed + 1), sum(colour_seed + 2),
                          sum(weight_seed)},
                   known, sum(disparity_seed), sum(opacity_seed),
                   mean + nearest_deviations * std::sqrt(variance)};
          farthest_ = std::min(farthest_, sums->nearest);
        }
      }
    }
  }

  // No sample with this disparity or less has any of the seeds behind it.
  float farthest() const { return farthest_; }

  // The seeds behind a disparity around a fine sample, weighed by a quadratic spline.
  Sums behind(float disparity, int x, int y) const {
    const std::array<float, 3> across = weights(x);
    const std::array<float, 3> down = weights(y);
    const Sums* row = &sums_[std::ptrdiff_t{(y >> rise_) - 1 - area_.y} * area_.width +
                             (x >> rise_) - 1 - area_.x];
    Sums found;
    for (int j = 0; j < 3; ++j, row += area_.width) {
      for (int i = 0; i < 3; ++i) {
        if (row[i].known > 0) {
          found.add(
              across[i] * down[j] * ramp(disparity - row[i].nearest, least_step, 2 * least_step),
              row[i]);
        }
      }
    }
    return found;
  }

 private:
  std::array<float, 3> weights(int fine) const {
    const float t =
        (static_cast<float>(fine & ((1 << rise_) - 1)) + 0.5F) / static_cast<float>(1 << rise_);
    return {(1 - t) * (1 - t) / 2, 0.5F + t * (1 - t), t * t / 2};
  }

  int rise_;
  Rect area_;
  std::vector<Sums> sums_;
  float farthest_ = 1;
};

// Each level makes up what the finer ones left unknown.
Sums gather(const std::vector<Level>& levels, float disparity, int x, int y) {
  Sums all;
  for (std::size_t i = 0; i < levels.size() && all.known < 0.999F; ++i) {
    const Sums found = levels[i].behind(disparity, x, y);
    all.add((1 - all.known) / std::max(found.known, 1.F), found);
  }
  return all;
}

}  // namespace

void Seeds::add(int x, int y, float pixels, float disparity, Colour colour) {
  while (sums_.size() < seed_planes) {
    sums_.push_back(Plane::filled(samples_, 0));
  }
  const float share = pixels / static_cast<float>(1 << 2 * level_);
  const float weight = share / std::max(1.F, brightest_of(colour));
  const std::array values{share,
                          share * disparity,
                          share * disparity * disparity,
                          share * colour[3],
                          weight * colour[3],
                          weight * colour[0],
                          weight * colour[1],
                          weight * colour[2]};
  for (std::size_t i = 0; i < seed_planes; ++i) {
    *sums_[i].at(x >> level_, y >> level_) += values[i];
  }
}

SeedLevels Seeds::levels_within(Rect pixels) const {
  const Rect part = intersect(at_level(pixels, level_), samples_);
  const Rect seeded = sums_.empty() || part.empty() ? Rect{} : lit_part(sums_[known_seed], part);
  if (seeded.empty()) {
    return {};
  }
  SeedLevels levels{
      map_planes(sums_, [seeded](const Plane& sum) { return copy_of(sum.crop(seeded)); })};
  for (int level = level_; level < block_level; ++level) {
    levels.push_back(halved(levels.back(), 1));
  }
  return levels;
}

int fill_level_for(const Image& image) {
  int level = finest_level;
  while (level < coarsest_level && layer_of(image).count() >> 2 * level > most_samples) {
    ++level;
  }
  return level;
}

int top_level_for(double depth) {
  return std::max(static_cast<int>(std::ceil(std::log2(std::max(depth, 1.0)))), lowest_top);
}

Planes fill_behind(std::span<const SeedLevels> seeds, int level, int top, const Plane& nearest) {
  const Rect samples = nearest.area();
  std::vector<Level> levels;
  float farthest = 1;
  for (int coarser = level; coarser <= top; ++coarser) {
    farthest = std::min(farthest, levels.emplace_back(seeds, level, coarser, samples).farthest());
  }
  Planes planes;
  while (planes.size() < colour_fill + 3) {
    planes.push_back(Plane::filled(samples, 0));
  }
  for (int y = samples.y; y < samples.bottom(); ++y) {
    for (int x = samples.x; x < samples.right(); ++x) {
      const float own = *nearest.at(x, y);
      const Sums sums = own - farthest > least_step ? gather(levels, own, x, y) : Sums();
      if (sums.known <= nothing) {
        continue;
      }
      const Colour colour =
          sums.colour / std::max(sums.colour[3], std::numeric_limits<float>::min());
      const std::array values{ramp(sums.known, 0, surely_known),
                              sums.disparity / sums.known,
                              std::min(sums.opacity / sums.known, 1.F),
                              colour[0],
                              colour[1],
                              colour[2]};
      for (std::size_t i = 0; i < values.size(); ++i) {
        *planes[i].at(x, y) = values[i];
      }
    }
  }
  return planes;
}

Planes softened_at_steps(const Planes& fill, const Plane& nearest, Rect samples) {
  constexpr int reach = softening_margin / 2;
  constexpr double deviation = 1.5;
  const Rect near = grow(samples, {reach, reach});
  const Plane steps = evaluated(
      near,
      [](float high, float low, float known) {
        return ramp(high - low, least_step, 2 * least_step) * known;
      },
      dilated(nearest, reach, near), eroded(nearest, reach, near),
      eroded(fill[known_fill], reach, near));
  if (extremes_of(steps).high == 0) {
    return map_planes(fill, [samples](const Plane& plane) { return plane.crop(samples); });
  }
  const Plane share = smoothed(steps, deviation / 2);
  Planes softened{fill[known_fill].crop(samples)};
  Plane weight;
  Plane weights;
  for (std::size_t i = disparity_fill; i < fill.size(); ++i) {
    // What is transparent has no colour.
    if (i == disparity_fill || i == colour_fill) {
      weight =
          i == colour_fill ? times(weight, fill[opacity_fill], weight.area()) : fill[known_fill];
      weights = smoothed(weight, deviation);
    }
    softened.push_back(evaluated(
        samples,
        [](float own, float sum, float total, float part) {
          return own + part * (sum / (total + nothing) - own);
        },
        fill[i], smoothed(times(fill[i], weight, weight.area()), deviation), weights, share));
  }
  return softened;
}

}  // namespace bokeh::depth
