#include "core/depth/depth_map.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <mutex>

#include "core/depth/fill.h"
#include "core/depth/scene.h"

namespace bokeh::depth {
namespace {

constexpr float hole = std::numeric_limits<float>::quiet_NaN();
// Fainter pixels are holes: 8-bit files that were premultiplied keep next to nothing of them.
constexpr float least_alpha = 1.F / 64;
// Leaves room to add and subtract stored numbers.
constexpr Extremes any_number{-1e30F, 1e30F};
// In an unbounded map, holes are filled from up to about 2^8 pixels away.
constexpr int unbounded_top_level = 8;
constexpr int coarse_level = 5;
// Plateaus are looked for on a grid of this many points to a side. A number is one if it has this
// share of the points, which no step of an 8-bit slope has, or if the map has only a few numbers.
constexpr int survey_points = 128;
constexpr double plateau_share = 0.025;
constexpr std::size_t most_plateaus = 12;

int top_level_for(const Image& image, const Image& map, bool stretches) {
  if (!map.bounded) {
    return unbounded_top_level;
  }
  // Two samples of the top level span the map and all that is read of the image.
  const Rect all = stretches || !image.bounded ? map.bounds : enclose(map.bounds, image.bounds);
  const auto side = static_cast<unsigned>(std::max(all.width, all.height));
  return std::min<int>(std::bit_width(side), 20);
}

// The two pixels of the map that a pixel of the image lies between, along one axis.
struct Between {
  int first = 0;
  int second = 0;
  float share = 0;  // Of the second.
};

std::vector<Between> sources_of(int start, int count, int image_size, int map_start, int map_size) {
  std::vector<Between> sources(count);
  for (int i = 0; i < count; ++i) {
    const double at =
        std::clamp((start + i + 0.5) * map_size / image_size - 0.5, 0.0, map_size - 1.0);
    const int first = static_cast<int>(at);
    sources[i] = {map_start + first, map_start + std::min(first + 1, map_size - 1),
                  static_cast<float>(at - first)};
  }
  return sources;
}

bool has_holes(const Plane& plane) {
  const Rect area = plane.area();
  int holes = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* row = plane.row(y);
    for (int x = 0; x < area.width; ++x) {
      holes += std::isnan(row[x]) ? 1 : 0;
    }
  }
  return holes > 0;
}

}  // namespace

DepthMap::DepthMap(const Image& image, const Image& map, DepthFit fit)
    : image_(image),
      map_(map),
      stretches_(fit == DepthFit::stretch && image.bounded && map.bounded &&
                 map.bounds != image.bounds),
      top_level_(top_level_for(image, map, stretches_)) {}

Rect DepthMap::needs(Rect area) const {
  const int reach = push_reach(top_level_);
  const Rect read = image_.bounded ? image_.bounds : enclose(area, surveyed());
  return map_.bounded ? map_.bounds : snap(grow(read, {reach, reach}), block_size);
}

Plane DepthMap::with_holes(const Host& host, Extremes limits, Rect area) const {
  const Rect inside = intersect(area, map_.bounds);
  Plane numbers = inside == area ? Plane::dense(area) : Plane::filled(area, hole);
  if (inside.empty()) {
    return numbers;
  }
  const Plane buffer = Plane::dense({0, 0, static_cast<int>(2 * inside.count()), 1});
  const float* pixels = buffer.row(0);
  host.read_map(inside, buffer.row(0));
  for (int y = inside.y; y < inside.bottom(); ++y, pixels += std::ptrdiff_t{2} * inside.width) {
    float* out = numbers.at(inside.x, y);
    for (std::ptrdiff_t x = 0; x < inside.width; ++x) {
      const float number = pixels[2 * x];
      const float kept = std::min(std::max(number, limits.low), limits.high);
      const float seen = pixels[2 * x + 1] >= least_alpha ? kept : hole;
      out[x] = std::isfinite(number) ? seen : hole;
    }
  }
  return numbers;
}

