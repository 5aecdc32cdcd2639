#include "tests/depth/scenes.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bokeh::test {

double largest_over(Rect area, const PerPixel& measure) {
  double largest = -std::numeric_limits<double>::infinity();
  for_each_pixel(area, [&](int x, int y) {
    const double value = measure(x, y);
    largest =
        std::isnan(value) ? std::numeric_limits<double>::infinity() : std::max(largest, value);
  });
  return largest;
}

Picture depth_of_field(const Picture& input, const Picture& map, const Properties& properties) {
  return Graph(depth_operation, properties).input(input).map(map).render();
}

Picture tilt_shift(const Picture& input, const Properties& properties) {
  return apply(tilt_operation, input, properties);
}

Picture blurred_row_by_row(const Picture& input, const std::function<double(int y)>& radius) {
  Picture result(input.area, input.colours);
  Graph graph("bokeh:blur", {"highlight-gain=0"});
  graph.input(input);
  for (int y = input.area.y; y < input.area.bottom(); ++y) {
    graph.set({radius_of(radius(y))});
    const Picture row = graph.render({input.area.x, y, input.area.width, 1});
    result.write(row.area, row.pixels.data());
  }
  return result;
}

}  // namespace bokeh::test
