// The engines that take a kernel as one stencil, whether it separates or not.
#pragma once

#include <functional>
#include <memory>

#include "core/convolve/engine.h"
#include "core/kernel/stencil.h"

namespace bokeh {

// Called once, when a plane first needs the stencil. It reaches no further than the engine.
using DrawStencil = std::function<Stencil()>;

// Tiled FFT in float.
std::shared_ptr<const Engine> make_fft_engine(Size reach, DrawStencil draw);

// For light of any brightness, which must leave no trace outside the shape: stamps where few
// samples are lit, else tiled FFT, in double where the light is too bright for float.
std::shared_ptr<const Engine> make_intense_engine(Size reach, DrawStencil draw);

}  // namespace bokeh
