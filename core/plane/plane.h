// One channel of floats over a rectangle.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "core/plane/rect.h"

namespace bokeh {

// The floats in the widest vector that the inner loops use.
inline constexpr int max_lanes = 16;

// A handle: copies share their samples, and work on planes that are the same is done once. A plane
// is either uniform, with one value and no memory, or dense. It counts as zero outside its area.
class Plane {
 public:
  Plane() = default;
  static Plane uniform(Rect area, float value);
  // Samples are left unset. Rows start on a vector boundary, and each is followed by at least
  // max_lanes spare floats that a loop may read or overwrite.
  static Plane dense(Rect area);
  static Plane filled(Rect area, float value);

  // A view of a part of the area, which shares the samples. Its rows need not start on a vector
  // boundary, and the floats that follow them may be read but not overwritten.
  Plane crop(Rect part) const;

  // A view of the same samples, over an area that is moved.
  Plane moved(int dx, int dy) const;

  Rect area() const { return area_; }
  bool is_uniform() const { return samples_ == nullptr; }
  bool is_zero() const { return is_uniform() && (value_ == 0 || area_.empty()); }
  float value() const { return value_; }  // Of a uniform plane.
  bool same_as(const Plane& other) const;
  std::size_t bytes() const;

  // Of a dense plane: the sample at (x, y), and the floats from one row to the next.
  float* at(int x, int y) const { return samples_.get() + (y - area_.y) * stride_ + (x - area_.x); }
  float* row(int y) const { return at(area_.x, y); }
  std::ptrdiff_t stride() const { return stride_; }

  // Of any plane, anywhere. Slow.
  float sample(int x, int y) const;

 private:
  Rect area_;
  float value_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::shared_ptr<float> samples_;
};

using Planes = std::vector<Plane>;

// The sum of the parts over an area, added in the order given.
Plane sum_over(std::span<const Plane> parts, Rect area);

// sum_over() for each of the `count` planes of the parts. Planes that are the same in every part
// are the same in the sum.
Planes sum_each(std::span<const Planes> parts, std::size_t count, Rect area);

// A dense plane with the same area and values: the plane itself where it is dense already.
Plane as_dense(const Plane& plane);

// The index of the first of the planes that is the same as planes[index].
std::size_t first_alike(std::span<const Plane> planes, std::size_t index);

// The memory that the planes hold between them.
std::size_t bytes_of(std::span<const Plane> planes);
std::size_t bytes_of(std::span<const Planes> lists);

// transform(plane) for each plane, called once for planes that are the same.
template <class Transform>
Planes map_planes(std::span<const Plane> planes, const Transform& transform) {
  Planes results(planes.size());
  for (std::size_t i = 0; i < planes.size(); ++i) {
    const std::size_t first = first_alike(planes, i);
    results[i] = first < i ? results[first] : transform(planes[i]);
  }
  return results;
}

}  // namespace bokeh
