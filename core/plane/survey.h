// What a dense plane holds over a part of its area.
#pragma once

#include <cstddef>
#include <vector>

#include "core/plane/plane.h"

namespace bokeh {

// The samples that are not zero: how many, and the smallest rectangle around them.
std::size_t count_lit(const Plane& plane, Rect area);
Rect lit_part(const Plane& plane, Rect area);
// lit_part() of each row of the area.
std::vector<Rect> lit_rows(const Plane& plane, Rect area);

// The largest magnitude.
float largest_in(const Plane& plane, Rect area);

}  // namespace bokeh
