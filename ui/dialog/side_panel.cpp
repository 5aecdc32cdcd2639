#include "ui/dialog/side_panel.h"

#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/questions.h"
#include "ui/preview/grips.h"

namespace bokeh {
namespace {

constexpr int group_spacing = 8;
constexpr int swatch_side = 111;

const char* copy_label() {
  return _("Co_py as a command");
}

bool always(const Settings& /*settings*/) {
  return true;
}

// Scrolls up and down where the screen is too low, and keeps its width when rows unfold.
GtkWidget* scrolled(GtkWidget* child) {
  GtkWidget* window = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(window), GTK_POLICY_NEVER,
                                 GTK_POLICY_AUTOMATIC);
  GtkWidget* padded = make_row(spacing);  // Keeps the bar off the controls.
  pack(padded, child, Packing::expand);
  pack(padded, make_row(0));
  add_scrolling(window, padded);
  gtk_viewport_set_shadow_type(GTK_VIEWPORT(gtk_bin_get_child(GTK_BIN(window))), GTK_SHADOW_NONE);
  return window;
}

}  // namespace

SidePanel::SidePanel(const Settings& settings, std::span<const Settings> kinds, const Scene& scene,
                     Listener listener)
    : settings_(settings),
      listener_(std::move(listener)),
      form_(kinds,
            [this](const char* name, const Settings::Value& value) {
              edit([&](Settings& changed) { changed.set(name, value); });
            }),
      headings_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)),
      zone_([this](Extremes zone, const DepthChart& chart) {
        edit([&](Settings& changed) { set_zone(zone, chart, changed); });
      }),
      lenses_(settings,
              [this](int lens) { edit([&](Settings& changed) { changed.set("lens", lens); }); }),
      swatch_(swatch_side),
      presets_(settings, size_of(scene), listener_.edited),
      copy_(gtk_button_new_with_mnemonic(copy_label())) {
  for (const char* name : {"more-options", "stored-depth", "strokes", "lens"}) {
    form_.leave_out(name);
  }
  if (!scene.selection) {
    form_.leave_out(exclude_unselected);
  }
}

GtkWidget* SidePanel::build(GtkWidget* map_chooser, GtkWidget* brush) {
  GtkWidget* const groups = make_column(group_spacing);
  GtkWidget* list = add_group(groups, _("Depth"), takes_map);
  pack(list, map_chooser);
  for (const char* name : {"invert-depth", "depth-kind", "distance-unit"}) {
    form_.add(list, name);
  }

  list = add_group(groups, _("Focus"), has_focus_place);
  pack(list, make_autofocus());
  for (const char* name : {"foreground", "shape", "size", "feather", "aspect", "angle"}) {
    form_.add(list, name);
  }

  list = add_group(groups, _("Blur"), always);
  form_.add(list, "blur-by");
  form_.add(list, "radius");
  form_.add(list, "f-number", _("F-stop"));
  form_.add(list, "focal-length", _("Lens (mm)"));
  form_.add(list, "subject-distance", _("Distance (m)"));
  form_.add(list, "clip-extent", nullptr, "bokeh:blur");
  form_.add(list, exclude_unselected);

  list = add_group(groups, _("Lens"), always);
  pack(list, lenses_.widget());
  form_.add(list, "highlight-gain", _("Lights"));
  form_.add(list, "grain");

  pack(add_group(groups, _("Brush"), stores_map), brush);
  list = add_group(groups, _("Preset"), always);
  pack(list, presets_.widget());
  pack_button(list, copy_,
              _("Copy the bokeh command that has these settings, to use them on a folder"),
              [this] { copy_command(); });
  pack(groups, make_more_options());
  return scrolled(groups);
}

GtkWidget* SidePanel::add_group(GtkWidget* groups, const char* heading,
                                bool (*is_for)(const Settings&)) {
  GtkWidget* const label = gtk_label_new(heading);
  gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
  align_left(label);
  gtk_size_group_add_widget(headings_.get(), label);
  // The heading stands level with the group's first row.
  GtkWidget* const margin = make_column(0);
  gtk_box_pack_start(GTK_BOX(margin), label, FALSE, FALSE, 2 * row_spacing);
  GtkWidget* const list = make_column(row_spacing);
  GtkWidget* const group = make_row(border);
  pack(group, margin);
  pack(group, list, Packing::expand);
  pack(groups, group);
  parts_.push_back({group, is_for});
  return list;
}

GtkWidget* SidePanel::make_autofocus() {
  GtkWidget* const buttons = make_column(0);
  const auto add_button = [&](const char* label, const char* tip, void (*focus)(Settings&)) {
    GtkWidget* const button = gtk_toggle_button_new_with_mnemonic(label);
    pack_button(buttons, button, tip, [this, focus] {
      if (!is_showing_) {
        listener_.focusing();
        edit(focus);
      }
    });
    return button;
  };
  subject_ =
      add_button(_("Sub_ject"), _("Find the main subject, and keep it sharp"), focus_on_subject);
  point_ = add_button(
      _("Point"), _("Click the picture to focus, and Shift-click to keep a second thing sharp too"),
      focus_on_point);
  GtkWidget* const row = make_row(spacing);
  pack(row, buttons);
  pack(row, zone_.widget(), Packing::expand);
  parts_.push_back({row, takes_map});
  return row;
}

GtkWidget* SidePanel::make_more_options() {
  GtkWidget* const list = make_column(row_spacing);
  form_.add_rest(list);
  gimp_help_set_help_data(swatch_.widget(), _("The shape that a point of light takes"), nullptr);
  pack(list, swatch_.widget());
  GtkWidget* const expander = gtk_expander_new_with_mnemonic(_("_More options"));
  gtk_container_add(GTK_CONTAINER(expander), list);
  return expander;
}

void SidePanel::copy_command() {
  try {
    GtkClipboard* const clipboard = gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);
    gtk_clipboard_set_text(clipboard, listener_.command_line().c_str(), -1);
    gtk_clipboard_store(clipboard);  // The text is to outlive the plug-in.
    gtk_button_set_label(GTK_BUTTON(copy_), _("Co_pied"));
    copied_ = settings_;
  } catch (const std::runtime_error& error) {
    tell_of_failure(copy_, error.what());
  }
}

void SidePanel::edit(const std::function<void(Settings&)>& change) {
  Settings changed = settings_;
  change(changed);
  listener_.edited(changed);
}

void SidePanel::show() {
  form_.show(settings_);
  for (const auto& [widget, is_for] : parts_) {
    set_shown(widget, is_for(settings_));
  }
  if (takes_map(settings_)) {
    const bool has_point = settings_.toggle("use-focus-point");
    is_showing_ = true;
    set_active(subject_, !has_point && settings_.toggle("focus-on-subject"));
    set_active(point_, has_point);
    is_showing_ = false;
  }
  lenses_.show(settings_);
  swatch_.show(settings_);
  presets_.show();
  if (copied_ && *copied_ != settings_) {
    copied_.reset();
    gtk_button_set_label(GTK_BUTTON(copy_), copy_label());
  }
}

}  // namespace bokeh
