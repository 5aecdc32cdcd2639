// The part of the dialog that shows the preview's pictures, and is zoomed, panned, clicked and
// painted on.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <optional>

#include "ui/dialog/toolkit.h"
#include "ui/preview/grips.h"
#include "ui/preview/renderer.h"

namespace bokeh {

class Canvas {
 public:
  struct Listener {
    std::function<void()> view_changed;
    std::function<void(Place, bool with_shift)> clicked;
    // `image` is where the whole image lies on the canvas.
    std::function<std::optional<Grip>(Point, Rect image)> grip_at;
    std::function<void(Grip, Point, Rect image)> drag_grip;
    std::function<void(cairo_t*, Rect image)> draw_over;
    std::function<void(Place, bool with_shift)> begin_stroke;
    std::function<void(Place)> extend_stroke;
    std::function<void(Place)> end_stroke;
  };

  Canvas(Size image, Listener listener);
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;

  GtkWidget* widget() const { return area_; }
  // Empty until the canvas has a size.
  const View& view() const { return view_; }

  void show(Frame frame);
  void show_original(bool original);
  // While there is a radius, in the image's pixels, the first button paints.
  void set_brush(std::optional<double> radius);
  // Space pans while it is held, and + and - zoom. False for other keys, or if the pointer is
  // elsewhere.
  bool take_key(const GdkEventKey& key);

  void fit();
  void zoom_to_pixels();
  void zoom_in();
  void zoom_out();

 private:
  struct Press {
    guint button;
    GdkPoint last;
    bool dragged = false;
    bool paints = false;
    std::optional<Grip> grip = {};  // With neither of these two, a drag pans.
  };

  void resize();
  void follow_viewport();
  void paint();
  void press(const GdkEventButton& event);
  void show_cursor();
  void redraw_brush() const;
  void point_to(std::optional<Point> pointer);
  void draw(cairo_t* canvas) const;
  void move(Point pointer);
  void release(const GdkEventButton& event);
  void zoom_at(Point pointer, bool inwards);
  void scroll(const GdkEventScroll& event);

  Listener listener_;
  Viewport viewport_;
  View view_;
  GtkWidget* area_;
  Size size_;
  Frame frame_;
  bool original_ = false;
  Cursor cursor_ = Cursor::plain;
  std::optional<double> brush_;
  std::optional<Point> pointer_;  // Nothing while it is elsewhere.
  bool is_space_held_ = false;
  std::optional<Press> press_;
};

}  // namespace bokeh
