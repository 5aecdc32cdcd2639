// Puts a stroke's effect into a picture that is on the screen already.
#pragma once

#include <string_view>
#include <vector>

#include "core/depth/map/strokes.h"
#include "ui/preview/renderer.h"

namespace bokeh {

// The operation says what is wrong with a text that cannot be read.
std::vector<depth::Stroke> strokes_or_none(std::string_view text);

// All that two texts of strokes may brush differently, in a picture of some size.
Rect changed_area(std::string_view earlier, std::string_view later, Size picture);

// The earlier frame's result, changed where the radius has: to the photo itself where that is sharp
// now, and else to the rough frame's result. The radii cover the rough frame's part of the view.
ScreenPixels patched(const Frame& earlier, const Frame& rough, const Plane& earlier_radii,
                     const Plane& radii);

}  // namespace bokeh
