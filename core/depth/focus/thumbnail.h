// A small copy of the depth map, in which to look for the subject and the backdrop.
#pragma once

#include <functional>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// Gives the disparity over any area.
using ReadDepth = std::function<Plane(Rect)>;

// Of a frame. It is dense, and starts at (0, 0).
Plane make_thumbnail(const Workers& workers, Rect frame, const ReadDepth& read_depth);

}  // namespace bokeh::depth
