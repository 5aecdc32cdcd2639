#include "core/plane/lanczos.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace bokeh {
namespace {

constexpr int lobes = 3;

double sinc(double x) {
  return x == 0 ? 1 : std::sin(std::numbers::pi * x) / (std::numbers::pi * x);
}

// A reduction widens the filter, so that it takes out what the result cannot hold.
double widening(int from, int to) {
  return std::max(1.0, 1.0 * from / to);
}

}  // namespace

Lanczos::Axis::Axis(int from, int to)
    : taps(std::min(from, static_cast<int>(std::ceil(2 * lobes * widening(from, to))))),
      firsts(to),
      weights(std::size_t{1} * to * taps) {
  const double width = widening(from, to);
  for (int i = 0; i < to; ++i) {
    const double centre = (i + 0.5) * from / to - 0.5;
    firsts[i] =
        std::clamp(static_cast<int>(std::floor(centre - lobes * width)) + 1, 0, from - taps);
    const std::span own(&weights[std::size_t{1} * i * taps], taps);
    for (int tap = 0; tap < taps; ++tap) {
      const double x = (firsts[i] + tap - centre) / width;
      own[tap] = std::abs(x) < lobes ? static_cast<float>(sinc(x) * sinc(x / lobes)) : 0;
    }
    const float sum = std::accumulate(own.begin(), own.end(), 0.F);
    std::ranges::transform(own, own.begin(), [sum](float weight) { return weight / sum; });
  }
}

Lanczos::Lanczos(Size from, Size to) : x_(from.width, to.width), y_(from.height, to.height) {}

Rect Lanczos::sources_of(Rect area) const {
  return between(x_.firsts[area.x], y_.firsts[area.y], x_.firsts[area.right() - 1] + x_.taps,
                 y_.firsts[area.bottom() - 1] + y_.taps);
}

Plane Lanczos::apply(const Plane& source, Rect area) const {
  const Rect sources = sources_of(area);
  const Plane across = Plane::dense({area.x, sources.y, area.width, sources.height});
  for (int y = sources.y; y < sources.bottom(); ++y) {
    const float* const in = source.at(sources.x, y);
    const float* weights = &x_.weights[std::size_t{1} * area.x * x_.taps];
    float* const out = across.row(y);
    for (int x = 0; x < area.width; ++x, weights += x_.taps) {
      out[x] = std::inner_product(weights, weights + x_.taps,
                                  in + (x_.firsts[area.x + x] - sources.x), 0.F);
    }
  }
  Plane result = Plane::filled(area, 0);
  for (int y = area.y; y < area.bottom(); ++y) {
    float* __restrict const out = result.row(y);
    for (int tap = 0; tap < y_.taps; ++tap) {
      const float* const in = across.row(y_.firsts[y] + tap);
      const float weight = y_.weights[std::size_t{1} * y * y_.taps + tap];
      for (int x = 0; x < area.width; ++x) {
        out[x] += weight * in[x];
      }
    }
  }
  return result;
}

}  // namespace bokeh
