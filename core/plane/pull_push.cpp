#include "core/plane/pull_push.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "core/plane/arithmetic.h"

namespace bokeh {
namespace {

// A sample of which this share is known takes nothing from coarser levels.
constexpr float enough_known = 0.25F;

Plane halve(const Plane& plane) {
  const Rect half = at_level(plane.area(), 1);
  const Rect whole = from_level(half, 1);
  if (plane.is_zero() || (plane.is_uniform() && whole == plane.area())) {
    return Plane::uniform(half, plane.value());
  }
  const Plane fine = whole == plane.area() ? plane : as_dense(sum_over({&plane, 1}, whole));
  Plane coarse = Plane::dense(half);
  for (int y = half.y; y < half.bottom(); ++y) {
    const float* upper = fine.row(2 * y);
    const float* lower = fine.row(2 * y + 1);
    float* out = coarse.row(y);
    for (std::ptrdiff_t x = 0; x < half.width; ++x) {
      out[x] = 0.25F * ((upper[2 * x] + lower[2 * x]) + (upper[2 * x + 1] + lower[2 * x + 1]));
    }
  }
  return coarse;
}

// What double_once() reads for an area.
Rect coarser(Rect area) {
  return grow(at_level(area, 1), {1, 1});
}

// Linear interpolation. A fine sample lies a quarter of a coarse one from that one's centre.
Plane double_once(const Plane& coarse, Rect area) {
  if (coarse.is_uniform()) {
    return Plane::uniform(area, coarse.value());
  }
  const Rect from = coarser(area);
  std::vector<float> blend(from.width);
  std::vector<float> wide(2 * blend.size());
  Plane fine = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* close = coarse.at(from.x, y >> 1);
    const float* other = coarse.at(from.x, (y >> 1) + ((y & 1) != 0 ? 1 : -1));
    for (std::size_t x = 0; x < blend.size(); ++x) {
      blend[x] = 0.75F * close[x] + 0.25F * other[x];
    }
    for (std::size_t x = 1; x + 1 < blend.size(); ++x) {
      wide[2 * x] = 0.75F * blend[x] + 0.25F * blend[x - 1];
      wide[2 * x + 1] = 0.75F * blend[x] + 0.25F * blend[x + 1];
    }
    std::copy_n(wide.begin() + (area.x - 2 * from.x), area.width, fine.row(y));
  }
  return fine;
}

}  // namespace

Planes halved(Planes planes, int times) {
  for (int i = 0; i < times; ++i) {
    planes = map_planes(planes, halve);
  }
  return planes;
}

Levels levels_of(const Planes& planes, int first, int top) {
  std::vector<Planes> levels{planes};
  for (int level = first; level < top; ++level) {
    levels.push_back(halved(levels.back(), 1));
  }
  return [levels, first](int level, Rect area) {
    return sum_each({&levels[level - first], 1}, levels[0].size(), area);
  };
}

Planes push(const Levels& levels, int level, int top, Rect area) {
  const Planes sums = levels(level, area);
  const Plane scale = apply(sums[0], area, [](float k) { return 1 / std::max(k, enough_known); });
  Planes guesses = times(sums, scale, area);
  if (level >= top || extremes_of(sums[0]).low >= enough_known) {
    return guesses;
  }
  const Plane rest =
      apply(sums[0], area, [](float known) { return std::max(0.F, 1 - known / enough_known); });
  guesses = map_planes(guesses, copy_of);
  add_products(doubled(push(levels, level + 1, top, coarser(area)), 1, area), rest, guesses);
  return guesses;
}

Rect doubled_from(int level, Rect area) {
  return level == 0 ? area : doubled_from(level - 1, coarser(area));
}

Planes doubled(const Planes& planes, int level, Rect area) {
  if (level == 0) {
    return planes;
  }
  return map_planes(doubled(planes, level - 1, coarser(area)),
                    [&](const Plane& plane) { return double_once(plane, area); });
}

Planes doubled_within(Planes planes, int level) {
  for (int i = 0; i < level; ++i) {
    planes = map_planes(planes, [](const Plane& plane) {
      const Rect area = from_level(plane.area(), 1);
      return double_once(extended(plane, coarser(area)), area);
    });
  }
  return planes;
}

Planes with_gaps_filled(const Planes& planes) {
  const Rect area = planes[0].area();
  if (extremes_of(planes[0]).high == 0) {
    Planes nothing(planes.size(), Plane::uniform(area, 0));
    return nothing;
  }
  const auto top = static_cast<int>(std::bit_width<unsigned>(std::max(area.width, area.height)));
  const Planes guesses = push(levels_of(planes, 0, top), 0, top, area);
  return map_planes(guesses, [&](const Plane& guess) {
    return guess.same_as(guesses[0]) ? Plane::uniform(area, 1)
                                     : combine(guess, guesses[0], area, std::divides<>());
  });
}

Plane with_holes_filled(const Plane& plane) {
  const Rect area = plane.area();
  const Planes known{apply(plane, area, [](float v) { return std::isnan(v) ? 0.F : 1.F; }),
                     apply(plane, area, [](float v) { return std::isnan(v) ? 0.F : v; })};
  const auto [least, most] = extremes_of(known[0]);
  return least == most ? plane : with_gaps_filled(known)[1];
}

}  // namespace bokeh
