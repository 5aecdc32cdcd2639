// What is cut from the surfaces and blurred: each slab has a few sheets, and each sheet is a sum of
// slices on one grid.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "core/depth/scene.h"
#include "core/depth/slice_radii.h"
#include "core/depth/slice_share.h"
#include "core/lens/lens_plan.h"
#include "core/tiles/lazy.h"

namespace bokeh::depth {

// A slab's sheets. The first three are its light, one for each Part. The others have only cover.
enum SheetRole : std::size_t {
  behind_sheet = all_the_parts,  // All that lies behind the next slab.
  world_sheet,                   // All pixels, which end at an ignored edge.
  sheets_per_slab,
};

struct Slice {
  std::size_t sheet = 0;
  float radius = 0;
  SliceShare share;
  Lazy<LensPlan> plan;
};

struct Sheet {
  std::size_t role = 0;
  std::size_t first_slice = 0;
  std::size_t end_slice = 0;
  Light kernel = Light::ordinary;
  Detail detail = Detail::full;
  Grid grid;
  // A hidden surface counts only behind things with these radii.
  std::optional<Trapezoid> hiders;
  Size reach;    // How many pixels its light can travel, through the grid and the kernel.
  int tile = 0;  // The side of the squares of pixels whose samples are convolved together.

  bool has_light() const { return role < all_the_parts; }
  // Whether a block's share of a slice is so much smaller than the block that it is worth keeping.
  bool is_coarse() const { return grid.step_x * grid.step_y >= 4; }
};

// Safe to share between threads.
class Slicing {
 public:
  // The planner and the scene must outlive this.
  Slicing(const Planner& planner, const Scene& scene);

  // No sheet with this radius or less reads pixels outside this for an area.
  static Rect sources_for(const Planner& planner, const Image& image, double fringe, double radius,
                          Rect area);

  const std::vector<float>& slice_radii() const { return slice_radii_; }
  const std::vector<Slab>& slabs() const { return slabs_; }
  // Those of slab i start at i · sheets_per_slab.
  const std::vector<Sheet>& sheets() const { return sheets_; }
  // Those of one sheet are together.
  const std::deque<Slice>& slices() const { return slices_; }

  const LensPlan& plan_of(const Slice& slice) const;

 private:
  void add_slab(std::size_t index);
  void add_sheet(Light kernel, Detail detail, double least_radius, std::optional<Trapezoid> hiders);
  void add_slice(float radius, const SliceShare& share);
  std::optional<Trapezoid> hiders_of(std::size_t index) const;
  Light ordinary_kernel(double radius) const;

  const Planner& planner_;
  const Scene& scene_;
  std::vector<float> slice_radii_;
  std::vector<Slab> slabs_;
  std::vector<Sheet> sheets_;
  std::deque<Slice> slices_;
};

}  // namespace bokeh::depth
