// Statistics of scattered pixels over wide windows, gathered in small square cells.
#pragma once

#include <type_traits>
#include <vector>

#include "core/plane/rect.h"

namespace bokeh::depth {

// A value for each sample of a level of the image's pyramid.
template <class Value>
class Cells {
 public:
  // It has the cells that around() needs for all of these pixels.
  Cells(Rect pixels, int level)
      : pixels_(pixels),
        level_(level),
        cells_(grow(at_level(pixels, level), {1, 1})),
        values_(cells_.count()) {}

  Value& of_pixel(int x, int y) { return values_[index(x >> level_, y >> level_)]; }
  const Value& of_pixel(int x, int y) const { return values_[index(x >> level_, y >> level_)]; }

  // Makes each value the sum, by +=, of those within `reach` cells along x and y. Values that are
  // empty() add nothing.
  void widen(int reach) {
    for (const bool across : {true, false}) {
      std::vector<Value> sums(values_.size());
      for (int y = cells_.y; y < cells_.bottom(); ++y) {
        for (int x = cells_.x; x < cells_.right(); ++x) {
          spread(x, y, across ? Size{reach, 0} : Size{0, reach}, sums);
        }
      }
      values_.swap(sums);
    }
  }

  // The cells of function(value), which is left out for empty values.
  template <class Function>
  auto map(const Function& function) const {
    Cells<std::invoke_result_t<Function, const Value&>> results(pixels_, level_);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (!values_[i].empty()) {
        results.values_[i] = function(values_[i]);
      }
    }
    return results;
  }

  // A function that gives any member of the value at a pixel, interpolated between the centres of
  // the four cells around it.
  auto around(int x, int y) const {
    const int side = 1 << level_;
    const auto part = [side](int pixel) {
      return (static_cast<float>((pixel - side / 2) & (side - 1)) + 0.5F) /
             static_cast<float>(side);
    };
    const Value* const upper = &of_pixel(x - side / 2, y - side / 2);
    return [upper, lower = upper + cells_.width, across = part(x), down = part(y)](auto member) {
      const auto above = upper[0].*member + across * (upper[1].*member - upper[0].*member);
      const auto below = lower[0].*member + across * (lower[1].*member - lower[0].*member);
      return above + down * (below - above);
    };
  }

 private:
  template <class>
  friend class Cells;

  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y - cells_.y) * cells_.width + (x - cells_.x);
  }

  void spread(int x, int y, Size reach, std::vector<Value>& sums) const {
    const Value& value = values_[index(x, y)];
    const Rect window = value.empty() ? Rect{} : intersect(grow({x, y, 1, 1}, reach), cells_);
    for (int row = window.y; row < window.bottom(); ++row) {
      for (int column = window.x; column < window.right(); ++column) {
        sums[index(column, row)] += value;
      }
    }
  }

  Rect pixels_;
  int level_;
  Rect cells_;
  std::vector<Value> values_;
};

}  // namespace bokeh::depth
