#include "ui/dialog/control.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>
#include <utility>

#include "glue/owned.h"
#include "ui/dialog/signals.h"
#include "ui/dialog/toolkit.h"

namespace bokeh {
namespace {

using Edited = std::function<void(Settings::Value)>;

constexpr int slider_width = 160;
constexpr int number_characters = 6;
// Of a slider's length, for the arrow keys and for a click beside its handle.
constexpr double slider_step = 0.01;
constexpr double slider_page = 0.1;

// A number's limits, and the part of them that its slider covers, along a power curve.
struct Scale {
  double minimum, maximum;
  double low, high, gamma;
  double small_step, big_step;
  int digits;

  double position_of(double value) const {
    return std::pow(std::clamp((value - low) / (high - low), 0.0, 1.0), 1 / gamma);
  }
  double value_at(double position) const {
    const double unit = std::pow(10, digits);
    return std::round((low + (high - low) * std::pow(position, gamma)) * unit) / unit;
  }
};

template <class Spec>
Scale scale_of(const Spec& spec, int digits) {
  const auto real = [](auto number) { return static_cast<double>(number); };
  return {real(spec.parent_instance.minimum),
          real(spec.parent_instance.maximum),
          real(spec.ui_minimum),
          real(spec.ui_maximum),
          spec.ui_gamma,
          real(spec.ui_step_small),
          real(spec.ui_step_big),
          digits};
}

GtkWidget* label_for(GParamSpec* spec) {
  GtkWidget* label = gtk_label_new(g_param_spec_get_nick(spec));
  align_left(label);
  return label;
}

Control number_control(GParamSpec* spec, const Edited& edited) {
  const bool whole = G_IS_PARAM_SPEC_INT(spec);
  const Scale scale =
      whole ? scale_of(*GEGL_PARAM_SPEC_INT(spec), 0)
            : scale_of(*GEGL_PARAM_SPEC_DOUBLE(spec), GEGL_PARAM_SPEC_DOUBLE(spec)->ui_digits);
  auto* number = GTK_ADJUSTMENT(gtk_adjustment_new(scale.minimum, scale.minimum, scale.maximum,
                                                   scale.small_step, scale.big_step, 0));
  auto* position = GTK_ADJUSTMENT(gtk_adjustment_new(0, 0, 1, slider_step, slider_page, 0));
  GtkWidget* slider = make_slider(position);
  gtk_scale_set_draw_value(GTK_SCALE(slider), FALSE);
  gtk_range_set_round_digits(GTK_RANGE(slider), -1);
  gtk_widget_set_size_request(slider, slider_width, -1);
  gtk_widget_set_can_focus(slider, FALSE);
  GtkWidget* field = gimp_spin_button_new(number, scale.small_step, scale.digits);
  gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(field), TRUE);
  gtk_entry_set_width_chars(GTK_ENTRY(field), number_characters);

  // Each follows the other without answering back, so a typed number may lie beyond the slider.
  const auto following = std::make_shared<bool>(false);
  const auto follow = [following](GtkAdjustment* follower, double value) {
    if (!std::exchange(*following, true)) {
      gtk_adjustment_set_value(follower, value);
      *following = false;
    }
  };
  on_signal(position, "value-changed",
            [=] { follow(number, scale.value_at(gtk_adjustment_get_value(position))); });
  on_signal(number, "value-changed", [=] {
    const double value = gtk_adjustment_get_value(number);
    follow(position, scale.position_of(value));
    edited(whole ? Settings::Value(static_cast<int>(std::lround(value))) : Settings::Value(value));
  });
  return {{label_for(spec), slider, field}, [number, whole](const Settings::Value& value) {
            gtk_adjustment_set_value(number,
                                     whole ? std::get<int>(value) : std::get<double>(value));
          }};
}

Control toggle_control(GParamSpec* spec, const Edited& edited) {
  GtkWidget* button = gtk_check_button_new_with_label(g_param_spec_get_nick(spec));
  auto* toggle = GTK_TOGGLE_BUTTON(button);
  on_signal(toggle, "toggled", [=] { edited(gtk_toggle_button_get_active(toggle) != FALSE); });
  return {{button}, [toggle](const Settings::Value& value) {
            gtk_toggle_button_set_active(toggle, static_cast<gboolean>(std::get<bool>(value)));
          }};
}

Control choice_control(GParamSpec* spec, const Edited& edited) {
  GtkWidget* box = gtk_combo_box_text_new();
  const GEnumClass* choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
  for (guint i = 0; i < choices->n_values; ++i) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(box), choices->values[i].value_name);
  }
  // The choices have the values 0, 1, …
  on_signal(box, "changed", [=] { edited(gtk_combo_box_get_active(GTK_COMBO_BOX(box))); });
  return {{label_for(spec), box}, [box](const Settings::Value& value) {
            gtk_combo_box_set_active(GTK_COMBO_BOX(box), std::get<int>(value));
          }};
}

Control text_control(GParamSpec* spec, const Edited& edited) {
  GtkWidget* field = gtk_entry_new();
  auto* entry = GTK_ENTRY(field);
  on_signal(entry, "changed", [=] { edited(std::string(gtk_entry_get_text(entry))); });
  return {{label_for(spec), field}, [entry](const Settings::Value& value) {
            gtk_entry_set_text(entry, std::get<std::string>(value).c_str());
          }};
}

Control file_control(GParamSpec* spec, const Edited& edited) {
  GtkWidget* button =
      gtk_file_chooser_button_new(g_param_spec_get_nick(spec), GTK_FILE_CHOOSER_ACTION_OPEN);
  auto* chooser = GTK_FILE_CHOOSER(button);
  on_signal(button, "file-set",
            [=] { edited(take_string(gtk_file_chooser_get_filename(chooser))); });
  return {{label_for(spec), button}, [chooser](const Settings::Value& value) {
            const auto& path = std::get<std::string>(value);
            if (path.empty()) {
              gtk_file_chooser_unselect_all(chooser);
            } else {
              gtk_file_chooser_set_filename(chooser, path.c_str());
            }
          }};
}

}  // namespace

Control make_control(GParamSpec* spec, const Edited& edited) {
  switch (G_TYPE_FUNDAMENTAL(spec->value_type)) {
    case G_TYPE_BOOLEAN:
      return toggle_control(spec, edited);
    case G_TYPE_ENUM:
      return choice_control(spec, edited);
    case G_TYPE_STRING:
      return GEGL_IS_PARAM_SPEC_FILE_PATH(spec) ? file_control(spec, edited)
                                                : text_control(spec, edited);
    default:
      return number_control(spec, edited);
  }
}

}  // namespace bokeh
