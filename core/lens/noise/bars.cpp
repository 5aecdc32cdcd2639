#include "core/lens/noise/bars.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace bokeh {
namespace {

// A bar takes at most this share of the image, and is looked at in about so many lines.
constexpr double widest_bar = 0.35;
constexpr int most_lines = 128;
// Of a line's pixels, the share that are as their neighbours: at least the first in an empty line
// of a bar, and the second in a line of its caption. Noise of one level leaves less than that.
constexpr double empty_share = 0.9;
constexpr double caption_share = 0.3;
// A third of an 8-bit level, in the square roots of linear values.
constexpr float same_within = 0.3F / 255;

double flat_share(const Reader& read, const Image& image, Rect line) {
  std::vector<float> pixels(line.count() * image.channels());
  read(line, pixels.data());
  // This is |√a − √b| < same_within, for values that are close.
  const auto is_same = [](float a, float b) {
    return (a - b) * (a - b) <= 2 * same_within * same_within * std::abs(a + b);
  };
  const std::ptrdiff_t step = image.channels();
  int flat = 0;
  for (auto pixel = pixels.begin(); pixels.end() - pixel >= 3 * step; pixel += step) {
    flat += std::equal(pixel, pixel + 2 * step, pixel + step, is_same) ? 1 : 0;
  }
  return flat / static_cast<double>(line.count());
}

// `line` lies along one side, and the image has this length in the direction inwards. A bar ends
// with its last empty line.
int width_of_bar(const Reader& read, const Image& image, Rect line, Size inwards, int length) {
  const auto share_at = [&](int distance) {
    return flat_share(read, image,
                      shift(line, distance * inwards.width, distance * inwards.height));
  };
  const auto widest = static_cast<int>(widest_bar * length);
  const int stride = std::max(widest / most_lines, 1);
  int width = 0;
  for (int distance = 0; distance < widest; distance += stride) {
    const double share = share_at(distance);
    if (share < caption_share || (distance == 0 && share < empty_share)) {
      break;
    }
    width = share >= empty_share ? distance + 1 : width;
  }
  while (width > 0 && width < widest && share_at(width) >= empty_share) {
    ++width;
  }
  return width;
}

}  // namespace

Rect inside_bars(const Reader& read, const Image& image) {
  const int width = image.bounds.width;
  const int height = image.bounds.height;
  if (image.bounds.empty()) {
    return image.bounds;
  }
  return between(width_of_bar(read, image, {0, 0, 1, height}, {1, 0}, width),
                 width_of_bar(read, image, {0, 0, width, 1}, {0, 1}, height),
                 width - width_of_bar(read, image, {width - 1, 0, 1, height}, {-1, 0}, width),
                 height - width_of_bar(read, image, {0, height - 1, width, 1}, {0, -1}, height));
}

}  // namespace bokeh
