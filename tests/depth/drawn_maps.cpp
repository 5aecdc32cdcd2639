#include "tests/depth/drawn_maps.h"

#include <algorithm>
#include <cmath>

namespace bokeh::test {

Picture map_of(Rect area, const PerPixel& depth) {
  Picture map(area, 1);
  for_each_pixel(area, [&](int x, int y) { map.set(x, y, {depth(x, y), 1}); });
  return map;
}

Picture slopes_and_outlines(Rect area) {
  return map_of(area, [area](int x, int y) {
    const double u = (x - area.x + 0.5) / area.width;
    const double v = (y - area.y + 0.5) / area.height;
    const double behind = u > 0.15 && u < 0.5 && v > 0.3 && v < 0.8 ? 0.6 + 0.1 * u : 0.7 * v;
    const double from_rim =
        std::hypot((u - 0.6) * area.width, (v - 0.55) * area.height) - 0.25 * area.height;
    return static_cast<float>(std::lerp(behind, 0.95, std::clamp(0.5 - from_rim / 4, 0.0, 1.0)));
  });
}

}  // namespace bokeh::test
