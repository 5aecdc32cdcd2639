#include "ui/dialog/toolkit.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "glue/owned.h"
#include "ui/dialog/signals.h"

namespace bokeh {

#if GTK_MAJOR_VERSION >= 3

void start_toolkit(const char* role) {
  gimp_ui_init(role);
}

Size monitor_size() {
  GdkDisplay* const display = gdk_display_get_default();
  GdkMonitor* const monitor = gdk_display_get_monitor(display, std::max(gimp_monitor_number(), 0));
  GdkRectangle area;
  gdk_monitor_get_geometry(monitor != nullptr ? monitor : gdk_display_get_monitor(display, 0),
                           &area);
  return {area.width, area.height};
}

void put_ok_before_cancel(GtkWidget* dialog, int first_response) {
  gimp_dialog_set_alternative_button_order(GTK_DIALOG(dialog), first_response, GTK_RESPONSE_OK,
                                           GTK_RESPONSE_CANCEL, -1);
}

GtkWidget* make_row(int spacing) {
  return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing);
}

GtkWidget* make_column(int spacing) {
  return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
}

GtkWidget* make_slider(GtkAdjustment* position) {
  return gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, position);
}

void align_left(GtkWidget* label) {
  gtk_label_set_xalign(GTK_LABEL(label), 0);
}

void wrap_at(GtkWidget* label, int width) {
  gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 1);  // It then takes the width that it is given.
  gtk_widget_set_size_request(label, width, -1);
}

void keep_focus_on_click(GtkWidget* button) {
  gtk_widget_set_focus_on_click(button, FALSE);
}

void add_scrolling(GtkWidget* scrolled_window, GtkWidget* child) {
  // Such a bar would lie over the controls' buttons.
  gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scrolled_window), FALSE);
  gtk_container_add(GTK_CONTAINER(scrolled_window), child);
}

void set_moving_cursor(GtkWidget* widget, bool moving) {
  const Owned<GdkCursor> cursor(
      moving ? gdk_cursor_new_for_display(gtk_widget_get_display(widget), GDK_FLEUR) : nullptr);
  gdk_window_set_cursor(gtk_widget_get_window(widget), cursor.get());
}

void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler) {
  after_signal(widget, "draw", [handler = std::move(handler)](gpointer canvas) {
    handler(static_cast<cairo_t*>(canvas));
  });
}

#else

void start_toolkit(const char* role) {
  gimp_ui_init(role, FALSE);
}

Size monitor_size() {
  GdkRectangle area;
  gdk_screen_get_monitor_geometry(gdk_screen_get_default(), std::max(gimp_monitor_number(), 0),
                                  &area);
  return {area.width, area.height};
}

void put_ok_before_cancel(GtkWidget* dialog, int first_response) {
  gtk_dialog_set_alternative_button_order(GTK_DIALOG(dialog), first_response, GTK_RESPONSE_OK,
                                          GTK_RESPONSE_CANCEL, -1);
}

GtkWidget* make_row(int spacing) {
  return gtk_hbox_new(FALSE, spacing);
}

GtkWidget* make_column(int spacing) {
  return gtk_vbox_new(FALSE, spacing);
}

GtkWidget* make_slider(GtkAdjustment* position) {
  return gtk_hscale_new(position);
}

void align_left(GtkWidget* label) {
  gtk_misc_set_alignment(GTK_MISC(label), 0, 0.5);
}

void wrap_at(GtkWidget* label, int width) {
  gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
  gtk_widget_set_size_request(label, width, -1);
}

void keep_focus_on_click(GtkWidget* button) {
  gtk_button_set_focus_on_click(GTK_BUTTON(button), FALSE);
}

void add_scrolling(GtkWidget* scrolled_window, GtkWidget* child) {
  gtk_scrolled_window_add_with_viewport(GTK_SCROLLED_WINDOW(scrolled_window), child);
}

void set_moving_cursor(GtkWidget* widget, bool moving) {
  const std::unique_ptr<GdkCursor, Releaser<gdk_cursor_unref> > cursor(
      moving ? gdk_cursor_new_for_display(gtk_widget_get_display(widget), GDK_FLEUR) : nullptr);
  gdk_window_set_cursor(gtk_widget_get_window(widget), cursor.get());
}

void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler) {
  on_event(widget, "expose-event", [handler = std::move(handler)](const GdkEvent& event) {
    const std::unique_ptr<cairo_t, Releaser<cairo_destroy> > canvas(
        gdk_cairo_create(event.expose.window));
    handler(canvas.get());
  });
}

#endif

}  // namespace bokeh
