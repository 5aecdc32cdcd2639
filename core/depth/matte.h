// Settles how much of each pixel on an outline the near surface covers.
//
// A true matte says so itself. But a feathered mask or a model's map is soft where the photo is
// sharp, and a render's Z is hard where the photo is antialiased. The photo tells them apart.
#pragma once

#include <span>
#include <vector>

#include "core/depth/outline_index.h"
#include "core/depth/photo.h"

namespace bokeh::depth {

// How far from a pixel fit_matte() and unmix() look, given Field::refined_band().
int matte_margin(int refined_band);

// A matte that is only the map's guess must not be unmixed: its errors would turn into halos.
struct MatteFit {
  float certainty = 1;  // From 0 to 1.
  Colour backdrop{};    // What to take for the far colour instead.
};

// Changes the pixels' mattes, and mends their sides. `colours` has the photo's colour for each of
// them.
std::vector<MatteFit> fit_matte(std::span<OutlinePixel> pixels, std::span<const Colour> colours,
                                const OutlineIndex& index, Rect area, int refined_band);

}  // namespace bokeh::depth
