#include "core/depth/slice.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/depth/arithmetic.h"
#include "core/depth/cut.h"
#include "core/depth/outlines.h"

namespace bokeh::depth {
namespace {

// From this many pixels to a sample on, a tile's samples are few beside the kernel's margin. They
// are then convolved in larger cells, which are kept.
constexpr double coarse_grid = 4;
constexpr double cell_pixels = 512;
constexpr int least_cell_samples = 16;
// From this many on, a block's share of a slice is small enough to reduce ahead of need.
constexpr double digest_grid = 16;

// The light whose kernel a slice's ordinary light goes through. An image can fit into a ring's
// hole, where all that a kernel with ripple has to offer is ripple.
Light ordinary_kernel(const Planner& planner, const Scene& scene, double radius) {
  const Size reach = planner.reach(radius);
  const Rect bounds = scene.image().bounds;
  const bool may_fit = bounds.width < 2 * reach.width && bounds.height < 2 * reach.height;
  const bool ideal = may_fit && planner.shape().may_be_ring() &&
                     scene.lens().edges == Edges::ignore && planner.parts_intense_light();
  return ideal ? Light::intense : Light::ordinary;
}

// The kernel's reach, and that of `splines` of the grid's splines.
Size reach_for(const Planner& planner, double fringe, double radius, const Grid& grid,
               double splines) {
  const Size kernel = planner.reach(widest_radius(radius, fringe));
  const auto spread = [&](double step) {
    return step == 1 ? 0 : static_cast<int>(std::ceil(splines * step * (grid.degree + 1) / 2));
  };
  return {kernel.width + spread(grid.step_x), kernel.height + spread(grid.step_y)};
}

Size cell_on(const Grid& grid) {
  const auto side = [](double step) {
    return std::max(static_cast<int>(cell_pixels / step), least_cell_samples);
  };
  return {side(grid.step_x), side(grid.step_y)};
}

// The same pixels as the blocks, which come row by row, in fewer rectangles.
std::vector<Rect> merged(std::vector<Rect> blocks) {
  for (int pass = 0; pass < 2; ++pass) {
    std::vector<Rect> larger;
    for (const Rect block : blocks) {
      const Rect both = larger.empty() ? Rect{} : enclose(larger.back(), block);
      if (!larger.empty() && both.count() == larger.back().count() + block.count()) {
        larger.back() = both;
      } else {
        larger.push_back(block);
      }
    }
    blocks = larger;
  }
  return blocks;
}

// Behind the nearest thing that there can be.
double depth_behind(const Stage& stage, int index) {
  const std::vector<float>& ladder = stage.scene.ladder();
  return std::min(sight_behind(stage.planner, ladder.back() - ladder[index]), stage.deepest_fill);
}

}  // namespace

double sight_behind(const Planner& planner, double radii_apart) {
  // The outer half of a soft outline is unknown too.
  const Size reach = planner.reach(radii_apart);
  return std::max(reach.width, reach.height) + std::min(radii_apart / 2, widest_outline / 4.0);
}

Size slice_margin(const Planner& planner, double fringe, double radius, double depth) {
  Size margin;
  for (const Light light : {Light::ordinary, Light::intense}) {
    const Grid grid = LensPlan::grid_for(planner, light, radius, fringe);
    // Reducing, enlarging, and the taps that undo both each add up to one spline.
    const Size reach = reach_for(planner, fringe, radius, grid, 4);
    const Size fill = light == Light::ordinary ? HiddenParts::furthest_reach(grid, depth) : Size{};
    const auto cell = [&](int samples, double step) {
      return grid.step_x * grid.step_y < coarse_grid ? 0 : static_cast<int>(samples * step) + 1;
    };
    margin = {
        std::max(margin.width, reach.width + fill.width + cell(cell_on(grid).width, grid.step_x)),
        std::max(margin.height,
                 reach.height + fill.height + cell(cell_on(grid).height, grid.step_y))};
  }
  return margin;
}

Slice::Slice(Stage& stage, int index, Light light)
    : stage_(stage),
      index_(index),
      light_(light),
      radius_(std::abs(stage.scene.ladder()[index])),
      kernel_(light == Light::intense ? light
                                      : ordinary_kernel(stage.planner, stage.scene, radius_)),
      grid_(LensPlan::grid_for(stage.planner, kernel_, radius_, stage.scene.lens().fringe)),
      reach_(reach_for(stage.planner, stage.scene.lens().fringe, radius_, grid_, 1)),
      hidden_(stage.scene, stage.pyramids, index, grid_, depth_behind(stage, index)) {}

const LensPlan& Slice::plan() const {
  return plan_.get([this] {
    const bool turned = stage_.scene.ladder()[index_] > 0;
    return LensPlan(stage_.planner, kernel_, radius_, stage_.scene.lens().fringe, turned);
  });
}

Rect Slice::own(const Contents& block) const {
  return light_ == Light::ordinary ? block.own(index_) : block.own_intense(index_);
}

Rect Slice::footprint(const Host& host, Rect area) const {
  const Rect around = grow(area, reach_);
  Rect sources;
  for (const Rect block : stage_.scene.blocks_over(around)) {
    sources = enclose(sources, intersect(own(*stage_.scene.contents(host, block)), around));
  }
  if (light_ == Light::ordinary) {
    const Rect hidden = hidden_.find(host, around);
    if (!contains(sources, hidden) && hidden_.may_show(host, hidden)) {
      sources = enclose(sources, hidden);
    }
  }
  return intersect(grow(sources, reach_), area);
}

Planes Slice::cut(const Host& host, const Contents& block, Rect area) const {
  return (light_ == Light::ordinary ? cut_ordinary : cut_intense)(stage_.scene, host, block, index_,
                                                                  area);
}

Planes Slice::piece(const Host& host, const Contents& block) const {
  return remembered(stage_.pieces, block.area, tag(),
                    [&] { return reduce_each(cut(host, block, block.area), grid_); });
}

void Slice::digest(const Host& host, const Contents& block) const {
  if (grid_.step_x * grid_.step_y >= digest_grid && !own(block).empty()) {
    piece(host, block);
  }
}

// Adds the planes of blocks that have only an even room, as few and large rectangles.
void Slice::add_even_parts(const std::vector<Rect>& blocks, float room, Rect samples,
                           std::vector<Planes>& parts) const {
  const bool shows = room > 0 || stage_.scene.hides();
  const std::size_t role = stage_.scene.roles() + (room > 0 ? room_plane : hidden_plane);
  const Rect pixels = pixels_touching(samples, grid_);
  for (const Rect area : shows ? merged(blocks) : std::vector<Rect>()) {
    Planes& planes = parts.emplace_back(stage_.scene.roles() + slice_roles);
    planes[role] = contains(area, pixels)
                       ? Plane::uniform(samples, 1)
                       : reduce(std::array{Plane::uniform(intersect(area, pixels), 1)}, grid_)[0];
  }
}

Planes Slice::gather(const Host& host, Rect samples) const {
  Scene& scene = stage_.scene;
  const Rect pixels = pixels_touching(samples, grid_);
  std::vector<Planes> parts;
  std::vector<Rect> behind;
  std::vector<Rect> ahead;
  for (const Rect area : scene.blocks_over(pixels)) {
    const auto block = scene.contents(host, area);
    if (light_ == Light::intense && own(*block).empty()) {
      continue;
    }
    if (const auto room = even_room(scene, *block, index_)) {
      (*room > 0 ? behind : ahead).push_back(area);
    } else {
      parts.push_back(grid_.is_pixels() ? cut(host, *block, intersect(area, pixels))
                                        : piece(host, *block));
    }
  }
  add_even_parts(behind, 1, samples, parts);
  add_even_parts(ahead, 0, samples, parts);
  Planes planes = sum_each(parts, scene.roles() + slice_roles, samples);
  if (light_ == Light::ordinary) {
    return hidden_.fill(host, planes);
  }
  planes.pop_back();
  return planes;
}

Planes Slice::convolve(const Host& host, Rect samples) const {
  return plan().convolve(gather(host, grow(samples, plan().reach())), samples);
}

Planes Slice::convolve_in_cells(const Host& host, Rect samples) const {
  const Rect wanted = samples_touching(stage_.extent, grid_);
  std::vector<Planes> parts;
  for (const Rect cell : tiles_over(samples, cell_on(grid_))) {
    parts.push_back(remembered(stage_.cells, cell, tag(),
                               [&] { return convolve(host, intersect(cell, wanted)); }));
  }
  return sum_each(parts, parts.front().size(), samples);
}

Planes Slice::blurred(const Host& host, Rect area) const {
  if (grid_.is_pixels()) {
    return convolve(host, area);
  }
  const Rect samples = samples_touching(area, grid_);
  const bool is_coarse = grid_.step_x * grid_.step_y >= coarse_grid;
  return enlarge(is_coarse ? convolve_in_cells(host, samples) : convolve(host, samples), grid_,
                 area);
}

}  // namespace bokeh::depth
