#include "core/depth/map/stored_map.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <vector>

#include "core/depth/map/denoise.h"
#include "core/plane/scratch.h"

namespace bokeh::depth {
namespace {

// Fainter pixels are holes: 8-bit files that were premultiplied keep next to nothing of them.
constexpr float least_alpha = 1.F / 64;
// Renderers give the sky a distance of 1e10.
constexpr float sky_distance = 1e9F;
// White marks holes only in a map of distances whose other numbers stay below the first of these,
// and of which it is no more than the second, both in all and in the top quarter.
constexpr float farthest_measured = 0.75F;
constexpr double most_white_holes = 0.25;
constexpr Size read_tile{256, 256};
constexpr int surveyed_rows = 128;
constexpr int recognised_points = 64;  // To a side.

// The middle of one of `count` equal parts of a length.
int middle_of(int index, int count, int length) {
  return static_cast<int>((index + 0.5) * length / count);
}

Palette::Recognised scale_of(const Host& host, Rect area) {
  if (!host.read_map_colours) {
    return {};
  }
  const Size points{std::min(area.width, recognised_points),
                    std::min(area.height, recognised_points)};
  std::vector<std::array<float, 4>> row(area.width);
  std::vector<Rgb> colours;
  for (int j = 0; j < points.height; ++j) {
    host.read_map_colours(
        {area.x, area.y + middle_of(j, points.height, area.height), area.width, 1}, row[0].data());
    for (int i = 0; i < points.width; ++i) {
      const auto [red, green, blue, alpha] = row[middle_of(i, points.width, area.width)];
      if (alpha >= least_alpha && std::isfinite(red + green + blue)) {
        colours.push_back({red, green, blue});
      }
    }
  }
  return Palette::recognise(colours);
}

float nearness_at(float distance) {
  return distance >= sky_distance ? 0
         : distance > 0           ? std::min(1 / distance, any_number.high)
                                  : hole;
}

// number(pixel) for each pixel of an area that a reader gives with so many channels, alpha last.
template <int channels, class Number>
Plane numbers_from(const Reader& read, Rect area, const Number& number) {
  const auto buffer = scratch<float>(channels * area.count());
  const float* pixels = buffer.get();
  read(area, buffer.get());
  Plane numbers = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y, pixels += std::ptrdiff_t{channels} * area.width) {
    float* const out = numbers.row(y);
    for (std::ptrdiff_t x = 0; x < area.width; ++x) {
      const float value = number(pixels + channels * x);
      out[x] = pixels[channels * x + channels - 1] >= least_alpha ? value : hole;
    }
  }
  return numbers;
}

// Some depth cameras mark what they could not measure with the largest 16-bit number, far beyond
// all their distances. A render may give its sky that number too, but a sky is large or lies at the
// top.
bool has_white_holes(const Host& host, Rect area) {
  const int rows = std::min(area.height, surveyed_rows);
  const int upper_rows = (rows + 3) / 4;
  double white = 0;  // In rows.
  for (int j = 0; j < rows; ++j) {
    const Rect line{area.x, area.y + middle_of(j, rows, area.height), area.width, 1};
    const Plane row =
        numbers_from<2>(host.read_map, line, [](const float* pixel) { return *pixel; });
    const std::span numbers(row.row(line.y), line.width);
    white += static_cast<double>(std::ranges::count_if(numbers, is_white)) / line.width;
    if (std::ranges::any_of(numbers,
                            [](float n) { return n > farthest_measured && !is_white(n); }) ||
        white > most_white_holes * (j < upper_rows ? upper_rows : rows)) {
      return false;
    }
  }
  return true;
}

}  // namespace

StoredMap::StoredMap(const Host& host, const Image& map, Rect surveyed, DepthKind kind)
    : map_(map),
      surveyed_(surveyed),
      scale_(scale_of(host, surveyed)),
      holds_distances_(kind == DepthKind::distance && !is_coloured()),
      has_white_holes_(holds_distances_ && has_white_holes(host, surveyed)) {}

Plane StoredMap::grey_numbers(const Host& host, Rect area) const {
  if (holds_distances_) {
    return numbers_from<2>(host.read_map, area, [this](const float* pixel) {
      return has_white_holes_ && is_white(*pixel) ? hole : nearness_at(*pixel);
    });
  }
  return numbers_from<2>(host.read_map, area, [](const float* pixel) { return *pixel; });
}

Plane StoredMap::coloured_numbers(const Host& host, Rect area) const {
  const auto look_up = [&](Rect part) {
    return numbers_from<4>(host.read_map_colours, part, [this](const float* pixel) {
      return scale_.palette->match({pixel[0], pixel[1], pixel[2]}).depth;
    });
  };
  const auto decode = [&](Rect tile) {
    if (scale_.is_lossless) {
      // The scales are tables of 256 colours.
      return Planes{apply(look_up(tile), tile, [](float n) { return std::rint(255 * n) / 255; })};
    }
    const Plane around = Plane::filled(grow(tile, {denoise_margin, denoise_margin}), hole);
    paste(look_up(intersect(around.area(), map_.bounds)), around);
    return Planes{denoised(around, tile)};
  };
  // That takes long enough to be worth remembering, since the margins of what is read overlap.
  Planes parts;
  for (const Rect tile : tiles_over(area, read_tile, map_.bounds)) {
    parts.push_back((*decoded_.get(tile, decode))[0]);
  }
  return sum_over(parts, area);
}

Plane StoredMap::read(const Host& host, Extremes limits, Rect area) const {
  const Rect inside = intersect(area, map_.bounds);
  Plane numbers = inside == area ? Plane::dense(area) : Plane::filled(area, hole);
  if (inside.empty()) {
    return numbers;
  }
  const Plane stored = is_coloured() ? coloured_numbers(host, inside) : grey_numbers(host, inside);
  for (int y = inside.y; y < inside.bottom(); ++y) {
    const float* const in = stored.row(y);
    float* const out = numbers.at(inside.x, y);
    for (int x = 0; x < inside.width; ++x) {
      // Zero times a finite number is zero; times any other it is NaN.
      out[x] = std::min(std::max(in[x], limits.low), limits.high) + 0 * in[x];
    }
  }
  return numbers;
}

std::optional<Extremes> StoredMap::measure(const Host& host) const {
  const std::vector<Rect> tiles = tiles_over(surveyed_, read_tile, surveyed_);
  Extremes all{any_number.high, any_number.low};
  std::mutex mutex;
  host.workers(tiles.size(), [&](std::size_t i) {
    const Plane numbers = read(host, any_number, tiles[i]);
    const auto with_holes_as = [&](float other) {
      return extremes_of(
          apply(numbers, tiles[i], [other](float n) { return std::isnan(n) ? other : n; }));
    };
    const Extremes here{with_holes_as(any_number.high).low, with_holes_as(any_number.low).high};
    const std::lock_guard lock(mutex);
    all = {std::min(all.low, here.low), std::max(all.high, here.high)};
  });
  return all.low <= all.high ? std::optional(all) : std::nullopt;
}

Planes StoredMap::sample_rows(const Host& host, Extremes limits) const {
  const int count = std::min(surveyed_.height, surveyed_rows);
  Planes rows(count);
  host.workers(count, [&](std::size_t i) {
    const int y = surveyed_.y + middle_of(static_cast<int>(i), count, surveyed_.height);
    rows[i] = read(host, limits, {surveyed_.x, y, surveyed_.width, 1});
  });
  return rows;
}

}  // namespace bokeh::depth
