// Each row of the result takes two passes:
//   1. down:   term k = Σ_y vertical[k][y] · (the row y above + the row y below)
//   2. across: result = Σ_k Σ_x horizontal[k][x] · (term k moved left by x + moved right by x)
// So the terms never leave the first-level cache, and both symmetries halve the multiplications.
#include "core/convolve/passes.h"

#include <algorithm>
#include <numeric>

#include "core/plane/survey.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/convolve/passes.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// A block of 6 terms by 2 vectors stays in 16 registers.
constexpr int most_terms = 6;
constexpr int sums_at_once = 8;
constexpr int strip_rows = 4;

// Writes some terms, from `first` on, into the rows of `terms` from `row` on. `centre` is the
// source row, from the terms' left end.
template <int count>
void pass_down(const Plane& down, int first, const float* centre, std::ptrdiff_t stride,
               const Plane& terms, int row) {
  const int pairs = down.area().height;
  const std::ptrdiff_t weight_stride = down.stride();
  const float* const first_weights = down.at(first, 0);
  const std::ptrdiff_t term_stride = terms.stride();
  float* const to = terms.row(row);
  const int width = terms.area().width;
  for (int x = 0; x < width; x += 2 * lanes) {
    // At the end of a row, the second vector repeats the first.
    const int places[2] = {x, x + lanes < width ? x + lanes : x};
    Vec sums[count][2];
    HWY_UNROLL(6)
    for (int k = 0; k < count; ++k) {
      sums[k][0] = sums[k][1] = hn::Zero(floats);
    }
    const float* weights = first_weights;
    for (int y = 0; y < pairs; ++y, weights += weight_stride) {
      Vec pair[2];
      for (int v = 0; v < 2; ++v) {
        pair[v] = hn::Add(hn::LoadU(floats, centre + y * stride + places[v]),
                          hn::LoadU(floats, centre - y * stride + places[v]));
      }
      HWY_UNROLL(6)
      for (int k = 0; k < count; ++k) {
        const Vec weight = hn::Set(floats, weights[k]);
        sums[k][0] = hn::MulAdd(weight, pair[0], sums[k][0]);
        sums[k][1] = hn::MulAdd(weight, pair[1], sums[k][1]);
      }
    }
    HWY_UNROLL(6)
    for (int k = 0; k < count; ++k) {
      hn::Store(sums[k][0], floats, to + k * term_stride + places[0]);
      hn::Store(sums[k][1], floats, to + k * term_stride + places[1]);
    }
  }
}

template <int most = most_terms>
HWY_INLINE void pass_down_for(int count, const Plane& down, int first, const float* centre,
                              std::ptrdiff_t stride, const Plane& terms, int row) {
  if (count == most) {
    pass_down<most>(down, first, centre, stride, terms, row);
  } else if constexpr (most > 1) {
    pass_down_for<most - 1>(count, down, first, centre, stride, terms, row);
  }
}

HWY_INLINE Vec pair_at(const float* centre, int distance) {
  return hn::Add(hn::LoadU(floats, centre + distance), hn::LoadU(floats, centre - distance));
}

// Some vectors of each of some rows, whose terms follow each other.
template <int rows, int vectors>
HWY_INLINE void pass_across(const SeparableWeights& weights, const Plane& terms, int x, int y,
                            const Plane& result) {
  const int count = weights.down.area().width;
  const int* const distances = weights.distances.data();
  const int others = weights.across.area().width;
  const std::ptrdiff_t next_row = count * terms.stride();
  const auto offset = [next_row](int v) { return v / vectors * next_row + v % vectors * lanes; };
  Vec sums[rows * vectors];
  for (Vec& sum : sums) {
    sum = hn::Zero(floats);
  }
  for (int k = 0; k < count; ++k) {
    const float* const term = terms.at(x, k);
    for (int v = 0; v < rows * vectors; ++v) {
      sums[v] = hn::Add(sums[v], pair_at(term + offset(v), distances[k]));
    }
    const float* const factors = weights.across.row(k);
    for (int i = 0; i < others; ++i) {
      const Vec weight = hn::Set(floats, factors[i]);
      for (int v = 0; v < rows * vectors; ++v) {
        sums[v] = hn::MulAdd(weight, pair_at(term + offset(v), distances[count + i]), sums[v]);
      }
    }
  }
  for (int v = 0; v < rows * vectors; ++v) {
    hn::Store(sums[v], floats, result.at(x + v % vectors * lanes, y + v / vectors));
  }
}

