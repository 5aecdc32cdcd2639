// Each row of the result takes two passes:
//   1. down:   term k = Σ_y vertical[k][y] · (the row y above + the row y below)
//   2. across: result = Σ_k Σ_x horizontal[k][x] · (term k moved left by x + moved right by x)
// So the terms never leave the first-level cache, and both symmetries halve the multiplications.
#include "core/convolve/passes.h"

#include <algorithm>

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

}  // namespace

// A narrow row has too few sums to keep the processor busy, so several are taken together.
Plane convolve_separable(const SeparableWeights& weights, const Plane& plane, Rect area) {
  constexpr int narrow_rows = 4;
  const bool is_narrow = area.width < sums_at_once * lanes;
  const Rect wide = grow(area, {weights.reach.width, 0});
  const Plane terms = Plane::dense(
      {wide.x, 0, wide.width, weights.down.area().width * (is_narrow ? narrow_rows : 1)});
  Plane result = Plane::dense(area);
  int y = area.y;
  for (; is_narrow && y + narrow_rows <= area.bottom(); y += narrow_rows) {
    convolve_rows<narrow_rows>(weights, plane, terms, y, result);
  }
  for (; y < area.bottom(); ++y) {
    convolve_rows<1>(weights, plane, terms, y, result);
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
