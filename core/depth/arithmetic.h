// Sample-by-sample arithmetic on planes. Uniform planes and planes that are the same cost nothing.
#pragma once

#include <memory>
#include <span>

#include "core/plane/plane.h"
#include "core/plane/resample.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// formula(a, b) for each sample of an area that both planes hold.
template <class Formula>
Plane combine(const Plane& a, const Plane& b, Rect area, const Formula& formula) {
  if (a.is_uniform() && b.is_uniform()) {
    return Plane::uniform(area, formula(a.value(), b.value()));
  }
  Plane result = Plane::dense(area);
  const auto fill_rows = [&](const auto& rows_of_a, const auto& rows_of_b) {
    for (int y = area.y; y < area.bottom(); ++y) {
      const auto row_a = rows_of_a(y);
      const auto row_b = rows_of_b(y);
      float* out = result.row(y);
      for (int x = 0; x < area.width; ++x) {
        out[x] = formula(row_a(x), row_b(x));
      }
    }
  };
  const auto flat = [](const Plane& plane) {
    return [value = plane.value()](int) { return [value](int) { return value; }; };
  };
  const auto dense = [&](const Plane& plane) {
    return [&](int y) { return [row = plane.at(area.x, y)](int x) { return row[x]; }; };
  };
  if (a.is_uniform()) {
    fill_rows(flat(a), dense(b));
  } else if (b.is_uniform()) {
    fill_rows(dense(a), flat(b));
  } else {
    fill_rows(dense(a), dense(b));
  }
  return result;
}

// formula(a) for each sample of an area that the plane holds.
template <class Formula>
Plane apply(const Plane& a, Rect area, const Formula& formula) {
  return combine(a, Plane::uniform(area, 0), area, [&](float v, float) { return formula(v); });
}

// Over an area that both hold.
Plane times(const Plane& a, const Plane& b, Rect area);
Planes times(std::span<const Plane> planes, const Plane& factor, Rect area);

// Each of the planes plus its addend times the factor. The planes hold the factor's area, and so do
// the addends.
Planes plus_products(std::span<const Plane> planes, std::span<const Plane> addends,
                     const Plane& factor);

// reduce() for planes whose areas may differ.
Planes reduce_each(std::span<const Plane> planes, const Grid& grid);

// The first index at which both lists have the same planes as they have at `index`.
std::size_t first_alike_in_both(std::span<const Plane> a, std::span<const Plane> b,
                                std::size_t index);

// A dense plane with samples of its own.
Plane copy_of(const Plane& plane);

struct Extremes {
  float low = 0;
  float high = 0;
};

// Of a plane that is not empty.
Extremes extremes_of(const Plane& plane);

// A uniform plane in place of a dense one that has only one value.
Plane flattened(const Plane& plane);

// The planes that the cache has for an area and a tag, or else make()'s, which it then keeps.
template <class Make>
Planes remembered(Tiles<Planes>& cache, Rect area, int tag, const Make& make) {
  return *cache.get(
      area, [&](Rect) { return make(); }, tag);
}

}  // namespace bokeh::depth
