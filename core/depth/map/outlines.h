// Finds the outlines in a depth map, and the two surfaces that meet at each of their pixels.
//
// A depth between those of an outline's two sides is no third surface, but a share of each. Taken
// at its word, it would draw a sharp line wherever the focus lies between them, and blur hair.
#pragma once

#include <functional>

#include "core/depth/field.h"
#include "core/depth/map/focusing.h"
#include "core/depth/map/survey.h"

namespace bokeh::depth {

// Gives the depth over any area.
using ReadDepth = std::function<Plane(Rect)>;

// find_outlines() reads no further than this from its area.
inline constexpr int outline_margin = 96;

// The radii over an area. The outlines' pixels come with the pure ones just beside them.
Radii find_outlines(const ReadDepth& read, const Character& character, const Focusing& focusing,
                    Rect area);

// How far two surfaces' radii differ enough to be worth telling apart, from 0 to 1.
float distinctness(float far_radius, float near_radius);

}  // namespace bokeh::depth
