// What is cut from the surfaces and blurred: each slab has a few sheets, and each sheet is a sum of
// slices on one grid.
#pragma once

#include <vector>

#include "core/depth/render/blocks.h"
#include "core/depth/render/slice_radii.h"
#include "core/depth/render/slice_share.h"
#include "core/lens/lens_plan.h"
#include "core/tiles/lazy.h"

namespace bokeh::depth {

// A slab's sheets. The first three are its light, one for each Part. The others have only cover.
enum SheetRole : std::size_t {
  behind_sheet = part_count,  // As Slab::slices_behind says.
  world_sheet,                // All pixels, which end at an ignored edge.
  sheets_per_slab,
};

struct Sheet {
  std::size_t role = 0;
  SliceShare share;          // Of each pixel. It has no fine part.
  std::vector<float> radii;  // Of its slices, among which that share is divided.
  Light kernel = Light::ordinary;
  Detail detail = Detail::full;
  Grid grid;
  Size reach;    // How many pixels its light can travel, through the grid and the kernel.
  int tile = 0;  // The side of the squares of pixels whose samples are convolved together.
  std::vector<Lazy<LensPlan>> plans;

  bool has_light() const { return role < part_count; }
};

// Safe to share between threads.
class Slicing {
 public:
  // The planner and the blocks must outlive this.
  Slicing(const Planner& planner, const Blocks& blocks);

  // No sheet with this radius or less spreads light further than the first, or has larger tiles
  // than the second.
  static Size reach_for(const Planner& planner, double fringe, double radius);
  static Size tile_for(const Image& image, double radius);

  const std::vector<float>& slice_radii() const { return slice_radii_; }
  const std::vector<Slab>& slabs() const { return slabs_; }
  // Those of slab i start at i · sheets_per_slab.
  const std::vector<Sheet>& sheets() const { return sheets_; }

  const LensPlan& plan_of(const Sheet& sheet, std::size_t slice) const;

 private:
  void add_slab(std::size_t index);
  Trapezoid hiders_of(std::size_t index) const;
  Light ordinary_kernel(double radius) const;

  const Planner& planner_;
  const Blocks& blocks_;
  std::vector<float> slice_radii_;
  std::vector<Slab> slabs_;
  std::vector<Sheet> sheets_;
};

}  // namespace bokeh::depth
