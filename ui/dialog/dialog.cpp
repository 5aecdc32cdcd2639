#include "ui/dialog/dialog.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <algorithm>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/form.h"
#include "ui/dialog/guides.h"
#include "ui/dialog/layout.h"
#include "ui/dialog/preview_pane.h"
#include "ui/dialog/swatch_view.h"
#include "ui/settings/presets.h"

namespace bokeh {
namespace {

constexpr const char* role = "bokeh-blur";
constexpr int response_reset = 1;
// The window opens at this share of the monitor, and no larger than the preview is quick for.
constexpr double monitor_share = 0.85;
constexpr Size largest_opening{1500, 950};
constexpr int menu_width = 230;

GtkWidget* make_window(const char* title) {
  GtkWidget* window = gimp_dialog_new(title, role, nullptr, GtkDialogFlags{}, nullptr, nullptr,
                                      _("_Reset"), response_reset, _("_Cancel"),
                                      GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, nullptr);
  gtk_dialog_set_alternative_button_order(GTK_DIALOG(window), response_reset, GTK_RESPONSE_OK,
                                          GTK_RESPONSE_CANCEL, -1);
  gimp_window_set_transient(GTK_WINDOW(window));
  GdkRectangle monitor;
  gdk_screen_get_monitor_geometry(gdk_screen_get_default(), std::max(gimp_monitor_number(), 0),
                                  &monitor);
  gtk_window_set_default_size(
      GTK_WINDOW(window),
      std::min(static_cast<int>(monitor_share * monitor.width), largest_opening.width),
      std::min(static_cast<int>(monitor_share * monitor.height), largest_opening.height));
  return window;
}

void pack_labelled(GtkWidget* box, const char* text, GtkWidget* widget) {
  GtkWidget* label = gtk_label_new_with_mnemonic(text);
  gtk_misc_set_alignment(GTK_MISC(label), 0, 0.5);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), widget);
  pack(box, label);
  pack(box, widget);
}

GtkWidget* missing_map_hint() {
  GtkWidget* hint = gtk_label_new(
      _("Add a depth map as a layer first, or select the subject and use Select > Save to "
        "Channel."));
  gtk_label_set_line_wrap(GTK_LABEL(hint), TRUE);
  gtk_misc_set_alignment(GTK_MISC(hint), 0, 0);
  gtk_widget_set_size_request(hint, menu_width, -1);
  return hint;
}

// Scrolls up and down where the screen is too low, and keeps its width when rows unfold.
GtkWidget* scrolled(GtkWidget* child) {
  GtkWidget* window = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(window), GTK_POLICY_NEVER,
                                 GTK_POLICY_AUTOMATIC);
  gtk_scrolled_window_add_with_viewport(GTK_SCROLLED_WINDOW(window), child);
  gtk_viewport_set_shadow_type(GTK_VIEWPORT(gtk_bin_get_child(GTK_BIN(window))), GTK_SHADOW_NONE);
  return window;
}

class Dialog {
 public:
  Dialog(const DialogInputs& inputs, Choices choices)
      : inputs_(inputs),
        choices_(std::move(choices)),
        window_(make_window(inputs.title)),
        preview_(inputs.scene, choices_.settings, [this](Place place) { focus(place); }),
        form_(choices_.settings, inputs.scene.selection != nullptr,
              [this](const char* name, Settings::Value value) { edit(name, std::move(value)); }) {
    GtkWidget* side = gtk_vbox_new(FALSE, border);
    pack(side, make_heading());
    pack(side, scrolled(form_.widget()), Room::all);
    GtkWidget* all = gtk_hbox_new(FALSE, border);
    gtk_container_set_border_width(GTK_CONTAINER(all), border);
    pack(all, preview_.widget(), Room::all);
    pack(all, side);
    pack(gtk_dialog_get_content_area(GTK_DIALOG(window_)), all, Room::all);
    gtk_widget_show_all(all);
  }
  ~Dialog() { gtk_widget_destroy(window_); }
  Dialog(const Dialog&) = delete;
  Dialog& operator=(const Dialog&) = delete;

