// All that the dialog needs which differs between GIMP 2.10 on GTK 2 and GIMP 3 on GTK 3.
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <functional>

#include "core/plane/rect.h"

namespace bokeh {

void start_toolkit(const char* role);
// Of the monitor that GIMP is on.
Size monitor_size();

// On the desktops that want it so.
void put_ok_before_cancel(GtkWidget* dialog, int first_response);

GtkWidget* make_row(int spacing);
GtkWidget* make_column(int spacing);
GtkWidget* make_slider(GtkAdjustment* position);
void align_left(GtkWidget* label);
// Breaks the text into lines of about this many pixels.
void wrap_at(GtkWidget* label, int width);
void keep_focus_on_click(GtkWidget* button);
void add_scrolling(GtkWidget* scrolled_window, GtkWidget* child);

// One of the classes of the dialog's style sheet, which only GTK 3 has.
void add_style(GtkWidget* widget, const char* name);

enum class Cursor { plain, move, sideways, cross };
void set_cursor(GtkWidget* widget, Cursor cursor);
// Whether Ctrl is held, or Command on a Mac.
inline bool has_command_key(guint state) {
  return (state & (GDK_CONTROL_MASK | GDK_META_MASK)) != 0;
}

// The handler draws over what the widget has drawn.
void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler);

}  // namespace bokeh
