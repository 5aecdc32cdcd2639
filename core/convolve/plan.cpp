#include "core/convolve/plan.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/convolve/cat_eye_engine.h"
#include "core/convolve/cost.h"
#include "core/convolve/separable.h"
#include "core/convolve/stencil_engine.h"
#include "core/convolve/taps.h"
#include "core/kernel/aperture.h"

namespace bokeh {
namespace {

// Samples across a round kernel's edge. The fewest keep a disc within 2e-4 of the full-size result.
// From 3 on the ghost level holds too, and more are taken as the edge widens and they cost less.
constexpr double fewest_per_edge = 2;
constexpr double most_per_edge = 3.6;
constexpr double edge_with_fewest = 3;  // In pixels: the default disc's at radius 28, and at 100.
constexpr double edge_with_most = 10.7;
// A thin ring has ten times a disc's error on the same grid.
constexpr double more_for_rings = 1.3;
// Samples out to the tap square, where a kernel ends abruptly: a clean one on a step of 1e-3 or
// less, and a classic one on its whole ripple.
constexpr double fewest_per_reach = 16;
constexpr double fewest_per_classic_reach = 48;

// Samples in one radius of a drawn shape. Reducing, drawing and enlarging give an edge that is 1.65
// samples wide and spreads 2.5 samples at most: these keep the first within 2 % of the radius for
// ordinary light, and the second for intense light.
constexpr double ordinary_per_radius = 83;
constexpr double intense_per_radius = 125;
constexpr double stencil_spread = 2.5;
// Keeps FFT tiles small for shapes that reach far beyond their radius.
constexpr double most_per_reach = 160;

// Samples in one radius. A light that is blended from two radii this share apart then has an edge
// of under 6 % of the radius.
constexpr double sliced_per_radius = 52;
constexpr double crisp_blend = 0.03;
// Two edges that are this share of their width apart look like one.
constexpr double blend_per_edge = 0.6;
// Samples in one radius for an edge of a tenth of it. Fitted taps undo their splines, and a drawn
// shape is left with the blur of two cubic ones.
constexpr double sliced_per_fitted_radius = 13;
constexpr double rough_per_drawn_radius = 20;
// Only lights show their edge, so fitted taps need fewer samples for the rest. A small disc shows
// even less of it, and gets as few as the second figure as long as they are two pixels apart.
constexpr double rough_per_fitted_radius = 7;
constexpr double fewest_per_small_radius = 5.5;
constexpr double small_step = 2;
// Their terms below this share of the largest are left out, and up to so many multiply-adds for a
// sample are then cheaper than transforms of a slice's size.
constexpr double rough_term = 0.012;
constexpr int most_rough_multiply_adds = 200;
// A grid with a shorter step costs more than it saves, even for several kernels.
constexpr double least_step = 1.3;

// A cat's eye fades in between these radii, since moving a smaller aperture would only blur it.
constexpr double least_cut_radius = 1;
constexpr double fully_cut_radius = 3;
// Its taps cannot undo their splines, so a round kernel needs this many samples across its edge.
constexpr double cut_per_edge = 3.4;
constexpr double rough_per_cut_radius = 12;
// How far the cut may be off, in radii. The first keeps 96 % of a light's shape.
constexpr double cut_tolerance = 0.035;
constexpr double rough_cut_tolerance = 0.14;
constexpr double least_cut_tolerance = 0.4;  // In pixels.
// A smoothstep rises from 10 % to 90 % over this share of its width.
constexpr double smoothstep_edge = 0.608;

// Smaller radii stay inside their pixel, as this one does.
constexpr double least_radius = 1e-3;

double round_step(const Shape& shape, const RoundKernel& kernel, double radius) {
  const double grown =
      (radius * kernel.edge - edge_with_fewest) / (edge_with_most - edge_with_fewest);
  const double per_edge = std::lerp(fewest_per_edge, most_per_edge, std::clamp(grown, 0.0, 1.0)) *
                          (shape.may_be_ring() ? more_for_rings : 1);
  const double per_reach =
      shape.kernel == KernelFamily::classic ? fewest_per_classic_reach : fewest_per_reach;
  return std::max(1.0, radius * std::min(kernel.edge / per_edge, kernel.reach / per_reach));
}

double stencil_step(Light light, double reach, double radius) {
  const double per_radius = light == Light::intense ? intense_per_radius : ordinary_per_radius;
  return std::max(1.0,
                  radius * std::max(std::min(reach, 1.0) / per_radius, reach / most_per_reach));
}

int round_up(double value) {
  return static_cast<int>(std::ceil(value));
}

Stencil to_stencil(const Taps& taps) {
  Stencil stencil = Stencil::zeros(taps.reach.width, taps.reach.height);
  for (int y = 0; y <= taps.reach.height; ++y) {
    for (int x = 0; x <= taps.reach.width; ++x) {
      const auto tap = static_cast<float>(taps.at(x, y));
      for (const int row : {-y, y}) {
        stencil.taps[stencil.index(-x, row)] = stencil.taps[stencil.index(x, row)] = tap;
      }
    }
  }
  return stencil;
}

}  // namespace

Planner::Planner(Shape shape, const Barrel& barrel)
    : shape_(std::move(shape)), barrel_(barrel), ideal_reach_(aperture_reach(shape_)) {
  if (has_components(Light::ordinary)) {
    round_ = round_kernel(shape_);
  }
}

bool Planner::has_components(Light light) const {
  return light == Light::ordinary && shape_.aperture == Aperture::round &&
         shape_.kernel != KernelFamily::exact;
}

bool Planner::parts_intense_light() const {
  return shape_.aperture != Aperture::round || shape_.kernel != KernelFamily::classic;
}

bool Planner::cuts(double radius) const {
  return barrel_.cat_eye > 0 && radius > least_cut_radius;
}

// It moves by half the cut, but stays inside the circle that is drawn around it.
std::array<double, 2> Planner::moves(Light light, double radius) const {
  const double reach = has_components(light) ? round_.reach : ideal_reach_;
  const double circle = reach * std::max(1.0, 1 / shape_.squeeze) *
                        (shape_.aperture == Aperture::file ? std::numbers::sqrt2 : 1);
  const auto along = [&](double own) {
    return radius * std::min(barrel_.cat_eye / 2, circle - own);
  };
  return {along(reach / shape_.squeeze), along(reach)};
}

Size Planner::reach(double radius) const {
  const auto along = [this](double axis_radius) {
    const Light drawn = has_components(Light::ordinary) ? Light::intense : Light::ordinary;
    const double step = stencil_step(drawn, ideal_reach_, axis_radius);
    const double ideal = ideal_reach_ * axis_radius + (step > 1 ? stencil_spread * step : 0);
    return std::max(parts_intense_light() ? ideal : 0,
                    has_components(Light::ordinary) ? round_.reach * axis_radius : 0);
  };
  if (!cuts(radius)) {
    return {round_up(along(radius / shape_.squeeze)), round_up(along(radius))};
  }
  const auto [right, down] = moves(Light::ordinary, radius);
  const Grid grid = coarsest_grid(Light::ordinary, radius, Detail::full);
  return {round_up(along(radius / shape_.squeeze) + right + stencil_spread * grid.step_x),
          round_up(along(radius) + down + stencil_spread * grid.step_y)};
}

Size Planner::reach_on(Light light, double radius, const Grid& grid) const {
  const double reach = has_components(light) ? round_.reach : ideal_reach_;
  return {round_up(reach * (radius / shape_.squeeze / grid.step_x)),
          round_up(reach * (radius / grid.step_y))};
}

Way Planner::way(Light light, double radius, const Grid& grid) const {
  const Size reach = reach_on(light, radius, grid);
  const Way by_fft{false, fft_cost(reach, fft_tile(reach))};
  const Way by_passes{true, separable_cost(reach, 2 * static_cast<int>(round_.components.size()))};
  return has_components(light) && by_passes.cost < by_fft.cost ? by_passes : by_fft;
}

double Planner::finest_blend(Light light) const {
  return std::max(crisp_blend, has_components(light) ? blend_per_edge * round_.edge : 0);
}

double Planner::cut_step(Light light, double radius, Detail detail) const {
  const double edge = has_components(light) ? round_.edge / cut_per_edge : 0;
  const double share = detail == Detail::rough
                           ? 1 / rough_per_cut_radius
                           : std::clamp(edge, std::min(ideal_reach_, 1.0) / sliced_per_radius,
                                        1 / rough_per_drawn_radius);
  return std::max(stencil_step(light, ideal_reach_, radius), radius * share);
}

double Planner::fitted_step(double radius, Detail detail) const {
  const double size = radius / (shape_.may_be_ring() ? more_for_rings : 1);
  const double rough = std::max(size / rough_per_fitted_radius,
                                std::min(size / fewest_per_small_radius, small_step));
  // A kernel with a sharper edge than the default one keeps it for its lights.
  const double sliced = size / std::max(sliced_per_fitted_radius, 1.4 / round_.edge);
  return std::max(round_step(shape_, round_, radius), detail == Detail::rough    ? rough
                                                      : detail == Detail::sliced ? sliced
                                                                                 : 1);
}

Grid Planner::coarsest_grid(Light light, double radius, Detail detail) const {
  const bool is_fitted = has_components(light) && barrel_.cat_eye == 0;
  const auto step = [&](double along) {
    if (barrel_.cat_eye > 0) {
      return cut_step(light, along, detail);
    }
    if (is_fitted) {
      return fitted_step(along, detail);
    }
    const double per_radius = detail == Detail::rough ? rough_per_drawn_radius : sliced_per_radius;
    return std::max(stencil_step(light, ideal_reach_, along),
                    detail == Detail::full ? 1 : along * std::min(ideal_reach_, 1.0) / per_radius);
  };
  // Undoing a spline takes taps below zero, which would leave ghosts around a drawn shape.
  const int drawn_degree = detail == Detail::rough && barrel_.cat_eye == 0 ? 3 : 1;
  return {step(radius / shape_.squeeze), step(radius),
          is_fitted ? (detail == Detail::rough ? 3 : 5) : drawn_degree};
}

// No grid between the two is cheaper than both: a finer one saves no resampling.
Grid Planner::grid(Light light, double radius, Detail detail) const {
  const Grid coarse = coarsest_grid(light, radius, detail);
  if (barrel_.cat_eye > 0 || detail != Detail::full) {
    return std::max(coarse.step_x, coarse.step_y) < least_step ? Grid() : coarse;
  }
  const double reduced = resampling_cost(coarse.step_x, coarse.step_y, coarse.degree) +
                         way(light, radius, coarse).cost / (coarse.step_x * coarse.step_y);
  const double full_size = margin_cost(reach_on(light, radius, {})) + way(light, radius, {}).cost;
  return reduced < full_size && !coarse.is_pixels() ? coarse : Grid();
}

// The radius is negative for a turned aperture.
Plan Planner::cut_plan(Light light, double radius, const Grid& grid, Detail detail) const {
  const double size = std::abs(radius);
  const auto [right, down] = moves(light, size);
  const Size own = reach_on(light, size, grid);
  // A moved aperture is interpolated, which takes one more sample.
  const Size reach{own.width + round_up(right / grid.step_x) + 1,
                   own.height + round_up(down / grid.step_y) + 1};
  const auto draw = [planner = *this, light, radius, size, grid, reach] {
    const Shape& shape = planner.shape_;
    const double across = size / shape.squeeze / grid.step_x;
    const bool is_round = planner.has_components(light);
    Stencil whole = is_round ? to_stencil(make_taps(planner.round_, across, size / grid.step_y, {}))
                             : draw_aperture(shape, across, size / grid.step_y);
    if (radius < 0) {
      std::ranges::reverse(whole.taps);
    }
    const double circle = shape.aperture == Aperture::file
                              ? circle_around(whole, grid)
                              : planner.ideal_reach_ * size * std::max(1.0, 1 / shape.squeeze);
    const double edge = std::hypot(is_round ? size * planner.round_.edge / smoothstep_edge : 0,
                                   2 * std::max(grid.step_x, grid.step_y));
    return CutAperture(whole, grid, circle, edge, reach);
  };
  const double fade =
      std::min((size - least_cut_radius) / (fully_cut_radius - least_cut_radius), 1.0);
  const double tolerance = size * (detail == Detail::rough ? rough_cut_tolerance : cut_tolerance);
  const CatEye cat_eye{{fade * barrel_.cat_eye, barrel_.frame},
                       grid,
                       radius,
                       std::max(tolerance, least_cut_tolerance),
                       light == Light::intense};
  return {grid, make_cat_eye_engine(reach, cat_eye, draw)};
}

Plan Planner::plan(Light light, double radius, const Grid& grid, bool turned, Detail detail) const {
  if (cuts(radius)) {
    return cut_plan(light, turned ? -radius : radius, grid, detail);
  }
  const double radius_y = std::max(radius, least_radius);
  const double radius_x = radius_y / shape_.squeeze;
  if (has_components(light)) {
    // Rough slices are small and of all sizes, which suits the passes better than the FFT.
    const bool is_rough = detail == Detail::rough;
    const Taps taps =
        make_taps(round_, radius_x, radius_y, grid, is_rough ? rough_term : term_below_round_off);
    const bool has_few_terms = is_rough && multiply_adds(taps) <= most_rough_multiply_adds;
    return {grid, has_few_terms || way(light, radius, grid).is_separable
                      ? make_separable_engine(taps)
                      : make_fft_engine(taps.reach, [taps] { return to_stencil(taps); })};
  }
  const double across = radius_x / grid.step_x;
  const double down = radius_y / grid.step_y;
  const Size reach = reach_on(light, radius_y, grid);
  const DrawStencil draw = [shape = shape_, across, down, turned] {
    Stencil stencil = draw_aperture(shape, across, down);
    if (turned) {
      std::reverse(stencil.taps.begin(), stencil.taps.end());
    }
    return stencil;
  };
  return {grid, light == Light::intense ? make_intense_engine(reach, draw)
                                        : make_fft_engine(reach, draw)};
}

}  // namespace bokeh
