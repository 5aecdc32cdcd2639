// Where several outlines come together, the colours around tell only of the highest one.
#pragma once

#include <span>
#include <vector>

#include "core/depth/outline_index.h"

namespace bokeh::depth {

// Sides that differ by this share of the jump are those of another outline.
inline constexpr float third_surface = 0.2F;

// How far each mixed pixel lies on the highest outline within `window` cells, from 0 to 1. A stray
// one among pixels that do, whose search for its sides has ended early, is given theirs.
std::vector<float> join_main_outline(std::span<OutlinePixel> pixels, const OutlineIndex& index,
                                     Rect area, int window);

}  // namespace bokeh::depth
