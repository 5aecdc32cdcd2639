// Finds the outlines in a depth map, and the two surfaces that meet at each.
//
// An outline is a step in disparity. A disparity between those of its two sides is no third
// surface, but a share of each. Taken at its word, it would draw a sharp line wherever the focus
// lies between them, and blur hair.
#pragma once

#include "core/depth/map/survey.h"

namespace bokeh::depth {

// A smaller step than this share of the map's range is a part of one surface.
inline constexpr float least_step = 0.03F;

// The map's own grid: the level of the image's pyramid on which its outlines are one to three
// samples wide, however far it has been enlarged.
int map_level_for(const Character& character);

// All are dense. Away from outlines, both sides are the sample's own disparity.
struct Sides {
  Plane far;
  Plane near;
  Plane width;  // The step's height over its steepest slope, in samples. It is 1 in hair.
};

// How many samples around an area find_outlines() reads, on the grid of a level.
int outline_margin(int level);

// The disparity is dense, and holds the area and its margin.
Sides find_outlines(const Plane& disparity, const Character& character, int level, Rect area);

}  // namespace bokeh::depth
