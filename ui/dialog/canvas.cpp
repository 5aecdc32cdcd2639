#include "ui/dialog/canvas.h"

#include <utility>

#include "glue/owned.h"
#include "ui/dialog/signals.h"
#include "ui/dialog/toolkit.h"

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
                                   GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK);
  on_signal(area_, "size-allocate", [this] { resize(); });
  on_draw(area_,
          [this](cairo_t* canvas) { listener_.draw_over(canvas, viewport_.image_in_window()); });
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

void Canvas::press(const GdkEventButton& event) {
  press_ =
      Press{point_at(event.x, event.y), false,
            event.button == 1 ? listener_.grip_at({event.x, event.y}, viewport_.image_in_window())
                              : std::nullopt};
}

void Canvas::show_grip(bool is_on_grip) {
  if (std::exchange(is_on_grip_, is_on_grip) != is_on_grip) {
    set_moving_cursor(area_, is_on_grip);
  }
}

void Canvas::move(Point pointer) {
  const GdkPoint now = point_at(pointer.x, pointer.y);
  if (!press_) {
    show_grip(listener_.grip_at(pointer, viewport_.image_in_window()).has_value());
  } else if (press_->grip) {
    press_->dragged = true;
    listener_.drag_grip(*press_->grip, pointer, viewport_.image_in_window());
  } else if (press_->dragged || gtk_drag_check_threshold(area_, press_->last.x, press_->last.y,
                                                         now.x, now.y) != FALSE) {
    viewport_.pan(now.x - press_->last.x, now.y - press_->last.y);
    press_ = Press{now, true, std::nullopt};
    follow_viewport();
  }
}

void Canvas::release(const GdkEventButton& event) {
  // A quick drag may come without any motion event, and must not be taken for a click.
  if (const GdkPoint now = point_at(event.x, event.y);
      press_ && (now.x != press_->last.x || now.y != press_->last.y)) {
    move({event.x, event.y});
  }
  if (press_ && !press_->dragged && event.button == 1) {
    listener_.clicked(viewport_.place_at(event.x, event.y));
  }
  press_.reset();
}

void Canvas::scroll(const GdkEventScroll& event) {
  const GdkPoint pointer = point_at(event.x, event.y);
  if (event.direction == GDK_SCROLL_UP) {
    viewport_.zoom_in(pointer.x, pointer.y);
  } else if (event.direction == GDK_SCROLL_DOWN) {
    viewport_.zoom_out(pointer.x, pointer.y);
  }
  follow_viewport();
}

}  // namespace bokeh
