#include "core/depth/focus/map_defocus.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <mutex>
#include <numeric>
#include <set>
#include <utility>

#include "core/lens/edges.h"
#include "core/lens/sharp.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// Two radii that differ by less than this share of the larger blur so alike that it does not matter
// where one ends and the other begins.
constexpr float alike_share = 0.2F;
// Slopes are in pixels of radius for each pixel. Between these two, a soft step turns from a slope
// into an outline, since at 1 the rim of the lens sees it edge on.
constexpr float gentle_slope = 0.6F;
constexpr float steep_slope = 1;

float larger_of(float far, float near) {
  return std::max(near, -far);
}

// How far the two sides of a step are worth telling apart, from 0 to 1. The width is in pixels.
float distinctness(float far, float near, float width) {
  const float alike = alike_share * larger_of(far, near);
  return near > far
             ? ramp(near - far, alike, 1.5F * alike) *
                   ramp((near - far) / std::max(width, blurred_radius), gentle_slope, steep_slope)
             : 0;
}

// Any of a blurred foreground that a matte has missed would stay behind as a sharp contour. So it
// is made larger by this many pixels. The radii hold the area grown by that much.
Plane with_larger_foreground(const Plane& radius, int growth, Rect area) {
  return evaluated(
      area,
      [per_pixel = 2 / static_cast<float>(growth)](float own, float nearest) {
        const float share = ramp(nearest - std::abs(own), 0, 1) *
                            ramp((nearest - own) * per_pixel, gentle_slope, steep_slope);
        return own + share * (nearest - own);
      },
      radius, dilated(radius, growth, area));
}

