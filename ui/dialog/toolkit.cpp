#include "ui/dialog/toolkit.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "glue/owned.h"
#include "ui/dialog/signals.h"

namespace bokeh {
namespace {

GdkCursor* new_cursor(GtkWidget* widget, Cursor cursor) {
  const GdkCursorType type = cursor == Cursor::move       ? GDK_FLEUR
                             : cursor == Cursor::sideways ? GDK_SB_H_DOUBLE_ARROW
                                                          : GDK_CROSSHAIR;
  return cursor == Cursor::plain ? nullptr
                                 : gdk_cursor_new_for_display(gtk_widget_get_display(widget), type);
}

}  // namespace

#if GTK_MAJOR_VERSION >= 3

// The theme's own rows are so high that the groups would not fit a screen of 768 pixels.
void start_toolkit(const char* role) {
  gimp_ui_init(role);
  const Owned<GtkCssProvider> styles(gtk_css_provider_new());
  gtk_css_provider_load_from_data(
      styles.get(),
      ".bokeh-compact button, .bokeh-compact entry, .bokeh-compact spinbutton {"
      "  min-height: 22px; padding-top: 0; padding-bottom: 0; }"
      ".bokeh-compact button { padding-left: 6px; padding-right: 6px; }"
      ".bokeh-compact spinbutton button { padding-left: 2px; padding-right: 2px; }"
      ".bokeh-compact scale { padding-top: 6px; padding-bottom: 6px; }"
      ".bokeh-compact button.bokeh-picture { padding: 2px; }"
      ".bokeh-compact button:checked { box-shadow: inset 0 0 0 2px rgb(64, 204, 89); }",
      -1, nullptr);
  gtk_style_context_add_provider_for_screen(
      gdk_screen_get_default(), GTK_STYLE_PROVIDER(styles.get()), GTK_STYLE_PROVIDER_PRIORITY_USER);
}

void add_style(GtkWidget* widget, const char* name) {
  gtk_style_context_add_class(gtk_widget_get_style_context(widget), name);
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

void set_cursor(GtkWidget* widget, Cursor cursor) {
  const Owned<GdkCursor> made(new_cursor(widget, cursor));
  gdk_window_set_cursor(gtk_widget_get_window(widget), made.get());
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

void add_style(GtkWidget* /*widget*/, const char* /*name*/) {}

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

void set_cursor(GtkWidget* widget, Cursor cursor) {
  const std::unique_ptr<GdkCursor, Releaser<gdk_cursor_unref> > made(new_cursor(widget, cursor));
  gdk_window_set_cursor(gtk_widget_get_window(widget), made.get());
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
