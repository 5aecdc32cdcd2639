#include "tests/bench/fftw_tiles.h"

#include <algorithm>

#include "core/plane/scratch.h"

namespace bokeh::test {

FftwTiles::FftwTiles(const Stencil& stencil, int side)
    : side_(side),
      reach_{stencil.reach_x, stencil.reach_y},
      bins_(side * (side / 2 + 1)),
      tile_(scratch<float>(Rect{0, 0, side, side}.count())),
      transformed_(scratch<std::complex<float>>(bins_)),
      forward_(
          fftwf_plan_dft_r2c_2d(side, side, tile_.get(),
                                reinterpret_cast<fftwf_complex*>(transformed_.get()), FFTW_MEASURE),
          fftwf_destroy_plan),
      backward_(
          fftwf_plan_dft_c2r_2d(side, side, reinterpret_cast<fftwf_complex*>(transformed_.get()),
                                tile_.get(), FFTW_MEASURE),
          fftwf_destroy_plan) {
  std::fill_n(tile_.get(), side * side, 0.0F);
  for (const Rect tap : tiles_over({0, 0, stencil.width(), stencil.height()}, {1, 1})) {
    tile_.get()[tap.y * side + tap.x] =
        stencil.at(tap.x - reach_.width, tap.y - reach_.height) / static_cast<float>(side * side);
  }
  fftwf_execute(forward_.get());
  spectrum_.assign(transformed_.get(), transformed_.get() + bins_);
}

Plane FftwTiles::convolve(const Plane& plane, Rect area) const {
  Plane result = Plane::dense(area);
  const Size margin{2 * reach_.width, 2 * reach_.height};
  for (const Rect cell : tiles_over(area, {side_ - margin.width, side_ - margin.height})) {
    const Rect part = intersect(cell, area);
    const Rect source = grow(part, reach_);
    for (std::ptrdiff_t y = 0; y < source.height; ++y) {
      std::copy_n(plane.at(source.x, source.y) + y * plane.stride(), source.width,
                  tile_.get() + y * side_);
    }
    fftwf_execute(forward_.get());
    std::transform(spectrum_.begin(), spectrum_.end(), transformed_.get(), transformed_.get(),
                   [](std::complex<float> a, std::complex<float> b) {
                     return std::complex(a.real() * b.real() - a.imag() * b.imag(),
                                         a.real() * b.imag() + a.imag() * b.real());
                   });
    fftwf_execute(backward_.get());
    for (int y = 0; y < part.height; ++y) {
      std::copy_n(tile_.get() + std::ptrdiff_t{y + margin.height} * side_ + margin.width,
                  part.width, result.at(part.x, part.y + y));
    }
  }
  return result;
}

}  // namespace bokeh::test
