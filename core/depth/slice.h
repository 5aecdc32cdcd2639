// One slice of a scene, blurred with its radius.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "core/depth/hidden.h"
#include "core/depth/scene.h"
#include "core/lens/lens_plan.h"
#include "core/tiles/lazy.h"

namespace bokeh::depth {

// What the slices of a scene share.
struct Stage {
  Stage(const Image& image, const LensSettings& lens, std::unique_ptr<Field> field,
        const Planner& planner, Rect extent, double deepest_fill)
      : scene(image, lens, planner.parts_intense_light(), std::move(field)),
        planner(planner),
        extent(extent),
        deepest_fill(deepest_fill) {}

  Scene scene;
  const Planner& planner;
  Rect extent;          // Of the result.
  double deepest_fill;  // In pixels.
  Tiles<Planes> pieces;
  Tiles<Planes> cells;
  PyramidCaches pyramids;
};

// How many pixels a lens sees behind an outline, where the radii on its sides differ this much.
double sight_behind(const Planner& planner, double radii_apart);

// How far from an area, in pixels, a slice with this radius and depth of filling may read.
Size slice_margin(const Planner& planner, double fringe, double radius, double depth);

// The ordinary or the intense light of a slice. Safe to share between threads.
class Slice {
 public:
  Slice(Stage& stage, int index, Light light);

  // The part of an area that the slice's light may fall on.
  Rect footprint(const Host& host, Rect area) const;

  // The planes that divide() takes, and then the room, which only ordinary light has.
  Planes blurred(const Host& host, Rect area) const;

  // Reduces the slice's share of a block now, if that is small to keep, and so saves reading the
  // block again.
  void digest(const Host& host, const Contents& block) const;

 private:
  Rect own(const Contents& block) const;
  Planes cut(const Host& host, const Contents& block, Rect area) const;
  Planes piece(const Host& host, const Contents& block) const;
  void add_even_parts(const std::vector<Rect>& blocks, float room, Rect samples,
                      std::vector<Planes>& parts) const;
  Planes gather(const Host& host, Rect samples) const;
  Planes convolve(const Host& host, Rect samples) const;
  Planes convolve_in_cells(const Host& host, Rect samples) const;
  const LensPlan& plan() const;
  int tag() const { return 2 * index_ + (light_ == Light::intense ? 1 : 0); }

  Stage& stage_;
  int index_;
  Light light_;
  double radius_;
  Light kernel_;
  Grid grid_;
  Size reach_;  // In pixels.
  HiddenParts hidden_;
  Lazy<LensPlan> plan_;
};

}  // namespace bokeh::depth
