// A bell-shaped blur whose cost does not depend on its width.
#pragma once

#include "core/plane/plane.h"

namespace bokeh {

// Two rounds of a two-sided exponential along each axis, with this deviation in all. What lies
// outside the dense plane counts as zero, so the result is for dividing by another such.
Plane smoothed(const Plane& plane, double deviation);

}  // namespace bokeh
