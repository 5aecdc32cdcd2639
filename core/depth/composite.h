// Lays blurred slices behind each other.
//
// Of the rays from a pixel that no nearer slice has stopped, a slice stops the share
// blur(cover) / blur(room). Behind an outline the room is filled in up to 1, and that is "over".
// Within one surface the room is just what the nearer slices left, and they add up.
#pragma once

#include <cstddef>
#include <span>

#include "core/plane/plane.h"

namespace bokeh::depth {

class Composite {
 public:
  // For the `planes` that divide() takes.
  Composite(Rect area, std::size_t planes);

  // Around the pixels where something further back can still show.
  Rect open() const { return open_; }

  // `slice` is those planes and then the room, over a part of open(). A room counts as at least
  // `least_room`.
  void add_behind(std::span<const Plane> slice, float least_room);

  // Where next to no light has arrived, the pixel's own takes its place.
  bool has_dark_pixels() const;
  void make_up_with(std::span<const Plane> own);

  const Planes& sums() const { return sums_; }

 private:
  void shrink_open();

  Planes sums_;
  Plane unstopped_;
  Rect open_;
};

}  // namespace bokeh::depth
