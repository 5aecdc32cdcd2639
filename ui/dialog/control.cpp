#include "ui/dialog/control.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>
#include <utility>

#include "glue/owned.h"
#include "ui/dialog/layout.h"
#include "ui/settings/camera.h"

namespace bokeh {
namespace {

constexpr int slider_width = 110;
constexpr int number_characters = 6;
// Of a slider's length, for the arrow keys and for a click beside its handle.
constexpr double slider_step = 0.01;
constexpr double slider_page = 0.1;

double position_of(const Scale& scale, double value) {
  const double share = std::clamp((value - scale.low) / (scale.high - scale.low), 0.0, 1.0);
  return std::pow(share, 1 / scale.gamma);
}

double value_at(const Scale& scale, double position) {
  const double unit = std::pow(10, scale.digits);
  return std::round(std::lerp(scale.low, scale.high, std::pow(position, scale.gamma)) * unit) /
         unit;
}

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

GtkWidget* label_for(const char* text) {
  GtkWidget* label = gtk_label_new(text);
  align_left(label);
  return label;
}

GtkWidget* slider_for(GtkAdjustment* position) {
  GtkWidget* slider = make_slider(position);
  gtk_scale_set_draw_value(GTK_SCALE(slider), FALSE);
  gtk_range_set_round_digits(GTK_RANGE(slider), -1);
  gtk_widget_set_size_request(slider, slider_width, -1);
  gtk_widget_set_can_focus(slider, FALSE);
  return slider;
}

// Lets a slider and a field follow each other without answering back, so that a typed number may
// lie beyond the slider.
auto make_follower() {
  return [following = std::make_shared<bool>(false)](const auto& step) {
    if (!std::exchange(*following, true)) {
      step();
      *following = false;
    }
  };
}

Control number_control(GParamSpec* spec, const char* label, const EditValue& edited) {
  if (!G_IS_PARAM_SPEC_INT(spec)) {
    const GeglParamSpecDouble& real = *GEGL_PARAM_SPEC_DOUBLE(spec);
    return make_number(label, scale_of(real, real.ui_digits), edited);
  }
  const Control control =
      make_number(label, scale_of(*GEGL_PARAM_SPEC_INT(spec), 0),
                  [edited](double value) { edited(static_cast<int>(std::lround(value))); });
  return {control.widgets, [show = control.show](const Settings::Value& value) {
            show(static_cast<double>(std::get<int>(value)));
          }};
}

// The slider and the menu go by thirds of a stop, and any other number may be typed.
Control f_stop_control(GParamSpec* spec, const char* label, const EditValue& edited) {
  const auto last = static_cast<double>(f_stops().size() - 1);
  auto* position = GTK_ADJUSTMENT(gtk_adjustment_new(0, 0, last, 1, 3, 0));
  GtkWidget* slider = slider_for(position);
  gtk_range_set_round_digits(GTK_RANGE(slider), 0);
  GtkWidget* menu = gtk_combo_box_text_new_with_entry();
  for (const double stop : f_stops()) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(menu), write_f_stop(stop).c_str());
  }
  auto* field = GTK_ENTRY(gtk_bin_get_child(GTK_BIN(menu)));
  gtk_entry_set_width_chars(field, number_characters + 2);
  const auto shown = std::make_shared<double>(1);
  const auto show = [field, shown](double stop) {
    *shown = stop;
    gtk_entry_set_text(field, write_f_stop(stop).c_str());
  };
  const auto follow = make_follower();
  on_signal(position, "value-changed", [=] {
    follow([&] { show(f_stops()[std::lround(gtk_adjustment_get_value(position))]); });
  });
  on_signal(field, "changed", [=] {
    const double stop = read_f_stop(gtk_entry_get_text(field)).value_or(0);
    if (stop >= G_PARAM_SPEC_DOUBLE(spec)->minimum && stop <= G_PARAM_SPEC_DOUBLE(spec)->maximum) {
      *shown = stop;
      follow(
          [&] { gtk_adjustment_set_value(position, static_cast<double>(nearest_f_stop(stop))); });
      edited(stop);
    }
  });
  // What is no f-stop gives way to the last one that was.
  on_signal(field, "notify::is-focus", [=] {
    if (gtk_widget_is_focus(GTK_WIDGET(field)) == FALSE &&
        read_f_stop(gtk_entry_get_text(field)) != read_f_stop(write_f_stop(*shown))) {
      show(*shown);
    }
  });
  return {{label_for(label), slider, menu},
          [show](const Settings::Value& value) { show(std::get<double>(value)); }};
}

Control toggle_control(const char* label, const EditValue& edited) {
  GtkWidget* button = gtk_check_button_new_with_label(label);
  auto* toggle = GTK_TOGGLE_BUTTON(button);
  on_signal(toggle, "toggled", [=] { edited(gtk_toggle_button_get_active(toggle) != FALSE); });
  return {{button}, [toggle](const Settings::Value& value) {
            gtk_toggle_button_set_active(toggle, static_cast<gboolean>(std::get<bool>(value)));
          }};
}