// From x to the end of the rows, with so many vectors at once and then with ever fewer.
template <int rows, int vectors>
HWY_INLINE void finish_rows(const SeparableWeights& weights, const Plane& terms, int x, int y,
                            const Plane& result) {
  for (; x + (vectors - 1) * lanes < result.area().right(); x += vectors * lanes) {
    pass_across<rows, vectors>(weights, terms, x, y, result);
  }
  if constexpr (vectors > 1) {
    finish_rows<rows, vectors / 2>(weights, terms, x, y, result);
  }
}

template <int rows>
void convolve_rows(const SeparableWeights& weights, const Plane& plane, const Plane& terms, int y,
                   const Plane& result) {
  const int count = weights.down.area().width;
  for (int row = 0; row < rows; ++row) {
    // The terms are taken in blocks of nearly equal size.
    for (int first = 0; first < count;) {
      const int left = count - first;
      const int block = left <= most_terms ? left : std::min(most_terms, (left + 1) / 2);
      pass_down_for(block, weights.down, first, plane.at(terms.area().x, y + row), plane.stride(),
                    terms, row * count + first);
      first += block;
    }
  }
  finish_rows<rows, sums_at_once / rows>(weights, terms, result.area().x, y, result);
}

// A narrow row has too few sums to keep the processor busy, so several are taken together. The
// result's rows start on a vector boundary, and `room` is as large as its terms can be.
void convolve_strip(const SeparableWeights& weights, const Plane& plane, const Plane& room,
                    const Plane& result) {
  const Rect strip = result.area();
  const Plane terms = room.crop({0, 0, strip.width + 2 * weights.reach.width, room.area().height})
                          .moved(strip.x - weights.reach.width, 0);
  if (strip.width < sums_at_once * lanes && strip.height == strip_rows) {
    convolve_rows<strip_rows>(weights, plane, terms, strip.y, result);
    return;
  }
  for (int y = strip.y; y < strip.bottom(); ++y) {
    convolve_rows<1>(weights, plane, terms, y, result);
  }
}

}  // namespace

// A slice of a depth map is most often a band across its area, so each strip of rows is convolved
// only as far as light reaches it.
Plane convolve_separable(const SeparableWeights& weights, const Plane& plane, Rect area) {
  const Size reach = weights.reach;
  const std::vector<Rect> rows = lit_rows(plane, grow(area, reach));
  const Plane room =
      Plane::dense({0, 0, area.width + 2 * reach.width, weights.down.area().width * strip_rows});
  Plane result = Plane::dense(area);
  for (int top = 0; top < area.height; top += strip_rows) {
    const Rect strip = intersect({area.x, area.y + top, area.width, strip_rows}, area);
    const auto first = rows.begin() + top;
    const Rect lit =
        std::accumulate(first, first + strip.height + 2 * reach.height, Rect{}, enclose);
    const int left = std::max(lit.x - reach.width - area.x, 0) / lanes * lanes;
    const int right = std::min(lit.right() + reach.width - area.x, area.width);
    const Rect reached = lit.empty() ? Rect{area.x, strip.y, 0, strip.height}
                                     : Rect{area.x + left, strip.y, right - left, strip.height};
    if (!reached.empty()) {
      convolve_strip(weights, plane, room, result.crop(reached));
    }
    for (int y = strip.y; y < strip.bottom(); ++y) {
      std::fill(result.row(y), result.at(reached.x, y), 0.F);
      std::fill(result.at(reached.right(), y), result.at(area.right(), y), 0.F);
    }
  }
  return result;
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(convolve_separable);

Plane convolve_separable(const SeparableWeights& weights, const Plane& plane, Rect area) {
  return HWY_DYNAMIC_DISPATCH(convolve_separable)(weights, plane, area);
}

}  // namespace bokeh
#endif
