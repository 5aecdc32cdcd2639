// The dialog's spacing, which is that of GIMP's own, and the small widgets that its parts share.
#pragma once

#include <functional>
#include <utility>

#include "ui/dialog/signals.h"
#include "ui/dialog/toolkit.h"

namespace bokeh {

inline constexpr int border = 12;
inline constexpr int spacing = 6;
inline constexpr int row_spacing = 2;
inline constexpr int menu_width = 150;

// Whether a widget takes up the spare space in a box.
enum class Packing { fixed, expand };

inline void pack(GtkWidget* box, GtkWidget* child, Packing packing = Packing::fixed) {
  const gboolean grows = packing == Packing::expand ? TRUE : FALSE;
  gtk_box_pack_start(GTK_BOX(box), child, grows, grows, 0);
}

// A row with the label at the left, and the widget in the rest of it.
inline GtkWidget* labelled(const char* text, GtkWidget* widget) {
  GtkWidget* label = gtk_label_new_with_mnemonic(text);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), widget);
  GtkWidget* row = make_row(spacing);
  pack(row, label);
  pack(row, widget, Packing::expand);
  return row;
}

inline void pack_button(GtkWidget* box, GtkWidget* button, const char* tip,
                        std::function<void()> clicked, Packing packing = Packing::fixed) {
  keep_focus_on_click(button);
  gimp_help_set_help_data(button, tip, nullptr);
  on_signal(button, "clicked", std::move(clicked));
  pack(box, button, packing);
}

inline GtkWidget* icon_button(const char* icon) {
  GtkWidget* button = gtk_button_new();
  gtk_container_add(GTK_CONTAINER(button), gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
  return button;
}

// A menu of names that takes the width that it is given, however long they are.
inline GtkWidget* narrow_menu() {
  GtkWidget* menu = gtk_combo_box_text_new();
  gtk_widget_set_size_request(menu, menu_width, -1);
  GList* cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(menu));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, nullptr);
  g_list_free(cells);
  return menu;
}

inline void set_sensitive(GtkWidget* widget, bool sensitive) {
  gtk_widget_set_sensitive(widget, sensitive ? TRUE : FALSE);
}

// Also keeps gtk_widget_show_all() on a parent from undoing it.
inline void set_shown(GtkWidget* widget, bool shown) {
  if (gtk_widget_get_no_show_all(widget) == FALSE) {
    gtk_widget_show_all(widget);
    gtk_widget_set_no_show_all(widget, TRUE);
  }
  gtk_widget_set_visible(widget, shown ? TRUE : FALSE);
}

inline bool is_active(GtkWidget* toggle) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle)) != FALSE;
}

inline void set_active(GtkWidget* toggle, bool active) {
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toggle), active ? TRUE : FALSE);
}

}  // namespace bokeh
