#include "core/depth/render/surface.h"

#include <algorithm>
#include <limits>

#include "core/plane/arithmetic.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// Slices are located to within these tiles.
constexpr Size search_tile{32, 16};
constexpr Size sparse_search_tile{16, 8};
// A tile whose radii change zone more often than this is taken to have all those in its range.
constexpr int most_changes = 96;

// The zones of radii: zone 2i belongs to slice i alone, and the one after it to that and the next.
class Zones {
 public:
  explicit Zones(std::span<const float> radii) : areas_(radii.size()) {
    ends_.push_back(-std::numeric_limits<float>::infinity());
    for (std::size_t i = 0; i + 1 < radii.size(); ++i) {
      const float slack = least_slice_share / 2 * (radii[i + 1] - radii[i]);
      ends_.insert(ends_.end(), {radii[i] + slack, radii[i + 1] - slack});
    }
    ends_.push_back(std::numeric_limits<float>::infinity());
  }

  int zone_of(float radius) const {
    return static_cast<int>(std::upper_bound(ends_.begin() + 1, ends_.end() - 1, radius) -
                            ends_.begin() - 1);
  }
  bool holds(int zone, float radius) const {
    return radius >= ends_[zone] && radius < ends_[zone + 1];
  }

  void mark(int first_zone, int last_zone, Rect area) {
    for (int slice = first_zone / 2; slice <= (last_zone + 1) / 2; ++slice) {
      areas_[slice] = enclose(areas_[slice], area);
    }
  }
  const std::vector<Rect>& areas() const { return areas_; }

 private:
  std::vector<float> ends_;
  std::vector<Rect> areas_;
};

// An outline has radii far apart and none between them, so such a tile is looked at sample by
// sample. False if that turns out not to be worth it.
bool mark_samples(const Plane& radius, const Plane* cover, Rect tile, Zones& zones) {
  int zone = -1;
  int changes = 0;
  for (int y = tile.y; y < tile.bottom(); ++y) {
    const float* const radii = radius.at(tile.x, y);
    const float* const covers = cover != nullptr ? cover->at(tile.x, y) : nullptr;
    for (int x = 0; x < tile.width; ++x) {
      if ((covers == nullptr || covers[x] != 0) && (zone < 0 || !zones.holds(zone, radii[x]))) {
        zone = zones.zone_of(radii[x]);
        zones.mark(zone, zone, tile);
        if (++changes > most_changes) {
          return false;
        }
      }
    }
  }
  return true;
}

// Calls visit(point, its share) for those in an area that have one. A tile asks for no more than a
// thin margin of the blocks around it, so the other rows of each band are passed over.
template <class Visit>
void for_each_point(std::span<const Point> points, const SliceShare& share, Rect area,
                    const Visit& visit) {
  const RadiusRange shared = share.range();
  const auto place = [](const Point& point) {
    return std::pair(radius_band(point.radius), point.y);
  };
  const auto first_from = [&](auto from, int band, int y) {
    return std::ranges::lower_bound(from, points.end(), std::pair(band, y), {}, place);
  };
  auto point = first_from(points.begin(), radius_band(shared.farthest), area.y);
  while (point < points.end() && radius_band(point->radius) <= radius_band(shared.nearest)) {
    const int band = radius_band(point->radius);
    point = first_from(point, band, area.y);
    for (const auto end = first_from(point, band, area.bottom()); point < end; ++point) {
      if (point->x >= area.x && point->x < area.right() && point->radius > shared.farthest &&
          point->radius < shared.nearest) {
        visit(*point, share.at(point->radius));
      }
    }
    point = first_from(point, band + 1, area.y);
  }
}

void add_points(const Surface& surface, const SliceShare& share,
                std::optional<RadiusRange> kept_radii, const Planes& planes) {
  const Rect area = planes[cover_plane].area();
  const std::ptrdiff_t stride = planes[cover_plane].stride();
  std::vector<std::pair<std::size_t, float*>> distinct;
  for (std::size_t i = 0; i < surface.light.size(); ++i) {
    if (first_alike(planes, i) == i) {
      distinct.emplace_back(i, planes[i].row(area.y));
    }
  }
  const auto add = [&](const Point& point, float own) {
    const std::ptrdiff_t place = (point.y - area.y) * stride + point.x - area.x;
    for (const auto& [i, samples] : distinct) {
      samples[place] += own * point.light[i];
    }
    if (kept_radii) {
      *planes.back().at(point.x, point.y) +=
          own * point.light[cover_plane] *
          std::clamp(point.radius, kept_radii->farthest, kept_radii->nearest);
    }
  };
  for_each_point(surface.behind, share, area, add);
  for_each_point(surface.hidden, share, area, [&](const Point& point, float own) {
    add(point, own * share.hiders.at(point.hider));
  });
}

}  // namespace

std::vector<Rect> slice_areas(const Surface& surface, std::span<const float> radii,
                              bool is_sparse) {
  Zones zones(radii);
  const Rect area = surface.area();
  const bool has_gaps = is_sparse && !area.empty() && !surface.light[cover_plane].is_uniform();
  const Plane* const cover = has_gaps ? &surface.light[cover_plane] : nullptr;
  for (const Rect tile : tiles_over(area, is_sparse ? sparse_search_tile : search_tile, area)) {
    if (has_gaps && largest_in(*cover, tile) == 0) {
      continue;
    }
    const auto [low, high] = extremes_of(surface.radius.crop(tile));
    const int first = zones.zone_of(low);
    const int last = zones.zone_of(high);
    if (last - first <= (has_gaps ? 0 : 2) || !mark_samples(surface.radius, cover, tile, zones)) {
      zones.mark(first, last, tile);
    }
  }
  int zone = 0;
  for (const std::span<const Point> points : {surface.behind, surface.hidden}) {
    for (const Point& point : points) {
      zone = zones.holds(zone, point.radius) ? zone : zones.zone_of(point.radius);
      zones.mark(zone, zone, {point.x, point.y, 1, 1});
    }
  }
  return zones.areas();
}

Planes cut(const Surface& surface, const SliceShare& share, Rect area,
           std::optional<RadiusRange> kept_radii) {
  Planes planes = cut_planes(surface.light, surface.radius, share, kept_radii, area);
  if (!surface.behind.empty() || !surface.hidden.empty()) {
    add_points(surface, share, kept_radii, planes);
  }
  return planes;
}

Surface with_mean_radii(Planes planes) {
  const Plane moment = planes.back();
  planes.pop_back();
  const Rect area = planes[cover_plane].area();
  const Plane radius = combine(moment, planes[cover_plane], area, [](float sum, float cover) {
    return sum / std::max(cover, std::numeric_limits<float>::min());
  });
  return {planes, radius};
}

}  // namespace bokeh::depth
