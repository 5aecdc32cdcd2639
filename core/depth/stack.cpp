#include "core/depth/stack.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/depth/composite.h"
#include "core/lens/divide.h"

namespace bokeh::depth {
namespace {

// A smaller room than this share of the kernel would magnify the kernel's ripple.
constexpr double least_room_share = 0.02;

}  // namespace

Stack::Stack(std::unique_ptr<Stage> stage) : stage_(std::move(stage)) {
  const std::vector<float>& ladder = stage_->scene.ladder();
  reach_ = stage_->planner.reach(std::max(ladder.back(), -ladder.front()));
  for (int i = 0; i < std::ssize(ladder); ++i) {
    ordinary_.emplace_back(*stage_, i, Light::ordinary);
    intense_.emplace_back(*stage_, i, Light::intense);
  }
}

void Stack::read_ahead(const Host& host, Rect area) const {
  Scene& scene = stage_->scene;
  std::vector<Rect> blocks = scene.blocks_over(grow(area, reach_));
  std::erase_if(blocks, [&](Rect block) { return scene.has_read(block); });
  host.workers(blocks.size(), [&](std::size_t i) {
    const auto block = scene.contents(host, blocks[i]);
    for (int slice = block->farthest; slice <= block->nearest(); ++slice) {
      ordinary_[slice].digest(host, *block);
      intense_[slice].digest(host, *block);
    }
  });
}

// Empty if the slice casts no light on the area, and else over the part that it does.
Planes Stack::blurred(const Host& host, int slice, Rect area) const {
  const Rect part = ordinary_[slice].footprint(host, area);
  if (part.empty()) {
    return {};
  }
  Planes planes = ordinary_[slice].blurred(host, part);
  const Rect bright = intense_[slice].footprint(host, part);
  if (bright.empty()) {
    return planes;
  }
  return sum_each(std::array{planes, intense_[slice].blurred(host, bright)}, planes.size(), part);
}

Planes Stack::unblurred(const Host& host, Rect area, std::size_t planes) const {
  const Scene& scene = stage_->scene;
  Planes own = weigh(host.read, scene.image(), scene.lens(), false, area).ordinary;
  own.resize(planes, Plane(own[weight_plane]));
  return own;
}

// A kernel that is larger than the image finds little room in it.
float Stack::least_room(int slice) const {
  const Scene& scene = stage_->scene;
  if (scene.lens().edges != Edges::ignore) {
    return least_room_share;
  }
  const Size reach = stage_->planner.reach(std::abs(scene.ladder()[slice]));
  const auto inside = [](int size, int half) { return std::min(1.0, size / (2.0 * half + 1)); };
  const Rect bounds = scene.image().bounds;
  return static_cast<float>(least_room_share * inside(bounds.width, reach.width) *
                            inside(bounds.height, reach.height));
}

float Stack::peak_around(const Host& host, Rect area) const {
  float peak = 0;
  for (const Rect block : stage_->scene.blocks_over(grow(area, reach_))) {
    peak = std::max(peak, stage_->scene.contents(host, block)->peak);
  }
  return peak;
}

Blurred Stack::render(const Host& host, Rect area) const {
  const Scene& scene = stage_->scene;
  const bool has_fringe = scene.lens().fringe != 0;
  Composite composite(area, scene.roles() + (has_fringe ? 2 : 0));
  for (auto slice = static_cast<int>(ordinary_.size()); slice-- > 0 && !composite.open().empty();) {
    if (const Planes planes = blurred(host, slice, composite.open()); !planes.empty()) {
      composite.add_behind(planes, least_room(slice));
    }
  }
  if (composite.has_dark_pixels()) {
    composite.make_up_with(unblurred(host, area, composite.sums().size()));
  }
  return {composite.sums(), peak_around(host, area)};
}

}  // namespace bokeh::depth
