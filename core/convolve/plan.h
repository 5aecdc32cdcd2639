// The one place that chooses an engine and a grid for a shape.
#pragma once

#include <array>
#include <memory>

#include "core/convolve/barrel.h"
#include "core/convolve/engine.h"
#include "core/kernel/round_kernel.h"
#include "core/kernel/shape.h"
#include "core/plane/resample.h"

namespace bokeh {

// The blur is enlarge(engine->convolve(reduce(planes, grid)), grid).
struct Plan {
  Grid grid;
  std::shared_ptr<const Engine> engine;
};

enum class Light {
  ordinary,  // Through the kernel that the shape asks for.
  intense,   // Through the ideal shape, with no ripple or round-off outside it, at any brightness.
};

// How well a grid has to draw the shape.
enum class Detail {
  full,
  sliced,  // For a light that is a blend of two radii, which lie finest_blend() apart.
  rough,   // With an edge of a tenth of the radius, for a blend of radii that differ as much.
};

struct Way {
  bool is_separable = false;  // By separable passes, or else by FFT.
  double cost = 0;            // As cost.h counts it.
};

// Makes plans for one shape at any radius. Squeezing is included.
class Planner {
 public:
  explicit Planner(Shape shape, const Barrel& barrel = {});

  const Shape& shape() const { return shape_; }
  // Whether the barrel cuts the aperture at this radius.
  bool cuts(double radius) const;

  // False for the classic kernels, whose ripple is part of their look: all their light is ordinary.
  bool parts_intense_light() const;

  // How far, in pixels, the kernel itself spreads a pixel's light.
  Size reach(double radius) const;

  // The cheapest grid that draws the shape well enough at this radius.
  Grid grid(Light light, double radius, Detail detail = Detail::full) const;
  // Two copies of the shape show one edge if their radii differ by no more than this share.
  double finest_blend(Light light) const;
  // The cheapest way to apply the kernel's taps on a grid. Both ways give the same to round-off.
  Way way(Light light, double radius, const Grid& grid) const;

  // A plan on any grid. `turned` turns the aperture by 180°. Costs about a millisecond: what is
  // dear (drawing a stencil, its spectrum) waits until a plane needs it.
  Plan plan(Light light, double radius, const Grid& grid, bool turned = false,
            Detail detail = Detail::full) const;

 private:
  // Whether the kernel is a sum of components, and not drawn from the ideal shape.
  bool has_components(Light light) const;
  // Along one axis: with a cat's eye, and for fitted taps.
  double cut_step(Light light, double radius, Detail detail) const;
  double fitted_step(double radius, Detail detail) const;
  Grid coarsest_grid(Light light, double radius, Detail detail) const;
  // About how many samples of a grid the kernel reaches.
  Size reach_on(Light light, double radius, const Grid& grid) const;

  // How many pixels further than its own reach a cut aperture may move, along each axis.
  std::array<double, 2> moves(Light light, double radius) const;
  Plan cut_plan(Light light, double radius, const Grid& grid, Detail detail) const;

  Shape shape_;
  Barrel barrel_;
  double ideal_reach_;
  RoundKernel round_;
};

}  // namespace bokeh
