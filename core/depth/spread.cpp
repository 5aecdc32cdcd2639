#include "core/depth/spread.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "core/lens/highlight.h"
#include "core/lens/weigh.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

// A sample of which this share is known takes nothing from coarser levels.
constexpr float enough_known = 0.12F;
// A guess is sure where this much of it comes from seeds.
constexpr float surely_known = 0.4F;
// The nearest of a sample's seeds lies about this many deviations from their mean.
constexpr float nearest_deviations = 2;
constexpr float nothing = 1e-12F;

// One sample of the planes that SeedPlane names.
struct Sums {
  Colour colour{};  // The weight is in alpha's place.
  float known = 0;
  float radius = 0;
  float opacity = 0;
  float nearest = 0;  // About the nearest radius among its seeds, which is not a sum.

  void add(float share, const Sums& other) {
    colour += share * other.colour;
    known += share * other.known;
    radius += share * other.radius;
    opacity += share * other.opacity;
  }
};

// One level of the pyramid, around some samples of a finer one.
class Level {
 public:
  Level(const SeedPyramid& seeds, int level, Rect samples)
      : rise_(level - seeds.first),
        area_(grow(at_level(samples, rise_), {1, 1})),
        sums_(area_.count()) {
    const Planes planes = map_planes(seeds.levels(level, area_), as_dense);
    // Seeds lie in bands, which fill half as much of a sample with each level that is wider than
    // they.
    const float scale = std::max(1.F, static_cast<float>(1 << level) / seed_margin) / enough_known;
    auto sums = sums_.begin();
    for (int y = area_.y; y < area_.bottom(); ++y) {
      for (int x = area_.x; x < area_.right(); ++x, ++sums) {
        const auto sum = [&](std::size_t plane) { return scale * *planes[plane].at(x, y); };
        if (const float known = sum(known_seed); known > nothing) {
          const float mean = sum(radius_seed) / known;
          const float variance = std::max(sum(squared_radius_seed) / known - mean * mean, 0.F);
          *sums = {Colour{sum(colour_seed), sum(colour_seed + 1), sum(colour_seed + 2),
                          sum(weight_seed)},
                   known, sum(radius_seed), sum(opacity_seed),
                   mean + nearest_deviations * std::sqrt(variance)};
        }
      }
    }
  }

  // The seeds behind a radius around a fine sample, weighed by a quadratic spline.
  Sums behind(float radius, int x, int y) const {
    const std::array<float, 3> across = weights(x);
    const std::array<float, 3> down = weights(y);
    const Sums* row = &sums_[std::ptrdiff_t{(y >> rise_) - 1 - area_.y} * area_.width +
                             (x >> rise_) - 1 - area_.x];
    Sums found;
    for (int j = 0; j < 3; ++j, row += area_.width) {
      for (int i = 0; i < 3; ++i) {
        if (row[i].known > 0) {
          found.add(across[i] * down[j] * hidden_share(row[i].nearest, radius), row[i]);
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
};

// Each level makes up what the finer ones left unknown.
Sums gather(const std::vector<Level>& levels, float radius, int x, int y) {
  Sums all;
  for (std::size_t i = 0; i < levels.size() && all.known < 0.999F; ++i) {
    const Sums found = levels[i].behind(radius, x, y);
    all.add((1 - all.known) / std::max(found.known, 1.F), found);
  }
  return all;
}

}  // namespace

int top_level_for(double depth) {
  return std::max(static_cast<int>(std::ceil(std::log2(std::max(depth, 1.0)))), kept_seed_level);
}

Plane nearest_in_samples(const Plane& radius, int level, Rect samples) {
  if (radius.is_uniform()) {
    return Plane::uniform(samples, radius.value());
  }
  // A sample is interpolated up to half a sample beyond its own pixels.
  const int side = 1 << level;
  const Rect pixels = from_level(samples, level);
  const Plane padded = Plane::filled(grow(pixels, {side, side}), extremes_of(radius).low);
  paste(radius.crop(intersect(radius.area(), padded.area())), padded);
  const Plane around = dilated(padded, side, pixels);
  Plane nearest = Plane::dense(samples);
  for (int y = samples.y; y < samples.bottom(); ++y) {
    for (int x = samples.x; x < samples.right(); ++x) {
      *nearest.at(x, y) = *around.at(x * side + side / 2, y * side + side / 2);
    }
  }
  return nearest;
}

Guess spread(const SeedPyramid& seeds, const Plane& nearest, int colours,
             const Highlights& highlights, Rect area) {
  const Rect samples = doubled_from(seeds.first, area);
  std::vector<Level> levels;
  for (int level = seeds.first; level <= seeds.top; ++level) {
    levels.emplace_back(seeds, level, samples);
  }
  // All of these are times `known`, so that samples with no guess do not tint those beside them.
  enum : std::size_t { radius_plane = colour_plane + 3 };
  Planes planes;
  while (planes.size() <= radius_plane) {
    planes.push_back(Plane::filled(samples, 0));
  }
  bool is_opaque = true;
  bool has_highlights = false;
  for (int y = samples.y; y < samples.bottom(); ++y) {
    for (int x = samples.x; x < samples.right(); ++x) {
      const Sums sums = gather(levels, nearest.sample(x, y), x, y);
      if (sums.known <= nothing) {
        continue;
      }
      const Colour colour =
          sums.colour / std::max(sums.colour[3], std::numeric_limits<float>::min());
      const float known = ramp(sums.known, 0, surely_known);
      const float opacity = known * std::min(sums.opacity / sums.known, 1.F);
      const float weight =
          opacity * static_cast<float>(highlight_weight(highlights, brightest_of(colour)));
      const std::array values{known,
                              opacity,
                              weight,
                              weight * colour[0],
                              weight * colour[1],
                              weight * colour[2],
                              known * sums.radius / sums.known};
      for (std::size_t i = 0; i < values.size(); ++i) {
        *planes[i].at(x, y) = values[i];
      }
      is_opaque = is_opaque && opacity == known;
      has_highlights = has_highlights || weight != opacity;
    }
  }
  planes[opacity_plane] = planes[is_opaque ? cover_plane : opacity_plane];
  planes[weight_plane] = planes[has_highlights ? weight_plane : opacity_plane];
  planes.erase(planes.begin() + colour_plane + colours, planes.begin() + radius_plane);
  planes = doubled(planes, seeds.first, area);

  const Plane known = planes[cover_plane];
  const Plane scale = apply(known, area, [](float share) { return 1 / std::max(share, nothing); });
  planes = map_planes(planes, [&](const Plane& plane) {
    return plane.same_as(known) ? Plane::uniform(area, 1) : times(plane, scale, area);
  });
  return {{planes.begin(), planes.end() - 1}, planes.back(), known};
}

}  // namespace bokeh::depth
