#include "core/depth/render/slicing.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace bokeh::depth {
namespace {

// A host has to draw all of an unbounded image that may be read, so tiles there stay small.
constexpr int longest_tile = 2048;
constexpr int longest_unbounded_tile = 512;
// Reducing, enlarging, and the taps that undo both each add up to one spline to the kernel's reach.
constexpr double splines_in_reach = 3;

Size reach_on(const Grid& grid, const Planner& planner, double fringe, double radius) {
  const Size kernel = planner.reach(widest_radius(radius, fringe));
  const auto spread = [&](double step) {
    return step == 1 ? 0
                     : static_cast<int>(std::ceil(splines_in_reach * step * (grid.degree + 1) / 2));
  };
  return {kernel.width + spread(grid.step_x), kernel.height + spread(grid.step_y)};
}

}  // namespace

Slicing::Slicing(const Planner& planner, const Blocks& blocks)
    : planner_(planner), blocks_(blocks) {
  const std::vector<float> plateaus = blocks.defocus().plateaus();
  slice_radii_ = make_slice_radii(blocks.defocus().span(), plateaus);
  slabs_ = make_slabs(slice_radii_, plateaus);
  for (std::size_t i = 0; i < slabs_.size(); ++i) {
    add_slab(i);
  }
}

Size Slicing::reach_for(const Planner& planner, double fringe, double radius) {
  Size reach;
  for (const Light light : {Light::ordinary, Light::intense}) {
    reach = larger(reach,
                   reach_on(planner.grid(light, radius, Detail::rough), planner, fringe, radius));
  }
  return reach;
}

// Tiles about as large as the radius waste little on their margins, and read little ahead of need.
Size Slicing::tile_for(const Image& image, double radius) {
  const int side =
      std::clamp(static_cast<int>(std::bit_ceil(static_cast<unsigned>(1.5 * radius))),
                 block_size.width, image.bounded ? longest_tile : longest_unbounded_tile);
  return {side, side};
}

// An image can fit into a ring's hole, where all that a kernel with ripple has to offer is ripple.
Light Slicing::ordinary_kernel(double radius) const {
  const Size reach = planner_.reach(radius);
  const Rect bounds = blocks_.image().bounds;
  const bool may_fit = bounds.width < 2 * reach.width && bounds.height < 2 * reach.height;
  const bool ideal = may_fit && planner_.shape().may_be_ring() &&
                     blocks_.lens().edges == Edges::ignore && planner_.parts_intense_light();
  return ideal ? Light::intense : Light::ordinary;
}

// Behind what is only a little nearer than a slab, there is most often more of the same slope, and
// not what the fill has. To count that would let it show through.
Trapezoid Slicing::hiders_of(std::size_t index) const {
  const float nearest = slice_radii_[slabs_[index].last];
  const float gap = hiding_gap(nearest);
  const float from =
      std::max(nearest + gap, slice_radii_[slabs_[std::min(index + 1, slabs_.size() - 1)].last]);
  return {.rise_from = from, .rise_to = from + gap / 4};
}

void Slicing::add_slab(std::size_t index) {
  const Slab slab = slabs_[index];
  const std::span<const float> radii(slice_radii_);
  const double fringe = blocks_.lens().fringe;
  const double least = std::min(std::abs(radii[slab.first]), std::abs(radii[slab.last]));
  const auto add_sheet = [&](Light kernel, Detail detail, Trapezoid share, std::vector<float> own) {
    if (slab.is_in_focus && !own.empty()) {
      own = {0};
    }
    const Grid grid = LensPlan::grid_for(planner_, kernel, least, fringe, detail);
    const Size reach =
        own.empty() ? Size{} : reach_on(grid, planner_, fringe, std::max(own.back(), -own.front()));
    std::vector<Lazy<LensPlan>> plans(own.size());
    sheets_.push_back({sheets_.size() % sheets_per_slab,
                       {share, {}, hiders_of(index)},
                       std::move(own),
                       kernel,
                       detail,
                       grid,
                       reach,
                       tile_for(blocks_.image(), least).width,
                       std::move(plans)});
  };
  const Light ordinary = ordinary_kernel(std::max(-radii[slab.first], radii[slab.last]));
  const Detail rough = slab.is_plateau || ordinary == Light::intense ? Detail::full : Detail::rough;
  const Trapezoid share = Trapezoid::of(radii, slab.first, slab.last);
  add_sheet(ordinary, rough, share, {&radii[slab.first], &radii[slab.last] + 1});

  // A light has the same share in the slab as other light would, and finer slices within it.
  const int from = std::max(slab.first - 1, 0);
  const int to = std::min(slab.last + 1, static_cast<int>(radii.size()) - 1);
  for (const Light kernel : {ordinary, Light::intense}) {
    add_sheet(kernel, slab.is_plateau ? Detail::full : Detail::sliced, share,
              subdivided(radii.subspan(from, to - from + 1), planner_.finest_blend(kernel)));
  }

  const std::vector middle{(radii[slab.first] + radii[slab.last]) / 2};
  if (slab.slices_behind > 0) {
    add_sheet(ordinary, rough, Trapezoid::of(radii, 0, slab.slices_behind - 1), middle);
  } else {
    add_sheet(ordinary, rough, {}, {});
  }
  add_sheet(ordinary, rough, {}, middle);
}

const LensPlan& Slicing::plan_of(const Sheet& sheet, std::size_t slice) const {
  return sheet.plans[slice].get([&] {
    const float radius = sheet.radii[slice];
    // In front of the focus, a lens turns its aperture's image by 180°.
    return LensPlan(planner_, sheet.kernel, std::abs(radius),
                    sheet.has_light() ? blocks_.lens().fringe : 0, sheet.grid, radius > 0,
                    sheet.detail);
  });
}

}  // namespace bokeh::depth