Control choice_control(GParamSpec* spec, const char* label, const EditValue& edited) {
  GtkWidget* box = gtk_combo_box_text_new();
  const GEnumClass* choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
  for (guint i = 0; i < choices->n_values; ++i) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(box), choices->values[i].value_name);
  }
  // The choices have the values 0, 1, …
  on_signal(box, "changed", [=] { edited(gtk_combo_box_get_active(GTK_COMBO_BOX(box))); });
  return {{label_for(label), box}, [box](const Settings::Value& value) {
            gtk_combo_box_set_active(GTK_COMBO_BOX(box), std::get<int>(value));
          }};
}

Control text_control(const char* label, const EditValue& edited) {
  GtkWidget* field = gtk_entry_new();
  auto* entry = GTK_ENTRY(field);
  on_signal(entry, "changed", [=] { edited(std::string(gtk_entry_get_text(entry))); });
  return {{label_for(label), field}, [entry](const Settings::Value& value) {
            gtk_entry_set_text(entry, std::get<std::string>(value).c_str());
          }};
}

Control file_control(const char* label, const EditValue& edited) {
  GtkWidget* button = gtk_file_chooser_button_new(label, GTK_FILE_CHOOSER_ACTION_OPEN);
  auto* chooser = GTK_FILE_CHOOSER(button);
  on_signal(button, "file-set",
            [=] { edited(take_string(gtk_file_chooser_get_filename(chooser))); });
  return {{label_for(label), button}, [chooser](const Settings::Value& value) {
            const auto& path = std::get<std::string>(value);
            if (path.empty()) {
              gtk_file_chooser_unselect_all(chooser);
            } else {
              gtk_file_chooser_set_filename(chooser, path.c_str());
            }
          }};
}

}  // namespace

Control make_control(GParamSpec* spec, const char* label, const EditValue& edited) {
  switch (G_TYPE_FUNDAMENTAL(spec->value_type)) {
    case G_TYPE_BOOLEAN:
      return toggle_control(label, edited);
    case G_TYPE_ENUM:
      return choice_control(spec, label, edited);
    case G_TYPE_STRING:
      return GEGL_IS_PARAM_SPEC_FILE_PATH(spec) ? file_control(label, edited)
                                                : text_control(label, edited);
    default:
      return has_meta(spec, "bokeh-scale", "f-stops") ? f_stop_control(spec, label, edited)
                                                      : number_control(spec, label, edited);
  }
}

Control make_radio_buttons(GParamSpec* spec, const EditValue& edited) {
  const GEnumClass* choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
  GtkWidget* row = make_row(border);
  std::vector<GtkWidget*> buttons;
  GtkWidget* button = nullptr;
  for (int i = 0; i <= choices->maximum; ++i) {
    button = gtk_radio_button_new_with_label_from_widget(GTK_RADIO_BUTTON(button),
                                                         choices->values[i].value_name);
    pack_button(row, button, g_param_spec_get_blurb(spec), [=] {
      if (is_active(button)) {
        edited(i);
      }
    });
    buttons.push_back(button);
  }
  return {{row}, [buttons](const Settings::Value& value) {
            set_active(buttons.at(std::get<int>(value)), true);
          }};
}

Control make_number(const char* label, const Scale& scale,
                    const std::function<void(double)>& edited) {
  auto* number = GTK_ADJUSTMENT(gtk_adjustment_new(scale.minimum, scale.minimum, scale.maximum,
                                                   scale.small_step, scale.big_step, 0));
  auto* position = GTK_ADJUSTMENT(gtk_adjustment_new(0, 0, 1, slider_step, slider_page, 0));
  GtkWidget* slider = slider_for(position);
  GtkWidget* field = gimp_spin_button_new(number, scale.small_step, scale.digits);
  gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(field), TRUE);
  gtk_entry_set_width_chars(GTK_ENTRY(field), number_characters);
  const auto follow = make_follower();
  on_signal(position, "value-changed", [=] {
    follow([&] {
      gtk_adjustment_set_value(number, value_at(scale, gtk_adjustment_get_value(position)));
    });
  });
  on_signal(number, "value-changed", [=] {
    const double value = gtk_adjustment_get_value(number);
    follow([&] { gtk_adjustment_set_value(position, position_of(scale, value)); });
    edited(value);
  });
  return {{label_for(label), slider, field}, [number](const Settings::Value& value) {
            gtk_adjustment_set_value(number, std::get<double>(value));
          }};
}

GtkWidget* row_of(const Control& control, const char* tip, GtkSizeGroup* labels) {
  GtkWidget* row = make_row(spacing);
  for (std::size_t i = 0; i < control.widgets.size(); ++i) {
    gimp_help_set_help_data(control.widgets[i], tip, nullptr);
    pack(row, control.widgets[i], i == 1 ? Packing::expand : Packing::fixed);
  }
  if (control.widgets.size() > 1) {
    gtk_size_group_add_widget(labels, control.widgets.front());
  }
  return row;
}

}  // namespace bokeh
