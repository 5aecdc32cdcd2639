#include "core/plane/stretch.h"

#include <algorithm>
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

Plane Stretch::apply(const Plane& source, Rect area) const {
  const Rect part = sources_of(area);
  std::vector<Between> columns(area.width);
  for (int x = 0; x < area.width; ++x) {
    columns[x] = place_of(area.x + x - to.x, to.width, from.x - part.x, from.width);
  }
  Plane result = Plane::dense(area);
  std::vector<float> blend(part.width);
  for (int y = area.y; y < area.bottom(); ++y) {
    const Between row = place_of(y - to.y, to.height, from.y, from.height);
    const float* const upper = source.at(part.x, row.first);
    const float* const lower = source.at(part.x, row.second);
    for (int x = 0; x < part.width; ++x) {
      blend[x] = upper[x] + row.share * (lower[x] - upper[x]);
    }
    float* out = result.row(y);
    for (const Between& column : columns) {
      *out++ = blend[column.first] + column.share * (blend[column.second] - blend[column.first]);
    }
  }
  return result;
}

}  // namespace bokeh
