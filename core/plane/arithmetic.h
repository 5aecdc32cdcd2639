// Sample-by-sample arithmetic on planes. Uniform planes and planes that are the same cost nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "core/plane/plane.h"

namespace bokeh {

// 0 up to `from`, 1 from `to` on, and a straight line between. `from` may be the larger.
inline float ramp(float value, float from, float to) {
  return std::min(std::max((value - from) / (to - from), 0.F), 1.F);
}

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

// formula(samples...) for each sample of an area, of any number of dense planes that hold it.
template <class Formula, class... Inputs>
Plane evaluated(Rect area, const Formula& formula, const Inputs&... planes) {
  Plane result = Plane::dense(area);
  const auto fill_row = [&](float* __restrict out, const auto*... rows) {
    for (int x = 0; x < area.width; ++x) {
      out[x] = formula(rows[x]...);
    }
  };
  for (int y = area.y; y < area.bottom(); ++y) {
    fill_row(result.row(y), planes.at(area.x, y)...);
  }
  return result;
}

// Over an area that both hold.
Plane times(const Plane& a, const Plane& b, Rect area);
Planes times(std::span<const Plane> planes, const Plane& factor, Rect area);

// Adds each addend times the factor to its sum, over the factor's area. The addends hold that
// area, and so do the sums, which nobody else holds. Sums that are the same stay so for as long as
// their addends are.
void add_products(std::span<const Plane> addends, const Plane& factor, Planes& sums);

// The largest or least sample within `reach` of each sample of an area, along x and y. The plane
// holds the area grown by that much.
Plane dilated(const Plane& plane, int reach, Rect area);
Plane eroded(const Plane& plane, int reach, Rect area);

// Copies a plane into a dense one that holds its area.
void paste(const Plane& plane, const Plane& into);

// A dense plane with samples of its own.
Plane copy_of(const Plane& plane);

// A dense plane over any area, in which the samples at its borders carry on.
Plane extended(const Plane& plane, Rect area);

struct Extremes {
  float low = 0;
  float high = 0;
};

inline std::size_t bytes_of(Extremes extremes) {
  return sizeof(extremes);
}

// Of a plane that is not empty.
Extremes extremes_of(const Plane& plane);

// A uniform plane in place of a dense one that has only one value.
Plane flattened(const Plane& plane);

}  // namespace bokeh
