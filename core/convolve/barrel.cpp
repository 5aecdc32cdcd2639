#include "core/convolve/barrel.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "core/plane/arithmetic.h"

namespace bokeh {
namespace {

// If the barrel lets less of the light through than this, it is taken not to cut at all.
constexpr double least_light = 0.01;
constexpr float clearly_lit = 0.05F;

// The squared distances of some samples from a point, in pixels and times a scale.
std::vector<float> squares_from(double point, int reach, double step, double scale) {
  std::vector<float> squares;
  for (int i = -reach; i <= reach; ++i) {
    squares.push_back(static_cast<float>(scale * (i * step - point) * (i * step - point)));
  }
  return squares;
}

float smoothstep(float value) {
  const float t = std::min(std::max(value, 0.F), 1.F);
  return t * t * (3 - 2 * t);
}

}  // namespace

CutAperture::CutAperture(const Stencil& whole, const Grid& grid, double circle, double edge,
                         Size reach)
    : whole_(Plane::filled(grow({0, 0, 1, 1}, {2 * reach.width + 1, 2 * reach.height + 1}), 0)),
      grid_(grid),
      circle_(std::max(circle, 1.0)),
      edge_(edge),
      reach_(reach) {
  for (int y = -whole.reach_y; y <= whole.reach_y; ++y) {
    std::copy_n(&whole.taps[whole.index(-whole.reach_x, y)], whole.width(),
                whole_.at(-whole.reach_x, y));
  }
}

Plane CutAperture::taps(double x, double y) const {
  const Rect area = grow({0, 0, 1, 1}, reach_);
  const auto source = [](double pixels, double step, int reach) {
    const double samples = std::clamp<double>(-pixels / 2 / step, -reach, reach);
    return std::pair{static_cast<int>(std::floor(samples)),
                     static_cast<float>(samples - std::floor(samples))};
  };
  const auto [left, across] = source(x, grid_.step_x, reach_.width);
  const auto [top, down] = source(y, grid_.step_y, reach_.height);
  // Near a circle's edge, the distance from it is close to (circle² - r²) / (2 · circle).
  const double scale = 1 / (2 * circle_ * edge_);
  const auto inside = static_cast<float>(0.5 + scale * circle_ * circle_);
  const std::vector<float> own_x = squares_from(x / 2, reach_.width, grid_.step_x, scale);
  const std::vector<float> own_y = squares_from(y / 2, reach_.height, grid_.step_y, scale);
  const std::vector<float> cut_x = squares_from(-x / 2, reach_.width, grid_.step_x, scale);
  const std::vector<float> cut_y = squares_from(-y / 2, reach_.height, grid_.step_y, scale);

  const Plane taps = Plane::dense(area);
  std::vector<float> sums(area.width);
  for (int j = 0; j < area.height; ++j) {
    const float* const upper = whole_.at(area.x + left, area.y + j + top);
    const float* const lower = upper + whole_.stride();
    float* const row = taps.row(area.y + j);
    for (int i = 0; i < area.width; ++i) {
      const float high = upper[i] + across * (upper[i + 1] - upper[i]);
      row[i] = high + down * (lower[i] + across * (lower[i + 1] - lower[i]) - high);
    }
    const float own = inside - own_y[j];
    const float cut = inside - cut_y[j];
    // The aperture has its own edge already, so the circle only takes what it has less of.
    for (int i = 0; i < area.width; ++i) {
      row[i] *= std::min(smoothstep(cut - cut_x[i]) / (smoothstep(own - own_x[i]) + 1e-6F), 1.F);
    }
    std::transform(sums.begin(), sums.end(), row, sums.begin(), std::plus<>());
  }
  const double light = std::accumulate(sums.begin(), sums.end(), 0.0);
  return light < least_light
             ? whole_.crop(area)
             : times(taps, Plane::uniform(area, static_cast<float>(1 / light)), area);
}

double circle_around(const Stencil& stencil, const Grid& grid) {
  const float least = clearly_lit * std::ranges::max(stencil.taps);
  double circle = 0;
  for (int y = -stencil.reach_y; y <= stencil.reach_y; ++y) {
    for (int x = -stencil.reach_x; x <= stencil.reach_x; ++x) {
      if (stencil.at(x, y) > least) {
        circle = std::max(circle, std::hypot(x * grid.step_x, y * grid.step_y));
      }
    }
  }
  return circle;
}

}  // namespace bokeh
