#include "core/lens/lens.h"

#include "core/lens/edges.h"
#include "core/plane/scratch.h"

namespace bokeh {
namespace {

// The size of GEGL's tiles, which it takes fastest when they are written whole.
constexpr Size host_tile{128, 128};

// How far a pixel's light can travel on its way through the grid.
Size spread(const LensPlan& plan) {
  const Rect sample = samples_touching({0, 0, 1, 1}, plan.grid());
  const Rect pixels = pixels_touching(grow(sample, plan.reach()), plan.grid());
  // Up to a step more for a pixel that lies between samples.
  return {pixels.right() + static_cast<int>(plan.grid().step_x) - 1,
          pixels.bottom() + static_cast<int>(plan.grid().step_y) - 1};
}

}  // namespace

Lens::Lens(const Image& image, const LensSettings& settings)
    : image_(image),
      settings_(settled(settings, image.colours)),
      planner_(planner_for(image, settings)),
      ordinary_(planner_, Light::ordinary, settings.radius, settings_.fringe),
      extent_(extent_of(image, settings_, planner_)),
      coverage_(planner_, settings.radius, image) {
  if (planner_.parts_intense_light()) {
    intense_.emplace(planner_, Light::intense, settings.radius, settings_.fringe);
  }
}

Rect Lens::affected_by(Rect changed) const {
  if (Restoration::is_wanted(image_, settings_)) {
    return extent_;
  }
  return within_reach(changed, reach(), image_, settings_.edges, extent_);
}

Size Lens::reach() const {
  return larger(spread(ordinary_), intense_ ? spread(*intense_) : Size{});
}

Rect Lens::read_for(Rect area) const {
  return bokeh::read_for(area, image_, settings_.edges);
}

const LensPlan* Lens::plan(Light light) const {
  if (light == Light::ordinary) {
    return &ordinary_;
  }
  return intense_ ? &*intense_ : nullptr;
}

Weighed Lens::weigh(const Host& host, Rect area) const {
  return bokeh::weigh(host.read, image_, settings_, intense_.has_value(), area);
}

Host Lens::restoring(const Host& host, const Restoration& restoration) const {
  Host restored = host;
  restored.read = restoration.recovering(
      host.read, {Plane::uniform(everywhere, static_cast<float>(settings_.radius))});
  if (const Grain* const grain = restoration.grain()) {
    restored.write = [this, grain, write = host.write](Rect area, float* pixels) {
      grain->add(Plane::uniform(area, grain->left_by(settings_.radius)), image_.colours, area,
                 pixels);
      write(area, pixels);
    };
  }
  return restored;
}

void Lens::finish(const Host& host, const Blurred& blurred, Rect area) const {
  for (const Rect tile : tiles_over(area, host_tile, area)) {
    const auto pixels = scratch<float>(tile.count() * image_.channels());
    divide(blurred.planes, image_.colours, blurred.peak, tile, pixels.get());
    if (settings_.edges == Edges::ignore ||
        (planner_.cuts(settings_.radius) && settings_.edges != Edges::transparent)) {
      coverage_.keep_uncovered(host.read, blurred.planes[cover_plane], tile, pixels.get());
    }
    host.write(tile, pixels.get());
  }
}

}  // namespace bokeh
