#include "core/depth/render/composite.h"

#include <algorithm>

#include "core/lens/weigh.h"
#include "core/plane/arithmetic.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// With less cover than this, a pixel's average is mostly the kernels' ripple.
constexpr float least_cover = 0.02F;
constexpr float least_opacity = 1e-6F;

Planes added(const Planes& a, const Planes& b) {
  return sum_each(std::array{a, b}, a.size(), a[0].area());
}

Plane mean_weight(const Planes& sums) {
  return combine(sums[weight_plane], sums[opacity_plane], sums[0].area(),
                 [](float weight, float opacity) {
                   return std::max(weight / std::max(opacity, least_opacity), 1.F);
                 });
}

Planes with_mean_weight(Planes sums, const Plane& weight) {
  const Rect area = weight.area();
  const Plane scale = combine(weight, mean_weight(sums), area, std::divides<>());
  std::ranges::copy(times(std::span(sums).subspan(weight_plane), scale, area),
                    sums.begin() + weight_plane);
  return sums;
}

// What is in focus was not spread by the lens, so it must neither outweigh the backdrop that shows
// between its hairs, nor be outweighed. Both get the mean of their weights.
Planes added_evenly(const Planes& sharp, const Planes& backdrop) {
  Planes both = added(sharp, backdrop);
  if (sharp[cover_plane].is_zero() || backdrop[cover_plane].is_zero() ||
      both[weight_plane].same_as(both[opacity_plane])) {
    return both;
  }
  const Plane weight = mean_weight(both);
  return added(with_mean_weight(sharp, weight), with_mean_weight(backdrop, weight));
}

}  // namespace

Composite::Composite(Rect area, std::size_t planes) : rays_(Plane::uniform(area, 1)), open_(area) {
  sums_.fill(Planes(planes, Plane::uniform(area, 0)));
}

void Composite::add(Zone zone, std::span<const Plane> planes, const Plane& gain) {
  add_products(planes, gain, sums_[static_cast<std::size_t>(zone)]);
}

void Composite::stop(const Plane& cover, const Plane& gain) {
  const Rect area = rays_.area();
  const Rect part = gain.area();
  const Plane left = rays_left(rays_, cover, gain, part);
  if (part == area) {
    rays_ = left;
  } else {
    rays_ = copy_of(rays_);
    paste(left, rays_);
  }
  if (!rays_.is_uniform() || rays_.is_zero()) {
    open_ = rays_.is_zero() ? Rect{} : lit_part(rays_, open_);
  }
}

Planes Composite::sums() const {
  const auto& [in_front, in_focus, behind] = sums_;
  return added(in_front, added_evenly(in_focus, behind));
}

bool has_dark_pixels(const Planes& sums) {
  return extremes_of(sums[cover_plane]).low < least_cover;
}

Planes made_up_with(const Planes& sums, std::span<const Plane> own) {
  const Rect area = sums[0].area();
  const Plane kept =
      apply(sums[cover_plane], area, [](float cover) { return ramp(cover, 0, least_cover); });
  const Plane lacking = apply(kept, area, [](float share) { return (1 - share) * least_cover; });
  return added(times(sums, kept, area), times(own, lacking, area));
}

}  // namespace bokeh::depth
