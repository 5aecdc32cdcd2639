#include "ui/preview/view.h"

#include <algorithm>
#include <cmath>

namespace bokeh {
namespace {

constexpr double largest_zoom = 8;

// Where the image starts along one axis of the window: in the middle if it is the smaller.
int start_in_window(int image, int window, double centre) {
  if (image <= window) {
    return (window - image) / 2;
  }
  return std::clamp(static_cast<int>(std::lround(window / 2.0 - centre * image)), window - image,
                    0);
}

}  // namespace

int screen_factor(double zoom) {
  return static_cast<int>(std::exp2(std::max(0.0, std::floor(-std::log2(zoom)))));
}

Size zoomed(Size image, double zoom) {
  return {std::max(1, static_cast<int>(std::lround(image.width * zoom))),
          std::max(1, static_cast<int>(std::lround(image.height * zoom)))};
}

double Viewport::fitting_zoom() const {
  return std::min({1.0, static_cast<double>(window_.width) / image_.width,
                   static_cast<double>(window_.height) / image_.height});
}

void Viewport::zoom_to(double zoom) {
  zoom_ = zoom > fitting_zoom() ? std::min(zoom, largest_zoom) : 0;
}

void Viewport::zoom_around(double zoom, int x, int y) {
  const Place fixed = place_at(x, y);
  zoom_to(zoom);
  const Rect image = image_in_window();
  centre_ = {fixed.x + (window_.width / 2.0 - x) / image.width,
             fixed.y + (window_.height / 2.0 - y) / image.height};
}

void Viewport::zoom_in(int x, int y) {
  zoom_around(std::exp2(std::floor(std::log2(zoom())) + 1), x, y);
}

void Viewport::zoom_out(int x, int y) {
  zoom_around(std::exp2(std::ceil(std::log2(zoom())) - 1), x, y);
}

void Viewport::pan(int dx, int dy) {
  centre_ = place_at(window_.width / 2.0 - dx, window_.height / 2.0 - dy);
}

Rect Viewport::image_in_window() const {
  const auto [width, height] = zoomed(image_, zoom());
  return {start_in_window(width, window_.width, centre_.x),
          start_in_window(height, window_.height, centre_.y), width, height};
}

View Viewport::view() const {
  const Rect image = image_in_window();
  const Rect shown = intersect(image, {0, 0, window_.width, window_.height});
  return {zoom(), shift(shown, -image.x, -image.y)};
}

Place Viewport::place_at(double x, double y) const {
  const Rect image = image_in_window();
  return {(x - image.x) / image.width, (y - image.y) / image.height};
}

}  // namespace bokeh
