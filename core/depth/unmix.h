// Parts the colour I of a part-covered pixel into a near colour F and a far colour B, so that
// I = α·F + (1 − α)·B for its matte α.
//
// The method follows Forte and Pitié, "Approximate Fast Foreground Colour Estimation" (2021): guess
// both from a wide window, then from a narrow one, and each time share out what is left over.
#pragma once

#include <span>
#include <vector>

#include "core/depth/outline_index.h"
#include "core/depth/photo.h"

namespace bokeh::depth {

struct Unmixed {
  Colour far{};
  Colour near{};
};

// One for each of the pixels. `colours` has the photo's colour for each, too.
std::vector<Unmixed> unmix(std::span<const OutlinePixel> pixels, std::span<const Colour> colours,
                           const OutlineIndex& index, Rect area);

}  // namespace bokeh::depth
