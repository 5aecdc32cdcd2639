#include "core/plane/plane.h"

#include <algorithm>

#include "core/plane/scratch.h"

namespace bokeh {

Plane Plane::uniform(Rect area, float value) {
  Plane plane;
  plane.area_ = area;
  plane.value_ = value;
  return plane;
}

Plane Plane::dense(Rect area) {
  Plane plane;
  plane.area_ = area;
  // An odd number of vectors keeps the rows of a column out of each other's cache sets.
  const std::ptrdiff_t vectors = (std::max(area.width, 0) + max_lanes - 1) / max_lanes + 1;
  plane.stride_ = (vectors | 1) * max_lanes;
  plane.samples_ = scratch<float>(plane.stride_ * std::max(area.height, 0));
  return plane;
}

Plane Plane::filled(Rect area, float value) {
  Plane plane = dense(area);
  std::fill_n(plane.samples_.get(), plane.bytes() / sizeof(float), value);
  return plane;
}

Plane Plane::crop(Rect part) const {
  if (is_uniform() || part.empty()) {
    return uniform(part, value_);
  }
  Plane view = *this;
  view.area_ = part;
  view.samples_ = {samples_, at(part.x, part.y)};
  return view;
}

Plane Plane::moved(int dx, int dy) const {
  Plane view = *this;
  view.area_ = shift(area_, dx, dy);
  return view;
}

bool Plane::same_as(const Plane& other) const {
  return area_ == other.area_ && samples_ == other.samples_ && value_ == other.value_;
}

std::size_t Plane::bytes() const {
  return stride_ * std::max(area_.height, 0) * sizeof(float);
}

float Plane::sample(int x, int y) const {
  if (!contains(area_, {x, y, 1, 1})) {
    return 0;
  }
  return is_uniform() ? value_ : *at(x, y);
}

Plane as_dense(const Plane& plane) {
  return plane.is_uniform() ? Plane::filled(plane.area(), plane.value()) : plane;
}

std::size_t first_alike(std::span<const Plane> planes, std::size_t index) {
  std::size_t first = 0;
  while (first < index && !planes[first].same_as(planes[index])) {
    ++first;
  }
  return first;
}

std::size_t bytes_of(std::span<const Plane> planes) {
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    bytes += first_alike(planes, i) == i ? planes[i].bytes() : 0;
  }
  return bytes;
}

std::size_t bytes_of(std::span<const Planes> lists) {
  std::size_t bytes = 0;
  for (const Planes& planes : lists) {
    bytes += bytes_of(planes);
  }
  return bytes;
}

}  // namespace bokeh
