#include "core/depth/scene.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/depth/arithmetic.h"
#include "core/depth/ladder.h"
#include "core/depth/rims.h"

namespace bokeh::depth {
namespace {

// Transparent pixels hide nothing, whatever the map says of them, so they go behind all else.
// Returns whether there are any.
bool send_transparent_back(Block& block) {
  const Plane& opacity = block.light.ordinary[opacity_plane];
  const Plane& cover = block.light.ordinary[cover_plane];
  if (opacity.same_as(cover)) {
    return false;
  }
  const Rect area = cover.area();
  const Plane solid = flattened(
      combine(opacity, cover, area, [](float a, float c) { return a == 0 && c > 0 ? 0.F : 1.F; }));
  if (solid.is_uniform() && solid.value() == 1) {
    return false;
  }
  block.place = times(block.place, solid, area);
  block.matte = combine(block.matte, solid, area, [](float m, float s) { return s > 0 ? m : 1.F; });
  return true;
}

void find_slices(const Plane& place, Contents& contents) {
  const Rect area = place.area();
  const auto [low, high] = extremes_of(place);
  contents.farthest = static_cast<int>(low);
  const auto count = static_cast<std::size_t>(std::ceil(high)) - contents.farthest + 1;
  contents.rects.assign(count, low == high ? area : Rect{});
  for (int y = area.y; low < high && y < area.bottom(); ++y) {
    const float* row = place.row(y);
    for (int x = 0; x < area.width;) {
      // A run of pixels that are all on one slice, or all between the same two.
      const int start = x;
      const int slice = static_cast<int>(row[x]);
      const auto rung = static_cast<float>(slice);
      const bool shared = row[x] > rung;
      while (x < area.width && (shared ? row[x] > rung && row[x] < rung + 1 : row[x] == rung)) {
        ++x;
      }
      for (int i = slice; i <= slice + (shared ? 1 : 0); ++i) {
        Rect& rect = contents.rects[i - contents.farthest];
        rect = enclose(rect, {area.x + start, y, x - start, 1});
      }
    }
  }
}

// Calls visit(run) for each run of samples in a row of a dense plane that pass a test.
template <class Test, class Visit>
void for_each_run(const Plane& plane, const Test& test, const Visit& visit) {
  const Rect area = plane.area();
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const row = plane.row(y);
    const float* const end = row + area.width;
    for (const float* start = std::find_if(row, end, test); start != end;) {
      const float* const stop = std::find_if_not(start, end, test);
      visit(Rect{area.x + static_cast<int>(start - row), y, static_cast<int>(stop - start), 1});
      start = std::find_if(stop, end, test);
    }
  }
}

void find_intense(const Block& block, Contents& contents) {
  if (block.light.intense.empty()) {
    return;
  }
  contents.intense.resize(contents.rects.size());
  const auto add = [&](Rect run) {
    float low = block.place.value();
    float high = low;
    if (!block.place.is_uniform()) {
      const float* const places = block.place.at(run.x, run.y);
      low = *std::min_element(places, places + run.width);
      high = *std::max_element(places, places + run.width);
    }
    for (int slice = static_cast<int>(low); slice <= static_cast<int>(std::ceil(high)); ++slice) {
      Rect& rect = contents.intense[slice - contents.farthest];
      rect = enclose(rect, run);
    }
  };
  for_each_run(
      as_dense(block.light.intense[weight_plane]), [](float v) { return v > 0; }, add);
}

Rect find_gaps(const Weighed& light) {
  const Plane cover = whole_cover(light);
  Rect gaps;
  if (extremes_of(cover).low == 0) {
    for_each_run(
        as_dense(cover), [](float v) { return v == 0; },
        [&](Rect run) { gaps = enclose(gaps, run); });
  }
  return gaps;
}

Contents contents_of(const Block& block) {
  Contents contents;
  contents.area = block.place.area();
  contents.nearest_outline = block.nearest_outline;
  contents.gaps = find_gaps(block.light);
  contents.peak = block.light.peak;
  find_slices(block.place, contents);
  find_intense(block, contents);
  return contents;
}

}  // namespace

Plane whole_cover(const Weighed& light) {
  const Plane& cover = light.ordinary[cover_plane];
  return light.intense.empty()
             ? cover
             : combine(cover, light.intense[cover_plane], cover.area(), std::plus<>());
}

Rect Contents::own(int slice) const {
  return slice < farthest || slice > nearest() ? Rect{} : rects[slice - farthest];
}

Rect Contents::own_intense(int slice) const {
  return intense.empty() || own(slice).empty() ? Rect{} : intense[slice - farthest];
}

Rect Contents::hiding(int slice) const {
  Rect around = gaps;
  for (int nearer = std::max(slice + 2, farthest); nearer <= nearest(); ++nearer) {
    around = enclose(around, own(nearer));
  }
  return around;
}

Scene::Scene(const Image& image, LensSettings lens, bool part_intense, std::unique_ptr<Field> field)
    : image_(image),
      lens_(std::move(lens)),
      part_intense_(part_intense),
      field_(std::move(field)),
      ladder_(make_ladder(field_->span(), field_->plateaus())) {}

std::vector<Rect> Scene::blocks_over(Rect area) const {
  const Rect world = lens_.edges == Edges::ignore ? image_.bounds : everywhere;
  std::vector<Rect> blocks = tiles_over(intersect(area, world), block_size);
  for (Rect& block : blocks) {
    block = intersect(block, world);
  }
  return blocks;
}

std::shared_ptr<const Block> Scene::block(const Host& host, Rect area) {
  return blocks_.get(area, [&](Rect) { return read(host, area); });
}

std::shared_ptr<const Contents> Scene::contents(const Host& host, Rect area) {
  return contents_.get(area, [&](Rect) { return contents_of(*block(host, area)); });
}

Block Scene::read(const Host& host, Rect area) const {
  // What lies wholly past a transparent edge is sent to the back, whatever its radius.
  const bool is_void =
      hides() && lens_.edges == Edges::transparent && intersect(area, image_.bounds).empty();
  const Radii radii =
      is_void ? Radii{Plane::uniform(area, 0), Plane::uniform(area, 1)} : field_->read(host, area);
  Block block{weigh(host.read, image_, lens_, part_intense_, area),
              places_on(ladder_, radii.radius), radii.matte, radii.nearest_outline};
  if (Planes& intense = block.light.intense; !intense.empty()) {
    intense = sum_each({&intense, 1}, intense.size(), area);
  }
  if (radii.nearest_outline != no_outline) {
    drop_mixed_rims(block);
  }
  if (hides() && send_transparent_back(block)) {
    block.nearest_outline = ladder_.back();
  }
  return block;
}

}  // namespace bokeh::depth
