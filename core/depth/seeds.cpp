#include "core/depth/seeds.h"

#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// Jumps are looked for over this many pixels only, so that slopes have none.
constexpr int jump_reach = 2;

void add_seeds(const Layer& layer, const Plane& shares, float white, const Planes& sums) {
  const Rect area = shares.area();
  const Plane radius = as_dense(layer.radius);
  constexpr float per_pixel = 1.F / (1 << (2 * seed_level));
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const float share = *shares.at(x, y) * per_pixel;
      if (share == 0) {
        continue;
      }
      const Colour colour = layer.photo.at(x, y);
      const float weight = share / std::max(1.F, brightest_of(colour) / white);
      const auto add = [&](std::size_t plane, float value) {
        *sums[plane].at(x >> seed_level, y >> seed_level) += value;
      };
      add(known_seed, share);
      add(radius_seed, share * *radius.at(x, y));
      add(squared_radius_seed, share * *radius.at(x, y) * *radius.at(x, y));
      add(opacity_seed, share * colour[3]);
      add(weight_seed, weight * colour[3]);
      for (int c = 0; c < 3; ++c) {
        add(colour_seed + c, weight * colour[c]);
      }
    }
  }
}

}  // namespace

Plane hidden_shares(const Plane& radius, const Plane& nearer_radius, Rect area) {
  return combine(radius, nearer_radius, area,
                 [](float own, float nearer) { return hidden_share(own, nearer); });
}

Planes find_seeds(const Layer& layer, float white) {
  const Plane& radius = layer.radius;
  const Rect area = radius.area();
  const auto [farthest, nearest] = extremes_of(radius);
  if (hidden_share(farthest, nearest) == 0) {
    return {};
  }
  const auto nearest_within = [area, far = farthest](const Plane& plane, int reach) {
    const Plane padded = Plane::filled(grow(area, {reach, reach}), far);
    paste(plane, padded);
    return dilated(padded, reach, area);
  };
  const Plane hiders = combine(radius, nearest_within(radius, jump_reach), area,
                               [far = farthest](float own, float nearer) {
                                 return far + hidden_share(own, nearer) * (nearer - far);
                               });
  const Plane shares =
      hidden_shares(radius, nearest_within(hiders, seed_margin - jump_reach), area);
  const Rect seeded = lit_part(shares, area);
  if (seeded.empty()) {
    return {};
  }
  Planes sums;
  while (sums.size() < seed_planes) {
    sums.push_back(Plane::filled(at_level(seeded, seed_level), 0));
  }
  add_seeds(layer, shares.crop(seeded), white, sums);
  return sums;
}

}  // namespace bokeh::depth
