// Gives a phone's coarse depth the fine outline of its mattes.
#pragma once

#include <span>

#include "core/plane/plane.h"

namespace bokeh::depth {

// All the planes are dense, start at (0, 0) and span the same picture. The result has the size of
// the largest matte. Each of its pixels is a blend, by the matte, of the person's depth and of what
// lies behind. Mattes that show nobody leave the depth as it is.
Plane merge_mattes(const Plane& depth, std::span<const Plane> mattes);

}  // namespace bokeh::depth
