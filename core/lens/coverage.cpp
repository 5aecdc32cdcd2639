#include "core/lens/coverage.h"

#include <algorithm>
#include <cmath>

#include "core/kernel/aperture.h"
#include "core/plane/arithmetic.h"
#include "core/plane/scratch.h"

namespace bokeh {
namespace {

// A corner of the image has a quarter of a centred shape. Ripple cannot undo half of that.
constexpr double ample_share = 0.12;
// Above the round-off of the table's sums, and below any tap.
constexpr double no_share = 1e-12;

// A cut aperture gives less than this share of what the image could, only where it misses it.
constexpr double least_cut_share = 0.01;

bool is_finite(const float* pixel, int channels) {
  return std::all_of(pixel, pixel + channels, [](float value) { return std::isfinite(value); });
}

// Round and bladed apertures are convex, so only these can leave their own centre dark.
bool may_miss_centre(const Shape& shape) {
  return shape.aperture == Aperture::file || shape.may_be_ring();
}

}  // namespace

Coverage::Coverage(const Planner& planner, double radius, const Image& image)
    : planner_(planner), radius_(radius), image_(image) {}

Coverage::Table Coverage::make_table() const {
  const Shape& shape = planner_.shape();
  const Grid grid = planner_.grid(Light::intense, radius_);
  const Stencil stencil =
      draw_aperture(shape, radius_ / shape.squeeze / grid.step_x, radius_ / grid.step_y);
  const std::size_t stride = stencil.width() + 1;
  Table table{{stencil.reach_x, stencil.reach_y}, grid, std::vector<double>(stride)};
  auto tap = stencil.taps.begin();
  for (int y = 0; y < stencil.height(); ++y) {
    double in_row = 0;
    table.sums.push_back(0);
    for (int x = 0; x < stencil.width(); ++x) {
      in_row += *tap++;
      table.sums.push_back(table.sums[table.sums.size() - stride] + in_row);
    }
  }
  return table;
}

// x and y are in pixels from the shape's centre.
double Coverage::Table::sum_before(double x, double y) const {
  const int width = 2 * reach.width + 1;
  const int height = 2 * reach.height + 1;
  const double u = std::clamp(x / grid.step_x + 0.5 * width, 0.0, 1.0 * width);
  const double v = std::clamp(y / grid.step_y + 0.5 * height, 0.0, 1.0 * height);
  const int column = std::min(static_cast<int>(u), width - 1);
  const int row = std::min(static_cast<int>(v), height - 1);
  const auto across = [&](int at) {
    const double* const left = &sums[at * (width + 1) + column];
    return left[0] + (u - column) * (left[1] - left[0]);
  };
  return across(row) + (v - row) * (across(row + 1) - across(row));
}

double Coverage::share(const Table& table, Rect area) const {
  // A pixel gets light from the image through the taps at its own position less the image's.
  const double left = area.right() - image_.bounds.right() - 0.5;
  const double top = area.bottom() - image_.bounds.bottom() - 0.5;
  const double right = area.x - image_.bounds.x + 0.5;
  const double bottom = area.y - image_.bounds.y + 0.5;
  return table.sum_before(right, bottom) - table.sum_before(left, bottom) -
         table.sum_before(right, top) + table.sum_before(left, top);
}

void Coverage::keep_uncovered(const Reader& read, const Plane& cover, Rect area,
                              float* pixels) const {
  if (cover.is_uniform() && !cover.is_zero()) {
    return;
  }
  if (planner_.cuts(radius_)) {
    const double kernel = static_cast<double>(grow({0, 0, 1, 1}, planner_.reach(radius_)).count());
    const double least =
        least_cut_share * std::min(1.0, static_cast<double>(image_.bounds.count()) / kernel);
    if (extremes_of(cover.crop(area)).low < least) {
      keep_where([&](int x, int y) { return cover.sample(x, y) < least; }, read, area, pixels);
    }
    return;
  }
  if (!planner_.parts_intense_light() || !may_miss_centre(planner_.shape())) {
    return;
  }
  const Table& table = table_.get([this] { return make_table(); });
  const auto is_uncovered = [&](int x, int y) {
    const double ideal = share(table, {x, y, 1, 1});
    return ideal < no_share || (ideal <= ample_share && cover.sample(x, y) < 0.5 * ideal);
  };
  if (share(table, area) <= ample_share) {
    keep_where(is_uncovered, read, area, pixels);
  }
}

void Coverage::keep_where(const std::function<bool(int x, int y)>& is_uncovered, const Reader& read,
                          Rect area, float* pixels) const {
  const int channels = image_.channels();
  const auto input = scratch<float>(area.count() * channels);
  read(area, input.get());
  const float* pixel = input.get();
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x, pixel += channels, pixels += channels) {
      if (is_uncovered(x, y) && is_finite(pixel, channels)) {
        std::copy_n(pixel, channels, pixels);
      }
    }
  }
}

}  // namespace bokeh
