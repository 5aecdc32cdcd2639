// Convolution of planes that are nearly all dark: a copy of the stencil for each lit sample.
#pragma once

#include "core/kernel/stencil.h"
#include "core/plane/plane.h"

namespace bokeh {

// The plane is dense, and holds the area grown by the stencil's reach. Sums are kept in double, and
// are exactly zero where no light falls.
Plane convolve_by_stamps(const Stencil& stencil, const Plane& plane, Rect area);

}  // namespace bokeh
