// Fits the light of a camera's HDR photo into a format that ends at white.
#pragma once

#include <gegl.h>

#include <span>

namespace bokeh::command {

// The largest linear channel of any pixel, and at least 1.
float peak_of(GeglBuffer* photo);

// Light up to half of white stays. Above that it bends, so that the peak becomes white and each
// colour keeps its hue. The pixels are linear, and alpha is the last of two or four channels.
void roll_off(std::span<float> pixels, int channels, float peak);

}  // namespace bokeh::command
