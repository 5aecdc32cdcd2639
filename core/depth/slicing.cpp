#include "core/depth/slicing.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bokeh::depth {
namespace {

// A host has to draw all of an unbounded image that may be read, so tiles there stay small.
constexpr int longest_tile = 2048;
constexpr int longest_unbounded_tile = 512;
// Reducing, enlarging, and the taps that undo both each add up to one spline to the kernel's reach.
constexpr double splines_in_reach = 3;

// What hides a slab is nearer by the larger of these: pixels of radius, and a share of the slab's.
constexpr float least_hiding_gap = 0.5F;
constexpr float hiding_gap_share = 0.75F;

Size reach_for(const Planner& planner, double fringe, double radius, const Grid& grid) {
  const Size kernel = planner.reach(widest_radius(radius, fringe));
  const auto spread = [&](double step) {
    return step == 1 ? 0
                     : static_cast<int>(std::ceil(splines_in_reach * step * (grid.degree + 1) / 2));
  };
  return {kernel.width + spread(grid.step_x), kernel.height + spread(grid.step_y)};
}

// Tiles about as large as the radius waste little on their margins, and read little ahead of need.
int tile_for(const Image& image, double radius) {
  return std::clamp(static_cast<int>(std::bit_ceil(static_cast<unsigned>(1.5 * radius))),
                    block_size.width, image.bounded ? longest_tile : longest_unbounded_tile);
}

}  // namespace

Slicing::Slicing(const Planner& planner, const Scene& scene) : planner_(planner), scene_(scene) {
  const std::vector<float> plateaus = scene.field().plateaus();
  slice_radii_ = make_slice_radii(scene.field().span(), plateaus);
  slabs_ = make_slabs(slice_radii_, plateaus);
  for (std::size_t i = 0; i < slabs_.size(); ++i) {
    add_slab(i);
  }
}

Rect Slicing::sources_for(const Planner& planner, const Image& image, double fringe, double radius,
                          Rect area) {
  Size reach;
  for (const Light light : {Light::ordinary, Light::intense}) {
    reach = larger(reach,
                   reach_for(planner, fringe, radius, planner.grid(light, radius, Detail::rough)));
  }
  const int tile = tile_for(image, radius);
  return snap(grow(snap(area, {tile, tile}), reach), block_size);
}

// An image can fit into a ring's hole, where all that a kernel with ripple has to offer is ripple.
Light Slicing::ordinary_kernel(double radius) const {
  const Size reach = planner_.reach(radius);
  const Rect bounds = scene_.image().bounds;
  const bool may_fit = bounds.width < 2 * reach.width && bounds.height < 2 * reach.height;
  const bool ideal = may_fit && planner_.shape().may_be_ring() &&
                     scene_.lens().edges == Edges::ignore && planner_.parts_intense_light();
  return ideal ? Light::intense : Light::ordinary;
}

void Slicing::add_sheet(Light kernel, Detail detail, double least_radius,
                        std::optional<Trapezoid> hiders) {
  Sheet& sheet = sheets_.emplace_back();
  sheet.role = (sheets_.size() - 1) % sheets_per_slab;
  sheet.first_slice = sheet.end_slice = slices_.size();
  sheet.kernel = kernel;
  sheet.detail = detail;
  sheet.hiders = hiders;
  sheet.grid = LensPlan::grid_for(planner_, kernel, least_radius, scene_.lens().fringe, detail);
  sheet.tile = tile_for(scene_.image(), least_radius);
}

void Slicing::add_slice(float radius, const SliceShare& share) {
  Slice& slice = slices_.emplace_back();
  slice.sheet = sheets_.size() - 1;
  slice.radius = radius;
  slice.share = share;
  Sheet& sheet = sheets_.back();
  sheet.end_slice = slices_.size();
  sheet.reach =
      larger(sheet.reach, reach_for(planner_, scene_.lens().fringe, std::abs(radius), sheet.grid));
}

// Behind what is only a little nearer than a slab, there is most often more of the same slope, and
// not the hidden surface. To count that would let it show through.
std::optional<Trapezoid> Slicing::hiders_of(std::size_t index) const {
  if (index + 2 >= slabs_.size()) {
    return {};
  }
  const float nearest = slice_radii_[slabs_[index].last];
  const float gap = std::max(least_hiding_gap, hiding_gap_share * std::abs(nearest));
  const float from = std::max(nearest + gap, slice_radii_[slabs_[index + 1].last]);
  return Trapezoid{.rise_from = from, .rise_to = from + gap / 4};
}

void Slicing::add_slab(std::size_t index) {
  const auto [first, last, is_plateau] = slabs_[index];
  const double least = std::min(std::abs(slice_radii_[first]), std::abs(slice_radii_[last]));
  const Light ordinary = ordinary_kernel(std::max(-slice_radii_[first], slice_radii_[last]));
  const Detail rough = is_plateau || ordinary == Light::intense ? Detail::full : Detail::rough;
  const std::optional<Trapezoid> hiders = hiders_of(index);

  add_sheet(ordinary, rough, least, hiders);
  for (int slice = first; slice <= last; ++slice) {
    add_slice(slice_radii_[slice], {Trapezoid::of(slice_radii_, slice, slice), {}});
  }

  // A light has the same share in the slab as dim light would, and finer slices within it.
  const int from = std::max(first - 1, 0);
  const int to = std::min(last + 1, static_cast<int>(slice_radii_.size()) - 1);
  for (const Light kernel : {ordinary, Light::intense}) {
    add_sheet(kernel, is_plateau ? Detail::full : Detail::sliced, least, hiders);
    const std::vector<float> finer = subdivided(
        std::span(slice_radii_).subspan(from, to - from + 1), planner_.finest_blend(kernel));
    for (int i = 0; i < std::ssize(finer); ++i) {
      add_slice(finer[i], {Trapezoid::of(slice_radii_, first, last), Trapezoid::of(finer, i, i)});
    }
  }

  const float middle = (slice_radii_[first] + slice_radii_[last]) / 2;
  add_sheet(ordinary, rough, least, hiders);
  if (index >= 2) {
    add_slice(middle, {Trapezoid::of(slice_radii_, 0, slabs_[index - 2].last), {}});
  }
  add_sheet(ordinary, rough, least, {});
  add_slice(middle, {});
}

const LensPlan& Slicing::plan_of(const Slice& slice) const {
  return slice.plan.get([&] {
    const Sheet& sheet = sheets_[slice.sheet];
    // In front of the focus, a lens turns its aperture's image by 180°.
    return LensPlan(planner_, sheet.kernel, std::abs(slice.radius),
                    sheet.has_light() ? scene_.lens().fringe : 0, sheet.grid, slice.radius > 0,
                    sheet.detail);
  });
}

}  // namespace bokeh::depth
