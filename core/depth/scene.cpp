#include "core/depth/scene.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/depth/layers.h"
#include "core/depth/matte.h"
#include "core/depth/spread.h"
#include "core/lens/intense.h"
#include "core/plane/arithmetic.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// Light turns from dim to bright between these shares of white.
constexpr float brightest_dim = 0.8F;
constexpr float dimmest_bright = 1;

// The share of each pixel that a ramp gives its level, times what is left of it. That goes down by
// as much.
Plane take_share(const Plane& level, float from, float to, Plane& left) {
  const Rect area = left.area();
  if (extremes_of(level).high <= from) {
    return {};
  }
  const Plane share = flattened(combine(level, left, area, [from, to](float value, float rest) {
    const float t = ramp(value, from, to);
    return rest * t * t * (3 - 2 * t);
  }));
  left = combine(left, share, area, std::minus<>());
  return share.is_uniform() ? share : share.crop(lit_part(share, area));
}

}  // namespace

std::size_t bytes_of(const Block& block) {
  std::size_t bytes = bytes_of(block.seeds) + block.nearest.bytes();
  for (const Surface& surface : block.surfaces) {
    bytes += bytes_of(surface.light) + surface.radius.bytes() + bytes_of(surface.shares);
  }
  return bytes;
}

Scene::Scene(const Image& image, LensSettings lens, bool parts_intense_light,
             std::unique_ptr<Field> field, Restoration restoration)
    : image_(image),
      lens_(std::move(lens)),
      parts_intense_light_(parts_intense_light),
      field_(std::move(field)),
      restoration_(std::move(restoration)) {}

Held<Block> Scene::block(const Host& host, Rect area) const {
  return blocks_.get(area, [&](Rect) { return read(host, area); });
}

int Scene::margin(int refined_band) {
  return std::max(matte_margin(refined_band), spread_reach(shallow_top));
}

Surface Scene::surface_of(const Planes& light, const Plane& radius, const Plane& share,
                          float peak) const {
  const Rect area = light[cover_plane].area();
  Surface surface{light, radius.crop(area), {}, {}};
  Plane& left = surface.shares[dim_part];
  left = surface.shares[all_the_parts] = share.crop(area);

  const auto white = static_cast<float>(lens_.highlights.white);
  if (light[weight_plane].same_as(light[opacity_plane]) &&
      peak <= std::min(brightest_dim * white, intense_level)) {
    return surface;
  }
  const auto larger = [area](const Plane& a, const Plane& b) {
    return combine(a, b, area, [](float u, float v) { return std::max(std::abs(u), std::abs(v)); });
  };
  Plane level = larger(light[colour_plane], light.back());
  level = image_.colours == 1 ? level : larger(level, light[colour_plane + 1]);
  if (parts_intense_light_) {
    surface.shares[intense_part] =
        take_share(larger(level, light[weight_plane]), intense_level, 2 * intense_level, left);
  }
  surface.shares[bright_part] =
      take_share(level, brightest_dim * white, dimmest_bright * white, left);
  return surface;
}

void Scene::add_hidden_surface(const Planes& seeds, const Plane& radius, Block& block) const {
  constexpr int reach = spread_reach(shallow_top);
  const Surface front = block.surfaces[0];
  const Rect area =
      intersect(front.radius.area(), grow(from_level(seeds[0].area(), seed_level), {reach, reach}));
  if (area.empty()) {
    return;
  }
  const Guess guess = spread({levels_of(seeds, seed_level, shallow_top), seed_level, shallow_top},
                             nearest_in_samples(radius, seed_level, doubled_from(seed_level, area)),
                             image_.colours, lens_.highlights, area);
  const Plane behind = hidden_shares(guess.radius, front.radius, area);
  const Plane share =
      as_dense(times(times(behind, guess.known, area), front.shares[all_the_parts], area));
  if (const Rect part = lit_part(share, area); !part.empty()) {
    const Planes light =
        map_planes(guess.light, [part](const Plane& plane) { return plane.crop(part); });
    block.surfaces.push_back(surface_of(light, guess.radius, share, block.peak));
    block.surfaces.back().hider = front.radius;
  }
}

Block Scene::read(const Host& host, Rect area) const {
  const int band = field_->refined_band();
  const int reach = field_->hides() ? margin(band) : 0;
  const Rect around = intersect(grow(area, {reach, reach}), world());
  const float farthest = field_->span().farthest;
  if (field_->hides() && read_for(around, image_, lens_.edges).empty()) {
    const Planes nothing = weigh(host.read, image_, lens_, false, area).ordinary;
    return {
        {surface_of(nothing, Plane::uniform(area, farthest), Plane::uniform(area, 1), 0)}, {}, {}};
  }

  const Photo photo = Photo::read(host.read, image_, lens_.edges, around);
  Layers layers = part_into_layers(photo, field_->read(host, around), band);
  if (field_->hides() && photo.has_transparent_pixels()) {
    send_transparent_back(layers.near, farthest);
  }
  Block block;
  for (const Layer& layer : {layers.near, layers.far}) {
    if (const Rect part = intersect(layer.radius.area(), area); !part.empty()) {
      const Weighed weighed = weigh(restoration_.recovering(layer.photo.reader(), layer.radius),
                                    {everywhere, image_.colours, false}, lens_, false, part);
      block.peak = std::max(block.peak, weighed.peak);
      block.surfaces.push_back(surface_of(weighed.ordinary, flattened(layer.radius.crop(part)),
                                          flattened(layer.share.crop(part)), weighed.peak));
    }
  }
  if (field_->span().nearest > 0) {
    block.nearest =
        nearest_in_samples(layers.near.radius, kept_seed_level, at_level(area, kept_seed_level));
  }
  const Planes seeds = field_->hides() && photo.is_finite()
                           ? find_seeds(layers.near, static_cast<float>(lens_.highlights.white))
                           : Planes();
  if (!seeds.empty()) {
    add_hidden_surface(seeds, layers.near.radius, block);
    const Rect own = intersect(seeds[0].area(), at_level(area, seed_level));
    if (field_->span().nearest > 0 && !own.empty()) {
      block.seeds = halved(map_planes(seeds, [own](const Plane& plane) { return plane.crop(own); }),
                           kept_seed_level - seed_level);
    }
  }
  return block;
}

}  // namespace bokeh::depth
