// Finds the pixels of an outline that lie around one of them.
#pragma once

#include <span>
#include <vector>

#include "core/depth/field.h"

namespace bokeh::depth {

class OutlineIndex {
 public:
  // The windows are 7 pixels wide.
  static constexpr int reach = 3;

  // The pixels come row by row, and lie in the area.
  OutlineIndex(std::span<const OutlinePixel> pixels, Rect area)
      : area_(area), before_(area.count() + 1) {
    auto next = before_.begin();
    int count = 0;
    for (const OutlinePixel& pixel : pixels) {
      const auto end = before_.begin() + offset(pixel.x, pixel.y) + 1;
      std::fill(next, end, count++);
      next = end;
    }
    std::fill(next, before_.end(), count);
  }

  // Calls visit(index) for each pixel in the window around one, itself included.
  template <class Visit>
  void around(const OutlinePixel& centre, const Visit& visit, int distance = reach) const {
    const Rect window = intersect(grow({centre.x, centre.y, 1, 1}, {distance, distance}), area_);
    for (int y = window.y; y < window.bottom(); ++y) {
      const int end = before_[offset(window.right(), y)];
      for (int i = before_[offset(window.x, y)]; i < end; ++i) {
        visit(i);
      }
    }
  }

 private:
  std::ptrdiff_t offset(int x, int y) const {
    return std::ptrdiff_t{y - area_.y} * area_.width + (x - area_.x);
  }

  Rect area_;
  std::vector<int> before_;  // For each pixel of the area, how many of the outline come before it.
};

}  // namespace bokeh::depth
