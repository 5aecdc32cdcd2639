// Depth maps that are drawn from a formula.
#pragma once

#include <functional>

#include "tests/support/pictures.h"

namespace bokeh::test {

using PerPixel = std::function<float(int x, int y)>;

// Opaque and grey.
Picture map_of(Rect area, const PerPixel& depth);
// A floor that comes nearer towards the bottom, a box on it, and a ball with a soft outline.
Picture slopes_and_outlines(Rect area);

}  // namespace bokeh::test
