// Blurred planes become pixels again.
#pragma once

#include <span>

#include "core/plane/plane.h"

namespace bokeh {

// Planes after convolution, and the peak of the pixels that went into them.
struct Blurred {
  Planes planes;
  float peak = 0;
};

inline std::size_t bytes_of(const Blurred& blurred) {
  return bytes_of(blurred.planes);
}

// colour = blur(α·w·c) / blur(α·w) and alpha = blur(α) / blur(cover), always finite.
// The planes stand as PlaneRole says, and each holds `area`. With fringe, the colours are followed
// by the weight as red's kernel and as blue's kernel blurred it. Where hardly any opacity is left
// to divide by, colours are kept within ±peak. Writes rows of straight pixels without gaps.
void divide(std::span<const Plane> planes, int colours, float peak, Rect area, float* pixels);

}  // namespace bokeh
