// Rays leave the spot in all directions. Each is measured from where it leaves the burnt-out area,
// so an oblong sign has as hard an edge as a round one.
#include "core/lens/lights/glare.h"

#include <cmath>
#include <numbers>
#include <span>

namespace bokeh::lights {
namespace {

constexpr int ray_count = 24;
// A thin line needs this many times as many directions, or it would pass between two.
constexpr int line_fineness = 3;
constexpr int direction_count = line_fineness * ray_count;
// With fewer rays than this, there is too little around the spot to tell.
constexpr int fewest_rays = 10;
// A white core may lie in a coloured spot that is this many times as large.
constexpr float farthest_exit = 4;
// Against a brighter backdrop than this, no glare can be seen.
constexpr float brightest_backdrop = 0.6F;
// Even a hard edge is this many samples wide, so the rings of a smaller spot lie as this one's
// would.
constexpr float least_radius = 2.5F;

struct Direction {
  float x = 0;
  float y = 0;
};

const std::array<Direction, direction_count> directions = [] {
  std::array<Direction, direction_count> all;
  for (int i = 0; i < direction_count; ++i) {
    const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(i) / direction_count;
    all[i] = {std::cos(angle), std::sin(angle)};
  }
  return all;
}();

// One value from each of some rays.
class Values {
 public:
  void add(float value) { values_[count_++] = value; }
  int count() const { return count_; }

  float quantile(float share) {
    float* const nth = &values_[static_cast<int>(share * static_cast<float>(count_))];
    std::nth_element(values_.data(), nth, values_.data() + count_);
    return *nth;
  }

 private:
  std::array<float, ray_count> values_{};
  int count_ = 0;
};

float share_above(const Rgb& backdrop, float level) {
  const float floor = std::ranges::max(backdrop);
  return (level - floor) / (burnt_level - floor);
}

class Rays {
 public:
  Rays(const Overview& overview, const Spot& spot) : overview_(overview), spot_(spot) {}

  // Nothing beyond the picture. A ray has every line_fineness-th direction.
  std::optional<Rgb> colour(int direction, float distance) const {
    const float x = spot_.x + 0.5F + distance * directions[direction].x;
    const float y = spot_.y + 0.5F + distance * directions[direction].y;
    const Rect area = overview_.area();
    if (x < 0 || y < 0 || x >= static_cast<float>(area.width) ||
        y >= static_cast<float>(area.height)) {
      return {};
    }
    return overview_.colour(static_cast<int>(x), static_cast<int>(y));
  }

  std::optional<float> exit_of(int ray) const {
    const float stride = std::max(0.5F, spot_.radius / 12);
    for (int i = 0; stride * static_cast<float>(i) < farthest_exit * (spot_.radius + 1); ++i) {
      const float distance = spot_.radius + stride * static_cast<float>(i);
      const std::optional<Rgb> own = colour(line_fineness * ray, distance + stride / 2);
      if (!own) {
        break;
      }
      if (std::ranges::max(*own) < burnt_level) {
        return distance;
      }
    }
    return {};
  }

 private:
  const Overview& overview_;
  const Spot& spot_;
};

using Exits = std::array<std::optional<float>, ray_count>;

// What the rays meet at one distance beyond their exits.
class RingSamples {
 public:
  RingSamples(const Rays& rays, const Exits& exits, float beyond) {
    for (int ray = 0; ray < ray_count; ++ray) {
      const auto colour =
          exits[ray] ? rays.colour(line_fineness * ray, *exits[ray] + beyond) : std::nullopt;
      if (colour) {
        by_ray_[ray] = std::ranges::max(*colour);
        levels_.add(*by_ray_[ray]);
        for (std::size_t c = 0; c < 3; ++c) {
          channels_[c].add((*colour)[c]);
        }
      }
    }
  }

  int count() const { return levels_.count(); }
  std::optional<float> level(int ray) const { return by_ray_[ray]; }

  Rgb median() {
    return {channels_[0].quantile(0.5F), channels_[1].quantile(0.5F), channels_[2].quantile(0.5F)};
  }

