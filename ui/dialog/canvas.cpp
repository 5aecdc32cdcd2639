#include "ui/dialog/canvas.h"

#include <gdk/gdkkeysyms.h>

#include <utility>

#include "glue/owned.h"
#include "ui/dialog/guides.h"
#include "ui/dialog/signals.h"

namespace bokeh {
namespace {

constexpr Size smallest_size{360, 240};
constexpr guchar surround = 48;  // A neutral dark grey, which leaves the picture's tones alone.

GdkPoint point_at(double x, double y) {
  return {static_cast<int>(x), static_cast<int>(y)};
}

}  // namespace

Canvas::Canvas(Size image, Listener listener)
    : listener_(std::move(listener)), viewport_(image), area_(gimp_preview_area_new()) {
  const Owned<GimpColorConfig> colours(gimp_get_color_configuration());
  gimp_preview_area_set_color_config(GIMP_PREVIEW_AREA(area_), colours.get());
  g_object_set(area_, "check-size", gimp_check_size(), "check-type", gimp_check_type(), nullptr);
  gtk_widget_set_size_request(area_, smallest_size.width, smallest_size.height);
  gtk_widget_add_events(area_, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                   GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK |
                                   GDK_SCROLL_MASK);
  on_signal(area_, "size-allocate", [this] { resize(); });
  on_draw(area_, [this](cairo_t* canvas) { draw(canvas); });
  // The key's release may go to another window.
  on_event(area_, "leave-notify-event", [this](const GdkEvent&) {
    is_space_held_ = false;
    point_to(std::nullopt);
  });
  on_event(area_, "button-press-event", [this](const GdkEvent& event) { press(event.button); });
  on_event(area_, "motion-notify-event", [this](const GdkEvent& event) {
    move({event.motion.x, event.motion.y});
  });
  on_event(area_, "button-release-event", [this](const GdkEvent& event) { release(event.button); });
  on_event(area_, "scroll-event", [this](const GdkEvent& event) { scroll(event.scroll); });
}

void Canvas::show(Frame frame) {
  if (frame.after) {
    frame_ = std::move(frame);
    paint();
  }
}

void Canvas::show_original(bool original) {
  original_ = original;
  paint();
}

void Canvas::fit() {
  viewport_.fit();
  follow_viewport();
}

void Canvas::zoom_to_pixels() {
  viewport_.zoom_to(1);
  follow_viewport();
}

void Canvas::zoom_in() {
  viewport_.zoom_in(size_.width / 2, size_.height / 2);
  follow_viewport();
}

void Canvas::zoom_out() {
  viewport_.zoom_out(size_.width / 2, size_.height / 2);
  follow_viewport();
}

void Canvas::resize() {
  GtkAllocation allocation;
  gtk_widget_get_allocation(area_, &allocation);
  size_ = {allocation.width, allocation.height};
  viewport_.resize(size_);
  follow_viewport();
}

void Canvas::follow_viewport() {
  if (std::exchange(view_, viewport_.view()) != viewport_.view()) {
    listener_.view_changed();
  }
  paint();
}

// The last picture stays until the next one comes, and moves along while the image is panned.
void Canvas::paint() {
  auto* area = GIMP_PREVIEW_AREA(area_);
  gimp_preview_area_fill(area, 0, 0, size_.width, size_.height, surround, surround, surround);
  if (!frame_.after) {
    return;
  }
  const Rect image = viewport_.image_in_window();
  Rect place = shift(frame_.view.area, image.x, image.y);
  if (frame_.view.zoom != view_.zoom) {
    place.x = (size_.width - place.width) / 2;
    place.y = (size_.height - place.height) / 2;
  }
  gimp_preview_area_draw(area, place.x, place.y, place.width, place.height, GIMP_RGBA_IMAGE,
                         (original_ ? frame_.before : frame_.after)->data(), 4 * place.width);
}

void Canvas::draw(cairo_t* canvas) const {
  listener_.draw_over(canvas, viewport_.image_in_window());
  if (brush_ && pointer_ && !is_space_held_) {
    draw_brush(canvas, *pointer_, *brush_ * view_.zoom);
  }
}

void Canvas::redraw_brush() const {
  if (brush_ && pointer_) {
    constexpr int line = 4;
    const int reach = static_cast<int>(*brush_ * view_.zoom) + line;
    const GdkPoint at = point_at(pointer_->x, pointer_->y);
    gtk_widget_queue_draw_area(area_, at.x - reach, at.y - reach, 2 * reach, 2 * reach);
  }
}

void Canvas::set_brush(std::optional<double> radius) {
  if (std::exchange(brush_, radius) != radius) {
    gtk_widget_queue_draw(area_);
    show_cursor();
  }
}

void Canvas::point_to(std::optional<Point> pointer) {
  redraw_brush();
  pointer_ = pointer;
  redraw_brush();
  show_cursor();
}

void Canvas::show_cursor() {
  if (!pointer_) {
    return;
  }
  const bool moves =
      is_space_held_ || (!brush_ && listener_.grip_at(*pointer_, viewport_.image_in_window()));
  const Cursor cursor = moves ? Cursor::move : brush_ ? Cursor::cross : Cursor::plain;
  if (std::exchange(cursor_, cursor) != cursor) {
    set_cursor(area_, cursor);
  }
}

bool Canvas::take_key(const GdkEventKey& key) {
  const bool is_press = key.type == GDK_KEY_PRESS;
  const bool zooms_in = key.keyval == GDK_KEY_plus || key.keyval == GDK_KEY_KP_Add;
  const bool zooms_out = key.keyval == GDK_KEY_minus || key.keyval == GDK_KEY_KP_Subtract;
  if (!pointer_ || (key.keyval != GDK_KEY_space && !zooms_in && !zooms_out)) {
    return false;
  }
  if (key.keyval == GDK_KEY_space) {
    is_space_held_ = is_press;
    point_to(pointer_);
  } else if (is_press) {
    zoom_at(*pointer_, zooms_in);
  }
  return true;
}

// A double click sends a third press, and a second button may come during a drag.
void Canvas::press(const GdkEventButton& event) {
  if (event.type != GDK_BUTTON_PRESS || (press_ && press_->button != event.button)) {
    return;
  }
  // The keys that pan and paint would otherwise be typed into a field.
  gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(area_)), nullptr);
  press_ = Press{event.button, point_at(event.x, event.y), is_space_held_};
  if (event.button != 1 || is_space_held_) {
    return;
  }
  if (brush_) {
    press_->paints = true;
    listener_.begin_stroke(viewport_.place_at(event.x, event.y),
                           (event.state & GDK_SHIFT_MASK) != 0);
  } else {
    press_->grip = listener_.grip_at({event.x, event.y}, viewport_.image_in_window());
  }
}