  std::optional<Choices> run() {
    if (choices_.map != no_map) {
      map_ = inputs_.load_map(choices_.map);
    } else if (inputs_.needs_map) {
      gtk_dialog_set_response_sensitive(GTK_DIALOG(window_), GTK_RESPONSE_OK, FALSE);
    }
    show();
    form_.focus_first();
    int response = 0;
    while ((response = gimp_dialog_run(GIMP_DIALOG(window_))) == response_reset) {
      reset();
    }
    gtk_window_set_focus(GTK_WINDOW(window_), nullptr);  // Takes in a number that is half typed.
    gtk_widget_hide(window_);
    gdk_flush();
    return response == GTK_RESPONSE_OK ? std::optional(choices_) : std::nullopt;
  }

 private:
  GtkWidget* make_heading() {
    GtkWidget* menus = gtk_vbox_new(FALSE, row_spacing);
    pack_labelled(menus, _("_Preset:"), make_preset_menu());
    if (inputs_.needs_map) {
      pack_labelled(menus, _("_Depth map (white is near):"),
                    inputs_.maps.empty() ? missing_map_hint() : make_map_menu());
    }
    GtkWidget* heading = gtk_hbox_new(FALSE, border);
    pack(heading, swatch_.widget());
    pack(heading, menus, Room::all);
    return heading;
  }

  GtkWidget* make_preset_menu() {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(presets_), _("Custom"));
    for (const Preset& preset : presets()) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(presets_), _(preset.label));
    }
    forget_preset();
    on_signal(presets_, "changed", [this] {
      if (const int row = gtk_combo_box_get_active(GTK_COMBO_BOX(presets_)); row > 0) {
        apply_preset(presets()[row - 1], size_of(inputs_.scene), choices_.settings);
        show();
      }
    });
    return presets_;
  }

  GtkWidget* make_map_menu() {
    GtkWidget* menu = gtk_combo_box_text_new();
    gtk_widget_set_size_request(menu, menu_width, -1);  // However long the names are.
    for (int row = 0; const MapOffer& offer : inputs_.maps) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(menu), offer.label.c_str());
      if (offer.drawable == choices_.map) {
        gtk_combo_box_set_active(GTK_COMBO_BOX(menu), row);
      }
      ++row;
    }
    on_signal(menu, "changed", [this, menu] {
      const MapOffer& offer = inputs_.maps.at(gtk_combo_box_get_active(GTK_COMBO_BOX(menu)));
      map_ = inputs_.load_map(offer.drawable);
      choices_.map = offer.drawable;
      suit_map(inputs_.maps, choices_);
      show();
    });
    return menu;
  }

  void forget_preset() { gtk_combo_box_set_active(GTK_COMBO_BOX(presets_), 0); }

  void edit(const char* name, Settings::Value value) {
    choices_.settings.set(name, std::move(value));
    forget_preset();
    show();
  }

  void focus(Place place) {
    focus_on(place, choices_.settings);
    show();
  }

  void reset() {
    choices_.settings = starting_settings(choices_.settings.operation().c_str());
    suit_map(inputs_.maps, choices_);
    forget_preset();
    show();
  }

  void show() {
    preview_.show(choices_.settings, map_);
    swatch_.show(choices_.settings);
    form_.show(choices_.settings);
  }

  const DialogInputs& inputs_;
  Choices choices_;
  Buffer map_;
  GtkWidget* window_;
  GtkWidget* presets_ = gtk_combo_box_text_new();
  PreviewPane preview_;
  SwatchView swatch_;
  Form form_;
};

}  // namespace

void suit_map(const std::vector<MapOffer>& offers, Choices& choices) {
  for (const MapOffer& offer : offers) {
    if (offer.drawable == choices.map) {
      choices.settings.choose("depth-fit", offer.depth_fit);
    }
  }
}

std::optional<Choices> run_dialog(const DialogInputs& inputs, Choices choices) {
  gimp_ui_init(role, FALSE);
  return Dialog(inputs, std::move(choices)).run();
}

}  // namespace bokeh
