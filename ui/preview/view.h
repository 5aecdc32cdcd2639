// Which part of an image a window shows, and how large.
#pragma once

#include "core/plane/affine.h"
#include "core/plane/rect.h"

namespace bokeh {

struct View {
  double zoom = 1;  // Screen pixels for each image pixel.
  Rect area;        // Of the zoomed image, in screen pixels.

  bool operator==(const View&) const = default;
};

// The largest power of two by which an image can shrink and still fill a screen at this zoom.
int screen_factor(double zoom);

Size zoomed(Size image, double zoom);

// A window onto an image, which can be zoomed and panned. It starts out fitted.
class Viewport {
 public:
  explicit Viewport(Size image) : image_(image) {}

  void resize(Size window) { window_ = window; }
  // Shows the whole image, at no more than 1:1, and keeps doing so when the window is resized.
  void fit() { zoom_ = 0; }
  void zoom_to(double zoom);
  // To the next power of two. The image stays put under (x, y) of the window.
  void zoom_in(int x, int y);
  void zoom_out(int x, int y);
  // Moves the image by screen pixels.
  void pan(int dx, int dy);

  Size image() const { return image_; }
  bool is_fitted() const { return zoom_ == 0; }
  View view() const;
  // The whole zoomed image, in the window's coordinates.
  Rect image_in_window() const;
  Place place_at(double x, double y) const;

 private:
  double fitting_zoom() const;
  double zoom() const { return is_fitted() ? fitting_zoom() : zoom_; }
  void zoom_around(double zoom, int x, int y);

  Size image_;
  Size window_{1, 1};
  double zoom_ = 0;  // 0 while fitted.
  Place centre_;
};

}  // namespace bokeh
