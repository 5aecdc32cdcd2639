// Takes the noise out of a map that was looked up from colours.
//
// JPEG keeps colours at half the size, and they ring around outlines. Looked up, that is ten levels
// of noise, which would hide where a surface is level.
#pragma once

#include "core/plane/plane.h"

namespace bokeh::depth {

inline constexpr int denoise_margin = 2;

// The depths are dense, and hold the area and its margin. NaN stays, and does not spread.
Plane denoised(const Plane& depth, Rect area);

}  // namespace bokeh::depth
