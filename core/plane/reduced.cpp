#include "core/plane/reduced.h"

#include <algorithm>
#include <vector>

namespace bokeh {
namespace {

// The same uniform planes in fewer rectangles: first joined along the rows, and then the rows.
Planes joined(Planes parts) {
  for (int round = 0; round < 2; ++round) {
    Planes larger;
    for (const Plane& part : parts) {
      const Plane last = larger.empty() ? Plane() : larger.back();
      const Rect both = enclose(last.area(), part.area());
      if (last.value() == part.value() &&
          both.count() == last.area().count() + part.area().count()) {
        larger.back() = Plane::uniform(both, part.value());
      } else {
        larger.push_back(part);
      }
    }
    parts = std::move(larger);
  }
  return parts;
}

Plane sum_plane(std::span<const Reduced* const> tiles, std::size_t index, const Grid& grid,
                Rect samples) {
  const Rect pixels = pixels_touching(samples, grid);
  Planes parts;
  Planes uniform;
  for (const Reduced* tile : tiles) {
    const Plane& plane = tile->planes[index];
    if (!plane.is_uniform()) {
      parts.push_back(plane);
    } else if (const Rect area = intersect(plane.area(), pixels);
               !area.empty() && !plane.is_zero()) {
      uniform.push_back(Plane::uniform(area, plane.value()));
    }
  }
  for (const Plane& plane : joined(uniform)) {
    parts.push_back(plane.area() == pixels ? Plane::uniform(samples, plane.value())
                                           : reduce({&plane, 1}, grid)[0]);
  }
  // The engines take a plane that is larger than they need as it is.
  const bool holds_all = parts.size() == 1 && contains(parts[0].area(), samples);
  return holds_all ? parts[0] : sum_over(parts, samples);
}

}  // namespace

Reduced reduce_tile(std::span<const Plane> planes, const Grid& grid) {
  Reduced tile{{planes.begin(), planes.end()}};
  std::vector<bool> done(planes.size());
  for (std::size_t first = 0; first < planes.size(); ++first) {
    // Planes with the same area are reduced together, since they share the weights.
    std::vector<std::size_t> indices;
    Planes together;
    for (std::size_t i = first; i < planes.size(); ++i) {
      if (!done[i] && !planes[i].is_uniform() && planes[i].area() == planes[first].area()) {
        done[i] = true;
        indices.push_back(i);
        together.push_back(planes[i]);
      }
    }
    together = reduce(together, grid);
    for (std::size_t i = 0; i < indices.size(); ++i) {
      tile.planes[indices[i]] = together[i];
    }
  }
  return tile;
}

Rect samples_with_light(std::span<const Reduced> tiles, const Grid& grid, Rect samples) {
  Rect lit;
  for (const Reduced& tile : tiles) {
    for (const Plane& plane : tile.planes) {
      const Rect area = plane.is_uniform() ? samples_touching(plane.area(), grid) : plane.area();
      lit = plane.is_zero() ? lit : enclose(lit, intersect(area, samples));
    }
  }
  return lit;
}

Planes sum_tiles(std::span<const Reduced> tiles, const Grid& grid, Rect samples) {
  std::vector<const Reduced*> present;
  for (const Reduced& tile : tiles) {
    if (!tile.planes.empty()) {
      present.push_back(&tile);
    }
  }
  Planes sums(present.empty() ? 0 : present[0]->planes.size());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    std::size_t first = 0;
    while (!std::ranges::all_of(present, [&](const Reduced* tile) {
      return tile->planes[first].same_as(tile->planes[i]);
    })) {
      ++first;
    }
    sums[i] = first < i ? sums[first] : sum_plane(present, i, grid, samples);
  }
  return sums;
}

Planes enlarge_tiles(std::vector<Planes> samples, const Grid& grid, Rect tile, Rect wanted) {
  std::erase_if(samples, [](const Planes& planes) { return planes.empty(); });
  if (samples.empty()) {
    return {};
  }
  const Rect needed = samples_touching(tile, grid);
  const bool one_holds_all = contains(samples[0][0].area(), needed);
  return enlarge(one_holds_all ? samples[0] : sum_each(samples, samples[0].size(), needed), grid,
                 wanted);
}

}  // namespace bokeh
