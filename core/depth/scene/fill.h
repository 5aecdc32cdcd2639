// The rim of a lens sees behind outlines, where the photo holds nothing. What is there is filled in
// by pull-push, from the pixels just behind each outline: its seeds.
//
// One thing may lie before some seeds and be a seed itself, for something nearer still. So each
// sample passes over those seeds that are not behind it.
#pragma once

#include <span>
#include <vector>

#include "core/depth/scene/photo.h"

namespace bokeh::depth {

// A block's seeds, summed at each level from the fill's own to block_level. Empty if it has none.
using SeedLevels = std::vector<Planes>;

class Seeds {
 public:
  Seeds(Rect area, int level) : samples_(at_level(area, level)), level_(level) {}

  // The pixel stands for this many.
  void add(int x, int y, float pixels, float disparity, Colour colour);
  SeedLevels levels_within(Rect pixels) const;

 private:
  Rect samples_;
  int level_;
  Planes sums_;
};

// About how many pixels wide the band of seeds behind an outline is.
inline constexpr int seed_band = 10;

// The level of the image's pyramid on which it is filled.
int fill_level_for(const Image& image);
// The top of a pyramid that reaches this many pixels behind an outline.
int top_level_for(double depth);
// Seeds that are further than this from a pixel do not change its fill.
inline constexpr int fill_reach(int top) {
  return 5 << top >> 1;
}

// All are dense, and 0 where no seed is within reach.
enum FillPlane : std::size_t {
  known_fill,  // It falls from 1 near the seeds.
  disparity_fill,
  opacity_fill,
  colour_fill,  // Three of them, not multiplied by the opacity.
};

// What lies behind some samples of the fill's level, given their disparities. The seeds are those
// of all the blocks within reach.
Planes fill_behind(std::span<const SeedLevels> seeds, int level, int top, const Plane& nearest);

// Where one foreground passes behind another, the fill has a step, which would show as a contour.
// This smooths it there. The fill and the disparities hold the samples and the margin.
inline constexpr int softening_margin = 6;
Planes softened_at_steps(const Planes& fill, const Plane& nearest, Rect samples);

}  // namespace bokeh::depth
