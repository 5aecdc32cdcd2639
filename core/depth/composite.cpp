#include "core/depth/composite.h"

#include <algorithm>
#include <array>

#include "core/depth/arithmetic.h"
#include "core/depth/loops.h"
#include "core/lens/weigh.h"

namespace bokeh::depth {
namespace {

// With less cover than this, a pixel's average is mostly the kernels' ripple.
constexpr float least_cover = 0.02F;

}  // namespace

Composite::Composite(Rect area, std::size_t planes)
    : sums_(planes, Plane::uniform(area, 0)), unstopped_(Plane::filled(area, 1)), open_(area) {}

void Composite::add_behind(std::span<const Plane> slice, float least_room) {
  const Plane gains = stop_rays(slice[cover_plane], slice.back(), least_room, unstopped_);
  // Sums stay the same plane for as long as all that is added to them is.
  const Planes before = sums_;
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    if (const std::size_t first = first_alike_in_both(before, slice, i); first < i) {
      sums_[i] = sums_[first];
    } else if (before[i].is_uniform() || first_alike(before, i) < i) {
      sums_[i] = copy_of(before[i]);
    }
  }
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    if (first_alike(sums_, i) == i) {
      add_product(slice[i], gains, sums_[i]);
    }
  }
  shrink_open();
}

void Composite::shrink_open() {
  const auto is_shut = [&](Rect line) {
    for (int y = line.y; y < line.bottom(); ++y) {
      const float* row = unstopped_.at(line.x, y);
      if (std::any_of(row, row + line.width, [](float rays) { return rays > 0; })) {
        return false;
      }
    }
    return true;
  };
  Rect& r = open_;
  for (; !r.empty() && is_shut({r.x, r.bottom() - 1, r.width, 1}); --r.height) {
  }
  for (; !r.empty() && is_shut({r.x, r.y, r.width, 1}); ++r.y, --r.height) {
  }
  for (; !r.empty() && is_shut({r.right() - 1, r.y, 1, r.height}); --r.width) {
  }
  for (; !r.empty() && is_shut({r.x, r.y, 1, r.height}); ++r.x, --r.width) {
  }
}

bool Composite::has_dark_pixels() const {
  return extremes_of(sums_[cover_plane]).low < least_cover;
}

void Composite::make_up_with(std::span<const Plane> own) {
  const Rect area = unstopped_.area();
  const Plane kept = apply(sums_[cover_plane], area,
                           [](float cover) { return std::clamp(cover / least_cover, 0.F, 1.F); });
  const Plane lacking = apply(kept, area, [](float share) { return (1 - share) * least_cover; });
  sums_ =
      sum_each(std::array{times(sums_, kept, area), times(own, lacking, area)}, sums_.size(), area);
}

}  // namespace bokeh::depth