// A counting sort, since the bands are few.
template <class Item>
void sort_by_band(std::vector<Item>& items, float Item::*radius, RadiusRange span) {
  const int first = radius_band(span.farthest) - 1;
  std::vector<std::size_t> starts(radius_band(span.nearest) - first + 3);
  for (const Item& item : items) {
    ++starts[radius_band(item.*radius) - first + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Item> sorted(items.size());
  for (const Item& item : items) {
    sorted[starts[radius_band(item.*radius) - first]++] = item;
  }
  items.swap(sorted);
}

class MapDefocus final : public Defocus {
 public:
  MapDefocus(std::shared_ptr<const Scene> scene, const Focusing& focusing, const LensSettings& lens)
      : scene_(std::move(scene)),
        wraps_(settled(lens, image().colours).edges == Edges::wrap),
        focusing_(focusing) {}

  RadiusRange span() const override {
    return {std::min(focusing_.radius_at(0), 0.F), std::max(focusing_.radius_at(1), 0.F)};
  }
  bool hides() const override { return true; }
  int influence() const override { return scene_->influence(); }

  Checksum checksum() const override {
    return combined(scene_->checksum(), checksum_of_bytes(&focusing_, sizeof(focusing_)));
  }

  std::vector<float> plateaus() const override {
    std::vector<float> radii;
    for (const float disparity : scene_->map().plateaus()) {
      radii.push_back(focusing_.radius_at(disparity));
    }
    return radii;
  }

  Radii read(const Host& host, Rect block) const override {
    const Rect inside = intersect(block, image().bounds);
    if (inside == block) {
      return read_inside(host, block);
    }
    Radii radii = inside.empty() ? Radii() : read_inside(host, inside);
    const Plane all = read_outside(host, block);
    paste(radii.radius, all);
    radii.radius = all;
    return radii;
  }

  Plane unrefined(const Host& host, Rect area) const override {
    return radii_of(scene_->disparity(host, area));
  }

  Planes fill(const Host& host, Rect block, int top) const override {
    Holds seeds;
    Planes planes = *scene_->fill(host, block, top, seeds);
    if (image().bounded) {
      const std::lock_guard lock(mutex_);
      seeds_.insert(seeds.begin(), seeds.end());
    }
    planes[disparity_fill] = radii_of(planes[disparity_fill]);
    return planes;
  }

 private:
  const Image& image() const { return scene_->image(); }

  // What the map says nothing of is sharp.
  Plane radii_of(const Plane& disparity) const {
    return evaluated(
        disparity.area(),
        [focusing = focusing_](float own) {
          const float radius = focusing.radius_at(own);
          return std::isnan(own) ? 0 : radius;
        },
        disparity);
  }

  // The map wraps where the pixels do, and else carries on from the border.
  Plane read_outside(const Host& host, Rect area) const {
    const Reader read = [&](Rect part, float* values) {
      const Plane radius = radii_of(scene_->disparity(host, part));
      for (int y = part.y; y < part.bottom(); ++y) {
        values = std::copy_n(radius.row(y), part.width, values);
      }
    };
    std::vector<float> values(area.count());
    const Image one_channel{image().bounds, 0};
    read_extended(read, one_channel, wraps_ ? Edges::wrap : Edges::clamp, area, values.data());
    Plane radius = Plane::dense(area);
    for (std::ptrdiff_t y = 0; y < area.height; ++y) {
      std::copy_n(&values[y * area.width], area.width, radius.row(area.y + static_cast<int>(y)));
    }
    return radius;
  }

  // A block in which all is blurred alike needs no matte, and so the scene never makes one for it.
  // That goes by the ratio of the radii, so the same blocks have one whatever the lens's radius.
  Radii read_inside(const Host& host, Rect block) const {
    const auto [low, high] = scene_->range_around(host, block);
    const float farthest = focusing_.radius_at(low);
    const float nearest = focusing_.radius_at(high);
    if (nearest - farthest <= alike_share * larger_of(farthest, nearest)) {
      return {radii_of(scene_->disparity(host, block)), {}};
    }
    const Held<Parting> parting = scene_->parting(host, block);
    const std::optional<int> level = scene_->matte_level();
    const int growth = level && nearest > 0 ? std::min(2 << *level, refined_margin) : 0;
    const Rect around = grow(block, {growth, growth});
    const Plane disparity =
        copy_of(extended(scene_->disparity(host, intersect(around, image().bounds)), around));
    parting->refine(disparity);
    Radii radii{radii_of(disparity), {}};
    if (growth > 0) {
      radii.radius = with_larger_foreground(radii.radius, growth, block);
    }
    radii.split.reserve(parting->mixed.size());
    for (const MixedPixel& pixel : parting->mixed) {
      split(pixel, block.x + pixel.x, block.y + pixel.y, radii);
    }
    const int fill_level = fill_level_for(image());
    radii.hidden.reserve(parting->hidden.size());
    for (const auto& [colour, x, y, disparity_behind, known] : parting->hidden) {
      radii.hidden.push_back(
          {intersect(shift(from_level({x, y, 1, 1}, fill_level), block.x, block.y), block),
           focusing_.radius_at(disparity_behind.value()), known.value(),
           std::bit_cast<Colour>(colour)});
    }
    sort_by_band(radii.split, &SplitPixel::far, span());
    sort_by_band(radii.hidden, &HiddenSquare::radius, span());
    return radii;
  }

  // The less a step is an outline, the closer both its sides stay to the pixel's own radius.
  void split(const MixedPixel& pixel, int x, int y, Radii& radii) const {
    float& own = *radii.radius.at(x, y);
    float far = focusing_.radius_at(pixel.far.value());
    float near = focusing_.radius_at(pixel.near.value());
    const float strength = distinctness(far, near, pixel.width);
    const bool is_foreground = near > std::abs(far);
    const bool is_overgrown = is_foreground && scene_->matte_level() && 2 * own > far + near;
    if (strength == 0 || is_overgrown) {
      return;
    }
    far = own + strength * (far - own);
    near = own + strength * (near - own);
    const float matte = (is_foreground ? pixel.most_matte : pixel.matte).value();
    const Colour shift = strength * (1 - matte) * pixel.far_shift.value();
    if (matte == 1) {
      own = near;
    } else if (matte == 0) {
      own = far;
      radii.split.push_back({x, y, 1, far, far, shift, Colour{}});
    } else {
      own = is_foreground ? far : near;
      radii.split.push_back({x, y, matte, near, far, -pixel.certainty.value() * shift, shift});
    }
  }

  std::shared_ptr<const Scene> scene_;
  bool wraps_;
  Focusing focusing_;
  // Many fills need each block's seeds, which are small but slow to make again. So they are held
  // until the picture is done.
  mutable std::mutex mutex_;
  mutable std::set<Holds::value_type> seeds_;
};

}  // namespace

std::unique_ptr<Defocus> focus_on_scene(std::shared_ptr<const Scene> scene,
                                        const Focusing& focusing, const LensSettings& lens) {
  return std::make_unique<MapDefocus>(std::move(scene), focusing, lens);
}

}  // namespace bokeh::depth
