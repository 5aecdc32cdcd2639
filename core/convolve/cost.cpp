#include "core/convolve/cost.h"

#include <algorithm>
#include <cmath>

#include "core/convolve/fft.h"

namespace bokeh {
namespace {

constexpr double per_multiply_add = 0.035;
constexpr double per_pair_across = 0.08;
constexpr double per_separable_sample = 0.2;
// For each point of a transform of 256 × 256. Larger ones outgrow the caches.
constexpr double per_fft_point = 1.7;
constexpr double per_fft_doubling = 0.2;
constexpr double per_stamped_tap = 0.2;
constexpr double per_stamped_row = 6;
constexpr double per_resampled_pixel = 0.8;
constexpr double per_resampled_row_and_degree = 0.35;
constexpr double per_weighed_pixel = 1;

double with_margin(Size area, Size reach) {
  return (1 + 2.0 * reach.width / area.width) * (1 + 2.0 * reach.height / area.height);
}

}  // namespace

double separable_cost(Size reach, int terms) {
  terms = std::min({terms, reach.width + 1, reach.height + 1});
  // Those across are dearer, since each loads two samples that do not start on a vector boundary.
  return per_separable_sample + per_multiply_add * terms * (reach.height + 1) +
         per_pair_across * terms * (reach.width + 2 - terms);
}

// A multiple of the hosts' tiles, which they take fastest when they are written whole.
Size fft_tile(Size reach) {
  const auto side = [](int margin) { return margin <= 8 ? 128 : margin <= 64 ? 256 : 512; };
  return {side(reach.width), side(reach.height)};
}

double fft_cost(Size reach, Size area) {
  const Size size = transform_size(area, reach);
  const double points = 1.0 * size.width * size.height;
  const double doublings = std::max(0.0, std::log2(points / (256 * 256)));
  return (per_fft_point + per_fft_doubling * doublings) * points / (1.0 * area.width * area.height);
}

double stamp_cost(Size reach) {
  return (per_stamped_tap * (2 * reach.width + 1) + per_stamped_row) * (2 * reach.height + 1);
}

// The passes along the rows are the dearer ones, and there are fewer rows on a coarser grid.
double resampling_cost(double step_x, double step_y, int degree) {
  return per_resampled_pixel +
         (step_x == 1 ? 0 : per_resampled_row_and_degree * (degree + 1) / step_y);
}

double margin_cost(Size reach) {
  return per_weighed_pixel * (with_margin(fft_tile(reach), reach) - 1);
}

}  // namespace bokeh
