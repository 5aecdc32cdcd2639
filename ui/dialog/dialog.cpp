#include "ui/dialog/dialog.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/form.h"
#include "ui/dialog/layout.h"
#include "ui/dialog/map_chooser.h"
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

GtkWidget* make_window(const char* title) {
  GtkWidget* window = gimp_dialog_new(title, role, nullptr, GtkDialogFlags{}, nullptr, nullptr,
                                      _("_Reset"), response_reset, _("_Cancel"),
                                      GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, nullptr);
  put_ok_before_cancel(window, response_reset);
  gimp_window_set_transient(GTK_WINDOW(window));
  const Size monitor = monitor_size();
  gtk_window_set_default_size(
      GTK_WINDOW(window),
      std::min(static_cast<int>(monitor_share * monitor.width), largest_opening.width),
      std::min(static_cast<int>(monitor_share * monitor.height), largest_opening.height));
  return window;
}

// Scrolls up and down where the screen is too low, and keeps its width when rows unfold.
GtkWidget* scrolled(GtkWidget* child) {
  GtkWidget* window = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(window), GTK_POLICY_NEVER,
                                 GTK_POLICY_AUTOMATIC);
  add_scrolling(window, child);
  gtk_viewport_set_shadow_type(GTK_VIEWPORT(gtk_bin_get_child(GTK_BIN(window))), GTK_SHADOW_NONE);
  return window;
}

const char* label_of_mode(const Settings& settings) {
  if (takes_map(settings)) {
    return _("By d_epth");
  }
  return has_focus_place(settings) ? _("_Tilt-shift") : _("E_venly");
}

class Dialog {
 public:
  Dialog(const DialogInputs& inputs, Settings settings)
      : inputs_(inputs),
        settings_(std::move(settings)),
        window_(make_window(inputs.title)),
        preview_(inputs.scene, settings_, [this](const Settings& edited) { change(edited); }),
        chooser_(inputs.maps, settings_, [this](bool suits) { follow_map(suits); }) {
    GtkWidget* forms = make_column(0);
    for (const Settings& defaults : inputs.defaults) {
      modes_.push_back(defaults);
      forms_.emplace_back(
          defaults, inputs.scene.selection != nullptr,
          [this](const char* name, Settings::Value value) { edit(name, std::move(value)); });
      pack(forms, forms_.back().widget());
    }
    GtkWidget* side = make_column(border);
    if (modes_.size() > 1) {
      pack(side, make_modes());
    }
    pack(side, chooser_.widget());
    pack(side, make_heading());
    pack(side, scrolled(forms), Packing::expand);
    pack(side, merge_);
    set_shown(merge_, inputs.may_keep_effect);
    GtkWidget* all = make_row(border);
    gtk_container_set_border_width(GTK_CONTAINER(all), border);
    pack(all, preview_.widget(), Packing::expand);
    pack(all, side);
    pack(gtk_dialog_get_content_area(GTK_DIALOG(window_)), all, Packing::expand);
    gtk_widget_show_all(all);
  }
  ~Dialog() { gtk_widget_destroy(window_); }
  Dialog(const Dialog&) = delete;
  Dialog& operator=(const Dialog&) = delete;

  std::optional<Choices> run() {
    show_mode();
    forms_[mode()].focus_first();
    int response = 0;
    do {
      response = gimp_dialog_run(GIMP_DIALOG(window_));
      if (response == response_reset) {
        reset();
      }
    } while (response == response_reset || (response == GTK_RESPONSE_OK && !accept()));
    gtk_widget_hide(window_);
    gdk_display_flush(gdk_display_get_default());
    if (response != GTK_RESPONSE_OK) {
      return std::nullopt;
    }
    return Choices{settings_, chosen_map().value_or(ChosenMap()), is_active(merge_)};
  }

 private:
  std::size_t mode() const {
    return std::ranges::find(modes_, settings_.operation(), &Settings::operation) - modes_.begin();
  }

  std::optional<ChosenMap> chosen_map() const {
    return takes_map(settings_) ? chooser_.chosen() : std::nullopt;
  }

  GtkWidget* make_modes() {
    GtkWidget* row = make_row(spacing);
    pack(row, gtk_label_new(_("Blur:")));
    GtkWidget* button = nullptr;
    for (std::size_t i = 0; i < modes_.size(); ++i) {
      button = gtk_radio_button_new_with_mnemonic_from_widget(GTK_RADIO_BUTTON(button),
                                                              label_of_mode(modes_[i]));
      set_active(button, i == mode());
      pack_button(row, button, gegl_operation_get_key(modes_[i].operation().c_str(), "description"),
                  [this, button, i] {
                    if (is_active(button) && i != mode()) {
                      switch_to(i);
                    }
                  });
    }
    return row;
  }

