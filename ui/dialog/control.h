// The widgets for one setting, chosen by its type.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <vector>

#include "ui/settings/settings.h"

namespace bokeh {

struct Control {
  // The widgets of one row, from left to right: a label first, if there are several. The last can
  // take the keyboard's focus.
  std::vector<GtkWidget*> widgets;
  std::function<void(const Settings::Value&)> show;
};

// It is also called for what `show` does.
using EditValue = std::function<void(Settings::Value)>;

Control make_control(GParamSpec* spec, const char* label, const EditValue& edited);
// For a choice between a few: no label, and a button for each.
Control make_radio_buttons(GParamSpec* spec, const EditValue& edited);

// A number's limits, and the part of them that its slider covers, along a power curve.
struct Scale {
  double minimum, maximum;
  double low, high, gamma;
  double small_step, big_step;
  int digits;
};

// For a number that is no setting.
Control make_number(const char* label, const Scale& scale,
                    const std::function<void(double)>& edited);

// The widgets side by side. The label joins a group of those that are equally wide.
GtkWidget* row_of(const Control& control, const char* tip, GtkSizeGroup* labels);

}  // namespace bokeh