  Ring above(const Rgb& backdrop) {
    Ring ring{median(), share_above(backdrop, levels_.quantile(0.1F)),
              share_above(backdrop, levels_.quantile(0.5F)),
              share_above(backdrop, levels_.quantile(0.75F))};
    for (std::size_t c = 0; c < 3; ++c) {
      ring.colour[c] = std::max(ring.colour[c] - backdrop[c], 0.F);
    }
    return ring;
  }

 private:
  std::array<std::optional<float>, ray_count> by_ray_;
  Values levels_;
  std::array<Values, 3> channels_;
};

// A lit pole goes on at both ends of any bit of it that is burnt out.
float brightest_line(const Rays& rays, std::span<const float> distances) {
  float brightest = 0;
  for (int direction = 0; direction < direction_count / 2; ++direction) {
    float darkest = 1;
    std::size_t inside = 0;
    for (const float distance : distances) {
      for (const int side : {direction, direction + direction_count / 2}) {
        if (const std::optional<Rgb> own = rays.colour(side, distance)) {
          darkest = std::min(darkest, std::ranges::max(*own));
          ++inside;
        }
      }
    }
    brightest = std::max(brightest, inside >= distances.size() ? darkest : 0);
  }
  return brightest;
}

// The middle may lie between samples.
Rgb core_of(const Overview& overview, const Spot& spot) {
  Rgb core{};
  for (const float y : {std::floor(spot.y), std::ceil(spot.y)}) {
    for (const float x : {std::floor(spot.x), std::ceil(spot.x)}) {
      const Rgb own = overview.colour(static_cast<int>(x), static_cast<int>(y));
      std::ranges::transform(core, own, core.begin(), std::ranges::max);
    }
  }
  return core;
}

}  // namespace

std::optional<Glare> measure_glare(const Overview& overview, const Spot& spot) {
  const Rays rays(overview, spot);
  Exits exits;
  Values radii;
  for (int ray = 0; ray < ray_count; ++ray) {
    if ((exits[ray] = rays.exit_of(ray))) {
      radii.add(*exits[ray]);
    }
  }
  if (radii.count() < fewest_rays) {
    return {};
  }
  Glare glare{.radius = radii.quantile(1.F / 3), .core = core_of(overview, spot)};
  const float unit = std::max(glare.radius, least_radius);
  const auto ring_at = [&](float radii) { return RingSamples(rays, exits, (radii - 1) * unit); };
  RingSamples outer = ring_at(outer_ring);
  if (outer.count() < fewest_rays / 2) {
    return {};
  }
  glare.backdrop = outer.median();
  if (std::ranges::max(glare.backdrop) > brightest_backdrop) {
    return {};
  }
  Exits from_middle;
  from_middle.fill(0.F);
  RingSamples body(rays, from_middle, (glare.radius - 1) / 2);
  glare.body = glare.radius > least_radius ? body.median() : glare.core;
  RingSamples edge = ring_at(edge_ring);
  RingSamples inner = ring_at(inner_ring);
  RingSamples middle = ring_at(middle_ring);
  glare.edge = edge.above(glare.backdrop);
  glare.inner = inner.above(glare.backdrop);
  glare.middle = middle.above(glare.backdrop);
  glare.outer = outer.above(glare.backdrop);

  // A ray that finds no exit counts against a round spot, unless it has left the picture.
  int counted = middle.count();
  for (int ray = 0; ray < ray_count; ++ray) {
    glare.roundness += exits[ray] && *exits[ray] < inner_ring * unit ? 1.F / ray_count : 0;
    if (middle.level(ray)) {
      const bool falls =
          edge.level(ray) >= inner.level(ray) && inner.level(ray) > middle.level(ray);
      glare.falling += falls ? 1 : 0;
    } else if (!exits[ray] && spot.crest.empty()) {
      counted += rays.colour(line_fineness * ray, farthest_exit * spot.radius) ? 1 : 0;
    }
  }
  glare.falling /= static_cast<float>(counted);
  const std::array far_out{glare.radius + (middle_ring - 1) * unit,
                           glare.radius + (outer_ring - 1) * unit};
  glare.line = share_above(glare.backdrop, brightest_line(rays, far_out));
  return glare;
}

}  // namespace bokeh::lights
