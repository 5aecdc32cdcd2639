#include "core/plane/band.h"

#include <algorithm>

#include "core/plane/scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/plane/band.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/transpose.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

template <int vectors>
HWY_INLINE void mix_vectors(const float* from, std::ptrdiff_t stride, const float* weights,
                            int count, float* to) {
  Vec sums[vectors];
  for (Vec& sum : sums) {
    sum = hn::Zero(floats);
  }
  for (int i = 0; i < count; ++i, from += stride) {
    const Vec weight = hn::Set(floats, weights[i]);
    for (int v = 0; v < vectors; ++v) {
      sums[v] = hn::MulAdd(weight, hn::LoadU(floats, from + v * lanes), sums[v]);
    }
  }
  for (int v = 0; v < vectors; ++v) {
    hn::Store(sums[v], floats, to + v * lanes);
  }
}

// Copies a square with its rows as columns. Only the first rows of either side need exist.
HWY_INLINE void copy_transposed(const float* from, std::ptrdiff_t from_stride, int from_rows,
                                float* to, std::ptrdiff_t to_stride, int to_rows) {
  Vec square[lanes];
  if (from_rows >= lanes && to_rows >= lanes) {
    HWY_UNROLL(16)
    for (int i = 0; i < lanes; ++i) {
      square[i] = hn::LoadU(floats, from + i * from_stride);
    }
    transpose(floats, square);
    HWY_UNROLL(16)
    for (int i = 0; i < lanes; ++i) {
      hn::Store(square[i], floats, to + i * to_stride);
    }
    return;
  }
  for (int i = 0; i < lanes; ++i) {
    square[i] = i < from_rows ? hn::LoadU(floats, from + i * from_stride) : hn::Zero(floats);
  }
  transpose(floats, square);
  for (int i = 0; i < std::min(lanes, to_rows); ++i) {
    hn::Store(square[i], floats, to + i * to_stride);
  }
}

}  // namespace

Plane mix_rows(const Plane& plane, const Band& band, Rect across) {
  Plane result = Plane::dense({across.x, band.first, across.width, band.size()});
  for (int i = 0; i < band.size(); ++i) {
    const auto [first, count] = band.lines[i];
    const float* const from = plane.at(across.x, first);
    const float* const weights = &band.weights[static_cast<std::size_t>(i) * band.stride];
    float* const to = result.row(band.first + i);
    int x = 0;
    for (; x + 8 * lanes <= across.width; x += 8 * lanes) {
      mix_vectors<8>(from + x, plane.stride(), weights, count, to + x);
    }
    for (; x + lanes < across.width; x += 2 * lanes) {
      mix_vectors<2>(from + x, plane.stride(), weights, count, to + x);
    }
    if (x < across.width) {
      mix_vectors<1>(from + x, plane.stride(), weights, count, to + x);
    }
  }
  return result;
}

// A strip of rows is turned so that each of its columns is a few vectors, mixed, and turned back.
Plane mix_columns(const Plane& plane, const Band& band, Rect across) {
  constexpr int vectors = lanes == 16 ? 2 : 4;
  constexpr int strip = vectors * lanes;
  Plane result = Plane::dense({band.first, across.y, band.size(), across.height});
  const int left = band.lines.front().first;
  const int width = band.lines.back().first + band.lines.back().count - left;
  const auto memory = scratch<float>(static_cast<std::size_t>(width + 2 * lanes) * strip);
  float* const mixed = memory.get();
  float* const turned = mixed + lanes * strip;

  for (int y = across.y; y < across.bottom(); y += strip) {
    const int rows = across.bottom() - y;
    for (int x = 0; x < width; x += lanes) {
      for (int down = 0; down < strip; down += lanes) {
        copy_transposed(plane.at(left + x, y + std::min(down, rows - 1)), plane.stride(),
                        rows - down, turned + x * strip + down, strip, lanes);
      }
    }
    for (int x = 0; x < band.size(); x += lanes) {
      const int columns = std::min(lanes, band.size() - x);
      for (int i = 0; i < columns; ++i) {
        const auto [first, count] = band.lines[x + i];
        mix_vectors<vectors>(turned + (first - left) * strip, strip,
                             &band.weights[static_cast<std::size_t>(x + i) * band.stride], count,
                             mixed + i * strip);
      }
      for (int down = 0; down < std::min(strip, rows); down += lanes) {
        copy_transposed(mixed + down, strip, columns, result.at(band.first + x, y + down),
                        result.stride(), rows - down);
      }
    }
  }
  return result;
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(mix_rows);
HWY_EXPORT(mix_columns);

Plane mix_rows(const Plane& plane, const Band& band, Rect across) {
  return HWY_DYNAMIC_DISPATCH(mix_rows)(plane, band, across);
}

Plane mix_columns(const Plane& plane, const Band& band, Rect across) {
  return HWY_DYNAMIC_DISPATCH(mix_columns)(plane, band, across);
}

}  // namespace bokeh
#endif