  GtkWidget* make_heading() {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(presets_), _("Custom"));
    for (const Preset& preset : presets()) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(presets_), _(preset.label));
    }
    forget_preset();
    on_signal(presets_, "changed", [this] {
      if (const int row = gtk_combo_box_get_active(GTK_COMBO_BOX(presets_)); row > 0) {
        apply_preset(presets()[row - 1], size_of(inputs_.scene), settings_);
        show();
      }
    });
    GtkWidget* menus = make_column(0);
    pack(menus, labelled(_("_Preset:"), presets_));
    GtkWidget* heading = make_row(border);
    pack(heading, swatch_.widget());
    pack(heading, menus, Packing::expand);
    return heading;
  }

  void forget_preset() { gtk_combo_box_set_active(GTK_COMBO_BOX(presets_), 0); }

  void switch_to(std::size_t next) {
    modes_[mode()] = settings_;
    settings_ = with_lens_of(settings_, modes_[next]);
    show_mode();
  }

  void edit(const char* name, Settings::Value value) {
    settings_.set(name, std::move(value));
    forget_preset();
    // Distances are copied from a layer as they are, and nearness as it looks.
    if (name == std::string_view("depth-kind")) {
      chooser_.reload();
    }
    show();
  }

  void change(const Settings& edited) {
    settings_ = edited;
    show();
  }

  void reset() {
    settings_ = inputs_.defaults[mode()];
    forget_preset();
    follow_map(true);
  }

  void follow_map(bool suits) {
    // The map may come while another mode is shown.
    Settings& by_depth = takes_map(settings_) ? settings_ : modes_.front();
    if (suits && chooser_.chosen()) {
      suit_map(chooser_.chosen()->offer, chooser_.chosen()->map, by_depth);
    }
    show();
    if (!chooser_.is_busy() && std::exchange(waits_to_accept_, false)) {
      gtk_dialog_response(GTK_DIALOG(window_), GTK_RESPONSE_OK);
    }
  }

  // False if the dialog has to stay: for the map to come, or to say what is wrong.
  bool accept() {
    gtk_window_set_focus(GTK_WINDOW(window_), nullptr);  // Takes in a number that is half typed.
    waits_to_accept_ = takes_map(settings_) && chooser_.is_busy();
    const bool is_good = (chosen_map() || !takes_map(settings_)) && lens_fault(settings_).empty();
    if (!is_good && !waits_to_accept_) {
      gtk_widget_error_bell(window_);
    }
    return is_good;
  }

  // The box is ticked for the user while no effect can do what the settings ask.
  void show_merging() {
    const bool must_merge = uses_aperture_file(settings_) && !inputs_.may_keep_paths;
    if (must_merge == (gtk_widget_get_sensitive(merge_) != FALSE)) {
      set_active(merge_, must_merge);
      gtk_widget_set_sensitive(merge_, must_merge ? FALSE : TRUE);
    }
    gimp_help_set_help_data(merge_,
                            must_merge
                                ? _("GIMP 3.0 lets no plug-in put an aperture file into an effect.")
                                : _("Change the layer's pixels, and add no effect to edit later"),
                            nullptr);
  }

  void show_mode() {
    for (std::size_t i = 0; i < forms_.size(); ++i) {
      set_shown(forms_[i].widget(), i == mode());
    }
    set_shown(chooser_.widget(), takes_map(settings_));
    if (takes_map(settings_)) {
      chooser_.start();
    }
    show();
  }

  void show() {
    const bool by_depth = takes_map(settings_);
    const bool is_waiting = by_depth && chooser_.is_busy();
    const std::optional<ChosenMap> depth = chosen_map();
    gtk_dialog_set_response_sensitive(GTK_DIALOG(window_), GTK_RESPONSE_OK,
                                      !by_depth || is_waiting || depth ? TRUE : FALSE);
    preview_.show(settings_, depth ? depth->map : Map(),
                  {is_waiting, by_depth ? chooser_.complaint() : ""});
    show_merging();
    swatch_.show(settings_);
    forms_[mode()].show(settings_);
  }

  const DialogInputs& inputs_;
  Settings settings_;
  std::vector<Settings> modes_;  // Each as it was when it was left. One by depth comes first.
  bool waits_to_accept_ = false;
  GtkWidget* window_;
  GtkWidget* presets_ = gtk_combo_box_text_new();
  GtkWidget* merge_ = gtk_check_button_new_with_mnemonic(_("Merge _into the layer"));
  PreviewPane preview_;
  SwatchView swatch_;
  std::deque<Form> forms_;
  MapChooser chooser_;
};

}  // namespace

std::optional<Choices> run_dialog(const DialogInputs& inputs, Settings settings) {
  start_toolkit(role);
  return Dialog(inputs, std::move(settings)).run();
}

}  // namespace bokeh
