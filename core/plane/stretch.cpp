#include "core/plane/stretch.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace bokeh {
namespace {

// The two samples of the source that one of the result lies between, along one axis.
struct Between {
  int first = 0;
  int second = 0;
  float share = 0;  // Of the second.
};

Between place_of(int index, int length, int source_start, int source_length) {
  const double at =
      std::clamp((index + 0.5) * source_length / length - 0.5, 0.0, source_length - 1.0);
  const int first = static_cast<int>(at);
  return {source_start + first, source_start + std::min(first + 1, source_length - 1),
          static_cast<float>(at - first)};
}

}  // namespace

Rect Stretch::sources_of(Rect area) const {
  return between(place_of(area.x - to.x, to.width, from.x, from.width).first,
                 place_of(area.y - to.y, to.height, from.y, from.height).first,
                 place_of(area.right() - 1 - to.x, to.width, from.x, from.width).second + 1,
                 place_of(area.bottom() - 1 - to.y, to.height, from.y, from.height).second + 1);
}

// Stretching along a row is the dearer step, so it is done once for each row of the source.
Plane Stretch::apply(const Plane& source, Rect area) const {
  std::vector<Between> columns(area.width);
  for (int x = 0; x < area.width; ++x) {
    columns[x] = place_of(area.x + x - to.x, to.width, from.x - source.area().x, from.width);
  }
  // Two neighbouring rows of the source, stretched. Each is kept in the place of its parity.
  const Plane rows = Plane::dense({0, 0, area.width, 2});
  std::array<std::optional<int>, 2> kept;
  const auto stretched_row = [&](int y) {
    float* const row = rows.row(y & 1);
    if (std::exchange(kept[y & 1], y) != y) {
      std::ranges::transform(columns, row, [own = source.row(y)](const Between& column) {
        return own[column.first] + column.share * (own[column.second] - own[column.first]);
      });
    }
    return row;
  };
  Plane result = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const Between row = place_of(y - to.y, to.height, from.y, from.height);
    const float* const upper = stretched_row(row.first);
    std::transform(upper, upper + area.width, stretched_row(row.second), result.row(y),
                   [share = row.share](float a, float b) { return a + share * (b - a); });
  }
  return result;
}

}  // namespace bokeh
