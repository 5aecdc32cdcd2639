// Parts the light that is too bright for a kernel with ripple from the rest.
#pragma once

#include "core/plane/plane.h"

namespace bokeh {

// A weighted pixel starts to count as intense here, and does so wholly at twice this. Below it, the
// clean kernels' ghost is under one 8-bit level. It is above a clipped light at the default gain.
inline constexpr float intense_level = 20;

// Moves each pixel's intense share out of weighed planes. Only `rows` has any. Returns that share
// over the smallest rectangle that holds it, or no planes if there is none.
// The planes before `first` stay as they are.
Planes take_intense(Planes& planes, Rect rows, std::size_t first);

// Whether no two pixels side by side have an intense colour, as a true light would.
bool has_only_points(const Planes& planes, Rect rows);

}  // namespace bokeh
