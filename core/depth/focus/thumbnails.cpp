#include "core/depth/focus/thumbnails.h"

#include <algorithm>
#include <cmath>

#include "core/depth/scene/photo.h"

namespace bokeh::depth {
namespace {

constexpr double longest_side = 256;

}  // namespace

Thumbnails make_thumbnails(const Host& host, const Image& image, const ReadDepth& read_depth) {
  const Rect frame = layer_of(image);
  const double scale = std::min(1.0, longest_side / std::max(frame.width, frame.height));
  const auto scaled = [scale](int length) {
    return std::max(1, static_cast<int>(std::lround(scale * length)));
  };
  const Rect area{0, 0, scaled(frame.width), scaled(frame.height)};
  const auto column = [&](double x) {
    return frame.x + static_cast<int>(x * frame.width / area.width);
  };

  Thumbnails small{Plane::dense(area), Plane::dense(area)};
  host.workers(area.height, [&](std::size_t row) {
    const auto y = static_cast<int>(row);
    const Rect line{frame.x, frame.y + static_cast<int>((y + 0.5) * frame.height / area.height),
                    frame.width, 1};
    const Plane depth = read_depth(line);
    // A host would have to draw all of an unbounded image between its frame and a request.
    const Reader black = [&](Rect part, float* pixels) {
      std::fill_n(pixels, part.count() * image.channels(), 0.F);
    };
    const Photo photo = Photo::read(image.bounded ? host.read : black, image, Edges::ignore, line);
    for (int x = 0; x < area.width; ++x) {
      // Depths are not averaged, since that would make up surfaces at the outlines.
      *small.depth.at(x, y) = depth.sample(column(x + 0.5), line.y);
      float sum = 0;
      for (int i = column(x); i < column(x + 1) && photo.is_finite(); ++i) {
        sum += std::clamp(brightest_of(photo.at(i, line.y)), 0.F, 1.F);
      }
      *small.brightness.at(x, y) = std::sqrt(sum / static_cast<float>(column(x + 1) - column(x)));
    }
  });
  return small;
}

}  // namespace bokeh::depth