void Canvas::move(Point pointer) {
  const GdkPoint now = point_at(pointer.x, pointer.y);
  const GdkPoint last = pointer_ ? point_at(pointer_->x, pointer_->y) : now;
  point_to(pointer);
  if (!press_) {
    if (is_space_held_) {
      viewport_.pan(now.x - last.x, now.y - last.y);
      follow_viewport();
    }
  } else if (press_->paints) {
    listener_.extend_stroke(viewport_.place_at(pointer.x, pointer.y));
  } else if (press_->grip) {
    press_->dragged = true;
    listener_.drag_grip(*press_->grip, pointer, viewport_.image_in_window());
  } else if (press_->dragged || gtk_drag_check_threshold(area_, press_->last.x, press_->last.y,
                                                         now.x, now.y) != FALSE) {
    viewport_.pan(now.x - press_->last.x, now.y - press_->last.y);
    press_ = Press{press_->button, now, true};
    follow_viewport();
  }
}

void Canvas::release(const GdkEventButton& event) {
  if (!press_ || press_->button != event.button) {
    return;
  }
  // A quick drag may come without any motion event, and must not be taken for a click.
  if (const GdkPoint now = point_at(event.x, event.y);
      now.x != press_->last.x || now.y != press_->last.y) {
    move({event.x, event.y});
  }
  const Press ended = *press_;
  press_.reset();
  const Place place = viewport_.place_at(event.x, event.y);
  if (ended.paints) {
    listener_.end_stroke(place);
  } else if (!ended.dragged && event.button == 1) {
    listener_.clicked(place, (event.state & GDK_SHIFT_MASK) != 0);
  }
}

void Canvas::zoom_at(Point pointer, bool inwards) {
  const GdkPoint at = point_at(pointer.x, pointer.y);
  if (inwards) {
    viewport_.zoom_in(at.x, at.y);
  } else {
    viewport_.zoom_out(at.x, at.y);
  }
  follow_viewport();
}

void Canvas::scroll(const GdkEventScroll& event) {
  if (event.direction == GDK_SCROLL_UP || event.direction == GDK_SCROLL_DOWN) {
    zoom_at({event.x, event.y}, event.direction == GDK_SCROLL_UP);
  }
}

}  // namespace bokeh
