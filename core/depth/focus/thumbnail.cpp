#include "core/depth/focus/thumbnail.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bokeh::depth {
namespace {

constexpr double longest_side = 256;

float median_of(const std::array<float, 3>& three) {
  const auto [a, b, c] = three;
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

}  // namespace

// Each sample is the median of three rows' medians of three pixels. A mean would make up surfaces
// at the outlines, and a single pixel would hit or miss a twig by chance.
Plane make_thumbnail(const Workers& workers, Rect frame, const ReadDepth& read_depth) {
  const double scale = std::min(1.0, longest_side / std::max(frame.width, frame.height));
  const auto scaled = [scale](int length) {
    return std::max(1, static_cast<int>(std::lround(scale * length)));
  };
  const Rect area{0, 0, scaled(frame.width), scaled(frame.height)};
  const auto place = [](int sample, int third, int samples, int pixels) {
    return static_cast<int>((sample + (third + 0.5) / 3) * pixels / samples);
  };

  Plane small = Plane::dense(area);
  workers(area.height, [&](std::size_t row) {
    const auto y = static_cast<int>(row);
    std::vector<std::array<float, 3>> medians(area.width);
    for (int j = 0; j < 3; ++j) {
      const int line = frame.y + place(y, j, area.height, frame.height);
      const Plane depth = read_depth({frame.x, line, frame.width, 1});
      for (int x = 0; x < area.width; ++x) {
        const auto at = [&](int i) {
          return depth.sample(frame.x + place(x, i, area.width, frame.width), line);
        };
        medians[x][j] = median_of({at(0), at(1), at(2)});
      }
    }
    std::ranges::transform(medians, small.row(y), median_of);
  });
  return small;
}

}  // namespace bokeh::depth
