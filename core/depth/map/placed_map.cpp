#include "core/depth/map/placed_map.h"

#include <algorithm>
#include <cmath>

#include "core/plane/stretch.h"

namespace bokeh::depth {
namespace {

int at_least_one(double length) {
  return std::max(1, static_cast<int>(std::lround(length)));
}

}  // namespace

Size PlacedMap::picture_in(Size layer) const {
  const Affine to_layer = from_layer.inverse();
  return {at_least_one(std::hypot(to_layer.xx * layer.width, to_layer.yx * layer.height)),
          at_least_one(std::hypot(to_layer.xy * layer.width, to_layer.yy * layer.height))};
}

double PlacedMap::size_scale(Size layer) const {
  const Size picture = picture_in(layer);
  return std::min(
      1.0 * std::min(picture.width, picture.height) / std::min(layer.width, layer.height),
      largest_zoom);
}

// After a mere crop, each pixel gets to the last bit what it had before.
Plane PlacedMap::read(Rect layer, Rect area) const {
  if (from_layer.xy != 0 || from_layer.yx != 0) {
    return warped(disparity, from_layer, layer, area);
  }
  const auto [width, height] = picture_in({layer.width, layer.height});
  const Rect picture{layer.x - static_cast<int>(std::lround(from_layer.x0 * width)),
                     layer.y - static_cast<int>(std::lround(from_layer.y0 * height)), width,
                     height};
  return Stretch{disparity.area(), picture}.apply(disparity, area);
}

PlacedMap PlacedMap::over_layer(Size layer) const {
  if (from_layer == Affine()) {
    return *this;
  }
  const Size picture = picture_in(layer);
  const Size size{at_least_one(1.0 * disparity.area().width * layer.width / picture.width),
                  at_least_one(1.0 * disparity.area().height * layer.height / picture.height)};
  return {warped(disparity, from_layer, size),
          moved(strokes, from_layer.inverse(), size_scale(layer))};
}

}  // namespace bokeh::depth
