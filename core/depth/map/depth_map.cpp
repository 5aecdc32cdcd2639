#include "core/depth/map/depth_map.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/plane/pull_push.h"
#include "core/plane/stretch.h"

namespace bokeh::depth {
namespace {

// In an unbounded map, holes are filled from up to about 2^8 pixels away.
constexpr int unbounded_top_level = 8;
constexpr int coarse_level = 5;
// A map has at least this many details along its longer side. Wider steps are slopes, and not the
// outlines of a map that was enlarged.
constexpr double fewest_details = 128;
constexpr Size pyramid_block{256, 256};

// All of the map, or of an unbounded one the part under the image.
Rect surveyed_part(const Image& image, const Image& map) {
  return map.bounded ? map.bounds : frame_of(image);
}

int top_level_for(const Image& image, const Image& map, bool stretches) {
  if (!map.bounded) {
    return unbounded_top_level;
  }
  // Two samples of the top level span the map and all that is read of the image.
  const Rect all = stretches || !image.bounded ? map.bounds : enclose(map.bounds, image.bounds);
  const auto side = static_cast<unsigned>(std::max(all.width, all.height));
  return std::min<int>(std::bit_width(side), 20);
}

}  // namespace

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

DepthMap::DepthMap(const Host& host, const Image& image, const Image& map,
                   const DepthSettings& settings)
    : image_(image),
      stored_(host, map, surveyed_part(image, map), settings.kind),
      stretches_(settings.fit == DepthFit::stretch && image.bounded && map.bounded &&
                 map.bounds != layer_of(image)),
      inverts_(settings.invert),
      top_level_(top_level_for(image, map, stretches_)) {
  if (const auto measured =
          settings.normalize || stored_.holds_distances() ? stored_.measure(host) : std::nullopt) {
    // A map with only one number has no range to stretch.
    if (settings.normalize && measured->low < measured->high) {
      limits_ = *measured;
    } else if (stored_.holds_distances() && measured->high > 0) {
      limits_.high = measured->high;
    }
  }
  const Planes rows = map_planes(stored_.sample_rows(host, limits_),
                                 [this](const Plane& row) { return depths_of(row); });
  plateaus_ = find_plateaus(rows);
  character_ = find_character(rows);
  // Refining would make a matte for every pixel, and each would then be blurred by every radius.
  if (settings.refine_edges && character_.is_noise && map.bounded) {
    average_ = averaged(host);
    plateaus_ = {};
    character_ = {.coarseness = 1 << coarse_level, .matte = {}};
  }
  // A model gives each twig a depth of its own.
  character_.may_have_hair = character_.may_have_hair && !stored_.is_coloured();
  const auto side = static_cast<double>(std::max(rows[0].area().width, layer_of(map).height));
  character_.coarseness = std::clamp(side / fewest_details, 1.0, character_.coarseness);
  if (stretches_) {
    character_.coarseness =
        std::max(1.0, character_.coarseness * layer_of(image).width / map.bounds.width);
    character_.is_hard = false;
  }
}

Rect DepthMap::needs(const Image& image, const Image& map, Rect area) {
  const int reach = push_reach(unbounded_top_level);
  const Rect read = image.bounded ? image.bounds : enclose(area, frame_of(image));
  return map.bounded ? map.bounds : snap(grow(read, {reach, reach}), pyramid_block);
}

Plane DepthMap::depths_of(const Plane& numbers) const {
  return apply(numbers, numbers.area(), [limits = limits_, inverts = inverts_](float number) {
    // This keeps NaN.
    const float share = ramp(number, limits.low, limits.high);
    return inverts ? 1 - share : share;
  });
}

Plane DepthMap::without_holes(const Host& host, Rect area) const {
  Plane numbers = stored_.read(host, limits_, area);
  if (!has_holes(numbers)) {
    return numbers;
  }
  const auto blocks_under = [&](Rect part) {
    return tiles_over(intersect(part, stored_.image().bounds), pyramid_block);
  };
  const auto base = [&](Rect block) {
    const Plane part = stored_.read(host, limits_, block);
    return Planes{apply(part, block, [](float n) { return std::isnan(n) ? 0.F : 1.F; }),
                  apply(part, block, [](float n) { return std::isnan(n) ? 0.F : n; })};
  };
  const Pyramid pyramid{caches_, coarse_level, 2, blocks_under, base};
  const auto levels = [&](int level, Rect at) { return pyramid.level(level, at); };
  const Planes guesses = doubled(push(levels, 1, top_level_, doubled_from(1, area)), 1, area);
  const Plane guess = combine(guesses[1], guesses[0], area, [](float sum, float known) {
    return known > 0 ? sum / known : hole;
  });
  return combine(numbers, guess, area, [](float n, float g) { return std::isnan(n) ? g : n; });
}

Plane DepthMap::stretched(const Host& host, Rect area) const {
  const Stretch stretch{stored_.image().bounds, layer_of(image_)};
  const auto read_part = [&](Rect part) {
    return stretch.apply(as_dense(without_holes(host, stretch.sources_of(part))), part);
  };
  if (stretch.from.height <= 2 * stretch.to.height) {
    return read_part(area);
  }
  // A much taller map is read only in the rows that are used.
  Plane result = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    paste(read_part({area.x, y, area.width, 1}), result);
  }
  return result;
}

Plane DepthMap::averaged(const Host& host) const {
  const Rect bounds = stored_.image().bounds;
  Plane average = Plane::dense(at_level(bounds, coarse_level));
  const std::vector<Rect> blocks = tiles_over(bounds, pyramid_block, bounds);
  host.workers(blocks.size(), [&](std::size_t i) {
    const Rect whole = from_level(at_level(blocks[i], coarse_level), coarse_level);
    paste(halved({extended(as_dense(without_holes(host, blocks[i])), whole)}, coarse_level)[0],
          average);
  });
  return average;
}

Plane DepthMap::read(const Host& host, Rect area) const {
  if (average_) {
    const Stretch stretch{average_->area(), stretches_ ? layer_of(image_) : stored_.image().bounds};
    return depths_of(stretch.apply(*average_, area));
  }
  return depths_of(stretches_ ? stretched(host, area) : without_holes(host, area));
}

}  // namespace bokeh::depth
