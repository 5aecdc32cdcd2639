#include "core/depth/arithmetic.h"

#include <algorithm>
#include <iterator>
#include <vector>

#include "core/depth/loops.h"

namespace bokeh::depth {
namespace {

bool is_one(const Plane& plane) {
  return plane.is_uniform() && plane.value() == 1;
}

}  // namespace

Plane times(const Plane& a, const Plane& b, Rect area) {
  if (a.is_zero() || b.is_zero()) {
    return Plane::uniform(area, 0);
  }
  if (is_one(a) && b.area() == area) {
    return b;
  }
  if (is_one(b) && a.area() == area) {
    return a;
  }
  return multiply(a, b, area);
}

Planes times(std::span<const Plane> planes, const Plane& factor, Rect area) {
  return map_planes(planes, [&](const Plane& plane) { return times(plane, factor, area); });
}

std::size_t first_alike_in_both(std::span<const Plane> a, std::span<const Plane> b,
                                std::size_t index) {
  std::size_t first = 0;
  while (first < index && !(a[first].same_as(a[index]) && b[first].same_as(b[index]))) {
    ++first;
  }
  return first;
}

Planes plus_products(std::span<const Plane> planes, std::span<const Plane> addends,
                     const Plane& factor) {
  Planes sums(planes.begin(), planes.end());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (const std::size_t first = first_alike_in_both(planes, addends, i); first < i) {
      sums[i] = sums[first];
    } else if (!addends[i].is_zero()) {
      sums[i] = copy_of(planes[i]);
      add_product(addends[i], factor, sums[i]);
    }
  }
  return sums;
}

Planes reduce_each(std::span<const Plane> planes, const Grid& grid) {
  Planes samples;
  while (!planes.empty()) {
    const auto differs = [&](const Plane& plane) { return plane.area() != planes[0].area(); };
    const auto count = std::find_if(planes.begin(), planes.end(), differs) - planes.begin();
    std::ranges::move(reduce(planes.first(count), grid), std::back_inserter(samples));
    planes = planes.subspan(count);
  }
  return samples;
}

Plane copy_of(const Plane& plane) {
  if (plane.is_uniform()) {
    return as_dense(plane);
  }
  Plane copy = Plane::dense(plane.area());
  const int top = plane.area().y;
  std::copy_n(plane.row(top), plane.bytes() / sizeof(float), copy.row(top));
  return copy;
}

Extremes extremes_of(const Plane& plane) {
  if (plane.is_uniform()) {
    return {plane.value(), plane.value()};
  }
  // Column by column first, which needs no order and so runs in vectors.
  const Rect area = plane.area();
  std::vector<float> low(plane.row(area.y), plane.row(area.y) + area.width);
  std::vector<float> high = low;
  for (int y = area.y + 1; y < area.bottom(); ++y) {
    const float* row = plane.row(y);
    for (int x = 0; x < area.width; ++x) {
      low[x] = std::min(low[x], row[x]);
      high[x] = std::max(high[x], row[x]);
    }
  }
  return {std::ranges::min(low), std::ranges::max(high)};
}

Plane flattened(const Plane& plane) {
  const auto [low, high] = extremes_of(plane);
  return low == high ? Plane::uniform(plane.area(), low) : plane;
}

}  // namespace bokeh::depth