Plane DepthMap::without_holes(const Host& host, Extremes limits, Rect area) const {
  Plane numbers = with_holes(host, limits, area);
  if (!has_holes(numbers)) {
    return numbers;
  }
  const auto blocks_under = [&](Rect part) {
    return tiles_over(intersect(part, map_.bounds), block_size);
  };
  const auto base = [&](Rect block) {
    const Plane part = with_holes(host, limits, block);
    return Planes{apply(part, block, [](float n) { return std::isnan(n) ? 0.F : 1.F; }),
                  apply(part, block, [](float n) { return std::isnan(n) ? 0.F : n; })};
  };
  const Pyramid pyramid{caches_, 0, coarse_level, 2, blocks_under, base};
  const Planes guesses =
      push([&](int level, Rect at) { return pyramid.level(level, at); }, top_level_, area);
  const Plane guess = combine(guesses[1], guesses[0], area, [](float sum, float known) {
    return known > 0 ? sum / known : hole;
  });
  return combine(numbers, guess, area, [](float n, float g) { return std::isnan(n) ? g : n; });
}

Plane DepthMap::stretched(const Host& host, Extremes limits, Rect area) const {
  const Rect map = map_.bounds;
  const auto columns = sources_of(area.x, area.width, image_.bounds.width, map.x, map.width);
  const auto rows = sources_of(area.y, area.height, image_.bounds.height, map.y, map.height);
  const auto read_rows = [&](int first, int last) {
    const Rect part = between(columns.front().first, first, columns.back().second + 1, last + 1);
    return as_dense(without_holes(host, limits, part));
  };
  // A much taller map is read only in the rows that are used.
  const bool skips_rows = map.height > 2 * image_.bounds.height;
  Plane source = skips_rows ? Plane() : read_rows(rows.front().first, rows.back().second);
  Plane result = Plane::dense(area);
  std::vector<float> blend;
  for (int y = 0; y < area.height; ++y) {
    if (skips_rows) {
      source = read_rows(rows[y].first, rows[y].second);
    }
    const float* upper = source.row(rows[y].first);
    const float* lower = source.row(rows[y].second);
    blend.resize(source.area().width);
    for (std::size_t x = 0; x < blend.size(); ++x) {
      blend[x] = upper[x] + rows[y].share * (lower[x] - upper[x]);
    }
    float* out = result.row(area.y + y);
    for (const Between& column : columns) {
      const float left = blend[column.first - source.area().x];
      *out++ = left + column.share * (blend[column.second - source.area().x] - left);
    }
  }
  return result;
}

Plane DepthMap::read(const Host& host, Extremes limits, Rect area) const {
  return stretches_ ? stretched(host, limits, area) : without_holes(host, limits, area);
}

std::optional<Extremes> DepthMap::measure(const Host& host) const {
  const Rect part = surveyed();
  const std::vector<Rect> blocks = tiles_over(part, block_size);
  Extremes all{any_number.high, any_number.low};
  std::mutex mutex;
  host.workers(blocks.size(), [&](std::size_t i) {
    const Rect area = intersect(blocks[i], part);
    const Plane numbers = with_holes(host, any_number, area);
    const auto with_holes_as = [&](float other) {
      return extremes_of(
          apply(numbers, area, [other](float n) { return std::isnan(n) ? other : n; }));
    };
    const Extremes here{with_holes_as(any_number.high).low, with_holes_as(any_number.low).high};
    const std::lock_guard lock(mutex);
    all = {std::min(all.low, here.low), std::max(all.high, here.high)};
  });
  return all.low <= all.high ? std::optional(all) : std::nullopt;
}

std::vector<float> DepthMap::plateaus(const Host& host) const {
  const Rect part = surveyed();
  const Size points{std::min(part.width, survey_points), std::min(part.height, survey_points)};
  const auto spread = [](int i, int count, int size) {
    return static_cast<int>((i + 0.5) * size / count);
  };
  std::map<float, int> counts;
  for (int j = 0; j < points.height; ++j) {
    const int y = part.y + spread(j, points.height, part.height);
    const Plane row = with_holes(host, any_number, {part.x, y, part.width, 1});
    for (int i = 0; i < points.width; ++i) {
      if (const float number = row.row(y)[spread(i, points.width, part.width)];
          !std::isnan(number)) {
        ++counts[number];
      }
    }
  }
  std::vector<float> numbers;
  for (const auto& [number, count] : counts) {
    if (counts.size() <= most_plateaus || count >= plateau_share * points.width * points.height) {
      numbers.push_back(number);
    }
  }
  std::ranges::stable_sort(numbers, std::greater<>(), [&](float number) { return counts[number]; });
  numbers.resize(std::min(numbers.size(), most_plateaus));
  return numbers;
}

}  // namespace bokeh::depth
