#include "core/depth/scene/scene.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <utility>

#include "core/depth/scene/matte.h"
#include "core/depth/scene/matte_network.h"
#include "core/depth/scene/refine.h"
#include "core/lens/edges.h"
#include "core/plane/pull_push.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// The network sees this many samples around each.
constexpr int network_sight = 48;

Rect widened(Rect area, int margin) {
  return grow(area, {margin, margin});
}

bool has_moved(const std::optional<PlacedMap>& map) {
  return map && map->from_layer != Affine();
}

// The picture that a map was made for, in the image's pixels.
Image picture_of(const Image& image, const std::optional<PlacedMap>& map) {
  if (!has_moved(map)) {
    return image;
  }
  const Size size = map->picture_in({layer_of(image).width, layer_of(image).height});
  return {{0, 0, size.width, size.height}, image.colours};
}

}  // namespace

Scene::Scene(const Host& host, const Image& image, const Image& map,
             std::optional<PlacedMap> own_map, const DepthSettings& settings, Checksum checksum)
    : image_(image),
      checksum_(checksum),
      own_map_(std::move(own_map)),
      map_(std::make_shared<DepthMap>(with_map(host), picture_of(image, own_map_), map, settings)),
      matte_level_(settings.refine_edges
                       ? std::optional(matte_level_for(image, map_->character().coarseness))
                       : std::nullopt),
      map_level_(std::max(map_level_for(map_->character()), matte_level_.value_or(0))) {}

std::shared_ptr<const Scene> Scene::shared(const Host& host, const Image& image, const Image& map,
                                           const std::optional<PlacedMap>& own_map,
                                           const DepthSettings& settings) {
  const auto make = [&](Checksum checksum) {
    return std::make_shared<const Scene>(host, image, map, own_map, settings, checksum);
  };
  if (!host.checksum || !image.bounded || !map.bounded) {
    return make(0);
  }
  const Checksum key = combined(
      own_map ? combined(checksum_of(own_map->disparity),
                         checksum_of_bytes(&own_map->from_layer, sizeof(Affine)))
              : checksum_over(host.workers, host.checksum_of_map, map.bounds),
      checksum_of(image.bounds), checksum_of(image.layer), image.colours, checksum_of(map.bounds),
      settings.invert, settings.normalize, settings.fit, settings.kind, settings.refine_edges);
  static std::mutex mutex;
  // Never destroyed, since a render may outlive any static object.
  static auto& living = *new std::map<Checksum, std::weak_ptr<const Scene>>;
  std::unique_lock lock(mutex);
  std::erase_if(living, [](const auto& entry) { return entry.second.expired(); });
  std::shared_ptr<const Scene> scene = living[key].lock();
  if (!scene) {
    lock.unlock();
    scene = make(key);
    lock.lock();
    living[key] = scene;
  }
  return scene;
}

std::shared_ptr<const Scene> Scene::retouched(const std::shared_ptr<const Scene>& plain,
                                              Retouch retouch) {
  auto scene = std::make_shared<Scene>(*plain);
  scene->checksum_ = combined(plain->checksum_, retouch.checksum(plain->image_.bounds));
  scene->retouch_ = std::move(retouch);
  scene->plain_ = plain;
  return scene;
}

Host Scene::with_map(const Host& host) const {
  Host reading = host;
  if (own_map_) {
    reading.read_map = [&map = own_map_->disparity](Rect area, float* pixels) {
      for (int y = area.y; y < area.bottom(); ++y) {
        for (const float disparity : std::span(map.at(area.x, y), area.width)) {
          *pixels++ = disparity;
          *pixels++ = 1;
        }
      }
    };
  }
  return reading;
}

int Scene::photo_margin(bool refines) {
  return refines ? (refined_context + network_unit) << coarsest_matte_level
                 : fitted_context + network_unit;
}

// The margins of the outlines and of the trimap are longest on the coarsest grid.
int Scene::map_margin() {
  return 3 * block_size.width;
}

int Scene::reach() const {
  return matte_level_ ? refined_reach << *matte_level_ : fitted_reach;
}

int Scene::context() const {
  return matte_level_ ? refined_context << *matte_level_ : fitted_context;
}

// The matte's own sight, and then that of unmixing.
int Scene::influence() const {
  return matte_level_ ? network_sight << *matte_level_ : 2 * fitted_context;
}

Plane Scene::disparity(const Host& host, Rect area) const {
  return retouch_.applied_to(own_map_ && has_moved(own_map_)
                                 ? own_map_->read(layer_of(image_), area)
                                 : as_dense(map_->read(with_map(host), area)));
}

Plane Scene::reduced_disparity(const Host& host, int level, Rect samples) const {
  const Rect inside = read_for(from_level(samples, level), image_, Edges::clamp);
  if (level == 0) {
    return extended(disparity(host, inside), samples);
  }
  const auto reduce = [&](Rect block) {
    return halved({extended(disparity(host, block), from_level(at_level(block, level), level))},
                  level);
  };
  const Plane reduced = Plane::dense(at_level(inside, level));
  for (const Rect block : tiles_over(inside, block_size, image_.bounds)) {
    const Plane part =
        stages_->reduced.get(block, reduce, combined(level, retouch_.checksum(block)))->front();
    paste(part.crop(intersect(part.area(), reduced.area())), reduced);
  }
  return extended(reduced, samples);
}

