// The part of the dialog that shows the preview's pictures, and is zoomed, panned and clicked.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <optional>

#include "ui/preview/grips.h"
#include "ui/preview/renderer.h"

namespace bokeh {

class Canvas {
 public:
  struct Listener {
    std::function<void()> view_changed;
    std::function<void(Place)> clicked;
    // `image` is where the whole image lies on the canvas.
    std::function<std::optional<Grip>(Point, Rect image)> grip_at;
    std::function<void(Grip, Point, Rect image)> drag_grip;
    std::function<void(cairo_t*, Rect image)> draw_over;
  };

  Canvas(Size image, Listener listener);
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;

  GtkWidget* widget() const { return area_; }
  // Empty until the canvas has a size.
  const View& view() const { return view_; }

  void show(Frame frame);
  void show_original(bool original);

  void fit();
  void zoom_to_pixels();
  void zoom_in();
  void zoom_out();

 private:
  struct Press {
    GdkPoint last;
    bool dragged;
    std::optional<Grip> grip;  // Without one, a drag pans.
  };

  void resize();
  void follow_viewport();
  void paint();
  void press(const GdkEventButton& event);
  void show_grip(bool is_on_grip);
  void move(Point pointer);
  void release(const GdkEventButton& event);
  void scroll(const GdkEventScroll& event);

  Listener listener_;
  Viewport viewport_;
  View view_;
  GtkWidget* area_;
  Size size_;
  Frame frame_;
  bool original_ = false;
  bool is_on_grip_ = false;
  std::optional<Press> press_;
};

}  // namespace bokeh
