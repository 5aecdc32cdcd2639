#include "core/convolve/stencil_engine.h"

#include <algorithm>
#include <utility>

#include "core/convolve/cost.h"
#include "core/convolve/fft.h"
#include "core/convolve/stamp.h"
#include "core/plane/survey.h"
#include "core/tiles/lazy.h"
#include "core/tiles/tiles.h"

namespace bokeh {
namespace {

// Float loses what is below a millionth of the brightest result: here a third of an 8-bit level.
constexpr float brightest_result_for_float = 100;
// It is worth a try up to a clipped light at the highest gain, which the blur will often thin out.
constexpr float brightest_source_for_float = 1100;

float largest_of(std::span<const Plane> planes, Rect area) {
  float largest = 0;
  for (const Plane& plane : planes) {
    largest = std::max(largest, largest_in(plane, area));
  }
  return largest;
}

class FftEngine : public Engine {
 public:
  FftEngine(Size reach, DrawStencil draw)
      : Engine(reach, fft_tile(reach)), draw_(std::move(draw)) {}

 protected:
  const Stencil& stencil() const { return stencil_.get(draw_); }

  // Each part of the area gets the smallest transform that holds it.
  template <class Real>
  Planes transform(const Tiles<Spectrum<Real>>& spectra, std::span<const Plane> planes,
                   Rect area) const {
    const auto make = [&](Rect size) {
      return make_spectrum<Real>(stencil(), reach(), {size.width, size.height});
    };
    Planes results = map_planes(planes, [area](const Plane&) { return Plane::dense(area); });
    const Rect whole{0, 0, area.width, area.height};
    for (const Rect part : tiles_over(whole, tile(), whole)) {
      const Size size = transform_size({part.width, part.height}, reach());
      const auto spectrum = spectra.get({0, 0, size.width, size.height}, make, spectrum_layout());
      convolve_by_fft(*spectrum, planes, shift(part, area.x, area.y), results);
    }
    return results;
  }

  Planes convolve_dense(std::span<const Plane> planes, Rect area) const override {
    return transform(spectra_, planes, area);
  }

 private:
  DrawStencil draw_;
  Lazy<Stencil> stencil_;
  Tiles<Spectrum<float>> spectra_;
};

class IntenseEngine final : public FftEngine {
 public:
  using FftEngine::FftEngine;

 private:
  bool stamps_are_cheaper(std::span<const Plane> planes, Rect area) const {
    const Rect needed = grow(area, reach());
    // The planes are lit in the same places, and only the part of a stamp on the area is drawn.
    const double stamps_per_sample =
        static_cast<double>(count_lit(planes[0], needed)) / static_cast<double>(needed.count());
    const Size part{std::min(area.width, tile().width), std::min(area.height, tile().height)};
    return stamps_per_sample * stamp_cost(reach()) < fft_cost(reach(), part);
  }

  Planes convolve_dense(std::span<const Plane> planes, Rect area) const override {
    if (stamps_are_cheaper(planes, area)) {
      return map_planes(
          planes, [&](const Plane& plane) { return convolve_by_stamps(stencil(), plane, area); });
    }
    const float brightest = largest_of(planes, grow(area, reach()));
    if (brightest <= brightest_source_for_float) {
      Planes results = FftEngine::convolve_dense(planes, area);
      if (brightest <= brightest_result_for_float ||
          largest_of(results, area) <= brightest_result_for_float) {
        return results;
      }
    }
    return transform(exact_spectra_, planes, area);
  }

  Tiles<Spectrum<double>> exact_spectra_;
};

}  // namespace

std::shared_ptr<const Engine> make_fft_engine(Size reach, DrawStencil draw) {
  return std::make_shared<FftEngine>(reach, std::move(draw));
}

std::shared_ptr<const Engine> make_intense_engine(Size reach, DrawStencil draw) {
  return std::make_shared<IntenseEngine>(reach, std::move(draw));
}

}  // namespace bokeh