Extremes Scene::range_around(const Host& host, Rect block) const {
  const auto make = [&](Rect) {
    const int margin = outline_margin(map_level_);
    const Plane around = reduced_disparity(
        host, map_level_, widened(at_level(widened(block, reach()), map_level_), margin / 2));
    return has_holes(around) ? Extremes{} : extremes_of(around);
  };
  return *stages_->ranges.get(block, make, strokes_checksum(block));
}

// In a matte every grey is a share of its two surfaces. A stroke's is a surface of its own.
Sides Scene::sides_of(const Plane& disparity, Rect samples) const {
  Character character = map_->character();
  Sides sides = find_outlines(disparity, character, map_level_, samples);
  constexpr int margin = 4;
  const Rect around = widened(samples, margin);
  if (!character.matte || retouch_.checksum(from_level(around, map_level_)) == 0) {
    return sides;
  }
  character.matte.reset();
  const Sides steps = find_outlines(disparity, character, map_level_, samples);
  const Plane paint = dilated(retouch_.paint_on(map_level_, around), margin, samples);
  for (Plane Sides::*const part : {&Sides::far, &Sides::near, &Sides::width}) {
    sides.*part = evaluated(
        samples, [](float own, float other, float share) { return share > 0 ? other : own; },
        sides.*part, steps.*part, paint);
  }
  return sides;
}

Parting Scene::part(const Host& host, Rect block) const {
  if (const auto [low, high] = range_around(host, block); high - low < least_step) {
    return {};
  }
  const int unit = network_unit << matte_level_.value_or(0);
  const Rect limit =
      intersect(snap(widened(block, context()), {unit, unit}), snap(image_.bounds, {unit, unit}));
  const Rect samples = Trimap::samples_for(map_level_, reach(), limit);
  const Plane reduced =
      reduced_disparity(host, map_level_, widened(samples, outline_margin(map_level_)));
  if (has_holes(reduced)) {
    return {};
  }
  const Trimap trimap(sides_of(reduced, samples), map_level_, reach(), limit);
  const Rect band = trimap.band_within(intersect(widened(block, refined_margin), limit));
  if (band.empty()) {
    return {};
  }
  const Rect area = intersect(snap(widened(band, context() - refined_margin), {unit, unit}), limit);
  const Photo photo = Photo::read(host.read, image_, Edges::clamp, area);
  if (!photo.is_finite()) {
    return {};
  }
  const Surroundings around{block, photo, trimap,
                            extended(disparity(host, intersect(area, image_.bounds)), area),
                            fill_level_for(image_)};
  return matte_level_ ? part_refined(around, *matte_level_, map_->character())
                      : part_as_mapped(around, map_->character().is_hard);
}

Checksum Scene::photo_checksum(const Host& host, Rect blocks) const {
  return host.checksum && image_.bounded
             ? host.checksum(intersect(
                   widened(blocks, context() + (network_unit << matte_level_.value_or(0))),
                   image_.bounds))
             : 0;
}

// The margin is that of the map which part() reads.
Checksum Scene::strokes_checksum(Rect blocks) const {
  constexpr int rounding = 4;
  return retouch_.checksum(
      widened(blocks, context() + (network_unit << matte_level_.value_or(0)) + reach() +
                          ((outline_margin(map_level_) + rounding) << map_level_)));
}

Checksum Scene::parting_checksum(const Host& host, Rect block) const {
  return combined(photo_checksum(host, block), strokes_checksum(block));
}

Held<Parting> Scene::parting(const Host& host, Rect block) const {
  return stages_->partings.get(
      block, [&](Rect) { return part(host, block); }, parting_checksum(host, block));
}

Held<Planes> Scene::fill(const Host& host, Rect block, int top, Holds& holds) const {
  const int first = fill_level_for(image_);
  const Rect seeded = snap(widened(block, fill_reach(top)), block_size);
  const auto make = [&](Rect) {
    const auto seeds_of = [&](Rect other) { return parting(host, other)->seeds; };
    std::vector<SeedLevels> seeds;
    for (const Rect other : tiles_over(seeded, block_size, image_.bounds)) {
      const auto own = stages_->seeds.get(other, seeds_of, parting_checksum(host, other));
      holds.push_back(own);
      seeds.push_back(*own);
    }
    // A sample counts as being as near as anything that may cover a part of it.
    const Rect samples = doubled_from(first, block);
    const Rect around = widened(samples, softening_margin);
    const int margin = matte_level_ ? 1 + (reach() >> first) / 2 : 1;
    const Plane nearest =
        dilated(reduced_disparity(host, first, widened(around, margin)), margin, around);
    return softened_at_steps(fill_behind(seeds, first, top, nearest), nearest, samples);
  };
  return stages_->fills.get(block, make,
                            combined(photo_checksum(host, seeded), strokes_checksum(seeded), top));
}

}  // namespace bokeh::depth
