// Statistics of scattered pixels over wide windows, gathered in small square cells.
#pragma once

#include <type_traits>
#include <vector>

#include "core/plane/rect.h"

namespace bokeh::depth {

inline constexpr int cell_level = 3;
inline constexpr int cell_side = 1 << cell_level;

// A value for each cell of a grid that is fixed to the image.
template <class Value>
class Cells {
 public:
  // It has the cells that at() needs for all of these pixels.
  explicit Cells(Rect pixels)
      : pixels_(pixels),
        cells_(grow(at_level(pixels, cell_level), {1, 1})),
        values_(cells_.count()) {}

  Value& of_pixel(int x, int y) { return values_[index(x >> cell_level, y >> cell_level)]; }
  const Value& of_pixel(int x, int y) const {
    return values_[index(x >> cell_level, y >> cell_level)];
  }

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
    Cells<std::invoke_result_t<Function, const Value&>> results(pixels_);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (!values_[i].empty()) {
        results.values_[i] = function(values_[i]);
      }
    }
    return results;
  }

  // member(value) at a pixel, interpolated between the centres of the four cells around it.
  template <class Member>
  Member at(int x, int y, Member Value::*member) const {
    const int left = (x - cell_side / 2) >> cell_level;
    const int top = (y - cell_side / 2) >> cell_level;
    const auto part = [](int pixel) {
      return (static_cast<float>((pixel - cell_side / 2) & (cell_side - 1)) + 0.5F) / cell_side;
    };
    const auto along_row = [&](int row) {
      const Value* const pair = &values_[index(left, row)];
      return pair[0].*member + part(x) * (pair[1].*member - pair[0].*member);
    };
    const Member upper = along_row(top);
    return upper + part(y) * (along_row(top + 1) - upper);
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
  Rect cells_;
  std::vector<Value> values_;
};

}  // namespace bokeh::depth
