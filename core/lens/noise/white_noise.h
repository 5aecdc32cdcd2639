// The estimator of Liu, Tanaka and Okutomi, "Single-image noise level estimation for blind
// denoising" (2013). Weak texture fills only some of the directions in which a small window of
// pixels can vary, and white noise fills all alike. So the weakest principal component is noise.
#pragma once

#include <span>

#include "core/lens/noise/patches.h"

namespace bokeh::noise {

// The variance of what is white among pixels that lie the first lag apart, and the second.
using WhiteVariances = std::array<double, 2>;

// Along each axis, from some weakly textured patches.
std::array<WhiteVariances, 3> white_variances(const Host& host, const Image& image,
                                              std::span<const Patch> patches);

}  // namespace bokeh::noise
