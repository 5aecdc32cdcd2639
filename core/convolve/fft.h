// Convolution with any stencil, through the Fourier transform of an area and its margin.
#pragma once

#include <memory>
#include <span>

#include "core/kernel/stencil.h"
#include "core/plane/plane.h"

namespace bokeh {

// The size of the transform that gives results over an area of this size.
Size transform_size(Size area, Size reach);

// A stencil's transform, in an order that depends on the lanes of the instruction set in use.
template <class Real>
struct Spectrum {
  Size size;
  Size offset;           // Where the results start in the transform.
  bool is_real = false;  // As it is for a stencil that a half turn leaves unchanged.
  std::shared_ptr<Real> values;
};

template <class Real>
std::size_t bytes_of(const Spectrum<Real>& spectrum) {
  return sizeof(Real) * spectrum.size.width * spectrum.size.height * (spectrum.is_real ? 1 : 2);
}

// Tells apart the spectra of different instruction sets.
int spectrum_layout();

// `reach` is the stencil's or more, and `size` is a transform_size() for that reach.
template <class Real>
Spectrum<Real> make_spectrum(const Stencil& stencil, Size reach, Size size);

// Fills an area of the dense planes `results`. The planes are dense and hold grow(area, reach),
// which fits the spectrum. Results that are lost in round-off come out as zero: in float those
// below a millionth of the largest in the area, and in double those below 1e-14 of it.
template <class Real>
void convolve_by_fft(const Spectrum<Real>& spectrum, std::span<const Plane> planes, Rect area,
                     std::span<const Plane> results);

// The light that a part of some dense planes spreads over an area, through taps that are used only
// once. The taps lie at their offsets, and each pixel of the area is within their reach. Round-off
// is as above.
template <class Real>
Planes spread_by_fft(const Plane& taps, std::span<const Plane> planes, Rect source, Rect area);

}  // namespace bokeh
