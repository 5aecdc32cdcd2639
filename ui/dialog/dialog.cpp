#include "ui/dialog/dialog.h"

#include <algorithm>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/layout.h"
#include "ui/dialog/map_chooser.h"
#include "ui/dialog/preview_pane.h"
#include "ui/dialog/side_panel.h"
#include "ui/preview/command_map.h"
#include "ui/settings/presets.h"

namespace bokeh {
namespace {

constexpr const char* role = "bokeh-blur";
constexpr int response_reset = 1;
// The window opens at this share of the monitor, and no larger than the preview is quick for.
constexpr double monitor_share = 0.9;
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
        modes_(inputs.defaults),
        window_(make_window(inputs.title)),
        side_(settings_, inputs.defaults, inputs.scene,
              {.edited = [this](const Settings& edited) { change(edited); },
               .focusing = [this] { brush_.put_down(); },
               .command_line = [this] { return command_line(); }}),
        brush_(size_of(inputs.scene), stores_map(settings_) ? settings_.text("strokes") : "",
               side_.labels(),
               {.painted = [this](const std::string& strokes) { paint(strokes); },
                .tool_changed = [this] { preview_.show_brush(); }}),
        preview_(inputs.scene, settings_, brush_,
                 {.edited = [this](const Settings& edited) { change(edited); },
                  .moved_horizon = [this](double horizon) { chooser_.move_horizon(horizon); },
                  .charted = [this](const auto& chart) { side_.show_chart(chart); }}),
        chooser_(inputs.maps, settings_, [this](bool suits) { follow_map(suits); }) {
    GtkWidget* top = make_row(spacing);
    if (modes_.size() > 1) {
      pack(top, make_modes());
    }
    gtk_box_pack_end(GTK_BOX(top), merge_, FALSE, FALSE, 0);
    set_shown(merge_, inputs.may_keep_effect);
    GtkWidget* left = make_column(spacing);
    pack(left, top);
    set_shown(top, modes_.size() > 1 || inputs.may_keep_effect);
    pack(left, preview_.widget(), Packing::expand);
    GtkWidget* all = make_row(border);
    add_style(all, "bokeh-compact");
    gtk_container_set_border_width(GTK_CONTAINER(all), border);
    pack(all, left, Packing::expand);
    pack(all, side_.build(chooser_.widget(), brush_.widget()));
    pack(gtk_dialog_get_content_area(GTK_DIALOG(window_)), all, Packing::expand);
    gtk_widget_show_all(all);
    for (const char* signal : {"key-press-event", "key-release-event"}) {
      on_key(window_, signal, [this](const GdkEventKey& key) { return take_key(key); });
    }
  }
  ~Dialog() {
    gtk_window_set_focus(GTK_WINDOW(window_), nullptr);
    gtk_widget_destroy(window_);
  }
  Dialog(const Dialog&) = delete;
  Dialog& operator=(const Dialog&) = delete;

  std::optional<Choices> run() {
    show_mode();
    side_.focus_first();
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

  std::string command_line() const {
    const std::optional<ChosenMap> depth = chosen_map();
    return command_line_for(
        settings_, inputs_.photo_path.empty() ? "photo.jpg" : inputs_.photo_path,
        depth ? map_for_command(depth->offer, depth->map, depth->inverted) : CommandMap());
  }

  GtkWidget* make_modes() {
    GtkWidget* row = make_row(spacing);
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

  // A field for text keeps its keys. One for a number has no use for these.
  bool take_key(const GdkEventKey& key) {
    GtkWidget* const focus = gtk_window_get_focus(GTK_WINDOW(window_));
    if (GTK_IS_ENTRY(focus) && !GTK_IS_SPIN_BUTTON(focus)) {
      return false;
    }
    return preview_.take_key(key) ||
           (key.type == GDK_KEY_PRESS && stores_map(settings_) && brush_.press_key(key));
  }

  void switch_to(std::size_t next) {
    modes_[mode()] = settings_;
    settings_ = with_lens_of(settings_, modes_[next]);
    show_mode();
  }

  void change(const Settings& edited) {
    const char* const kind = "depth-kind";
    const bool rereads =
        edited.find(kind) != nullptr && edited.value(kind) != settings_.value(kind);
    settings_ = edited;
    // Distances are copied from a layer as they are, and nearness as it looks.
    if (rereads) {
      chooser_.reload();
    }
    show();
  }

  void paint(const std::string& strokes) {
    if (stores_map(settings_)) {
      settings_.set("strokes", strokes);
      show();
    }
  }

  // The strokes are work and no setting, so they stay.
  void reset() {
    change(inputs_.defaults[mode()]);
    paint(brush_.strokes());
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
    const bool is_good = !waits_to_accept_ && (chosen_map() || !takes_map(settings_)) &&
                         lens_fault(settings_).empty();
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
      set_sensitive(merge_, !must_merge);
    }
    gimp_help_set_help_data(merge_,
                            must_merge
                                ? _("GIMP 3.0 lets no plug-in put an aperture file into an effect.")
                                : _("Change the layer's pixels, and add no effect to edit later"),
                            nullptr);
  }

  void show_mode() {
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
                  {is_waiting, by_depth ? chooser_.complaint() : "",
                   by_depth ? chooser_.horizon() : std::nullopt});
    show_merging();
    side_.show();
  }

  const DialogInputs& inputs_;
  Settings settings_;
  std::vector<Settings> modes_;  // Each as it was when it was left. One by depth comes first.
  bool waits_to_accept_ = false;
  GtkWidget* window_;
  GtkWidget* merge_ = gtk_check_button_new_with_mnemonic(_("Merge _into the layer"));
  SidePanel side_;
  BrushPanel brush_;
  PreviewPane preview_;
  MapChooser chooser_;
};

}  // namespace

std::optional<Choices> run_dialog(const DialogInputs& inputs, Settings settings) {
  start_toolkit(role);
  return Dialog(inputs, std::move(settings)).run();
}

}  // namespace bokeh
