#include "ui/dialog/form.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/layout.h"
#include "ui/settings/condition.h"

namespace bokeh {
namespace {

// The form folds the rarer controls away by itself, and the map has a chooser of its own.
bool has_control(GParamSpec* spec, bool has_selection) {
  const std::string_view name = spec->name;
  return name != "more-options" && name != "stored-depth" &&
         (has_selection || name != exclude_unselected);
}

int place_of(GParamSpec* spec) {
  const char* const place = gegl_param_spec_get_property_key(spec, "bokeh-place");
  return place != nullptr ? std::stoi(place) : G_MAXINT;
}

}  // namespace

Form::Form(const Settings& settings, bool has_selection, Edited edited)
    : edited_(std::move(edited)),
      box_(make_column(spacing)),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)) {
  GtkWidget* basic = make_column(row_spacing);
  GtkWidget* folded = make_column(row_spacing);
  GtkWidget* expander = gtk_expander_new_with_mnemonic(_("_More options"));

  gtk_container_add(GTK_CONTAINER(expander), folded);
  pack(box_, basic);
  pack(box_, expander);
  std::vector<GParamSpec*> specs = settings.specs();
  std::ranges::stable_sort(specs, {}, place_of);
  for (GParamSpec* spec : specs) {
    if (has_control(spec, has_selection)) {
      add_row(spec, has_meta(spec, "bokeh-basic", "true") ? basic : folded);
    }
  }
}

void Form::add_row(GParamSpec* spec, GtkWidget* list) {
  const Control control =
      make_control(spec, [this, spec, index = rows_.size()](Settings::Value value) {
        if (!showing_) {
          rows_[index].shown = value;
          edited_(spec->name, std::move(value));
        }
      });
  GtkWidget* box = make_row(spacing);
  for (std::size_t i = 0; i < control.widgets.size(); ++i) {
    gimp_help_set_help_data(control.widgets[i], g_param_spec_get_blurb(spec), nullptr);
    pack(box, control.widgets[i], i == 1 ? Packing::expand : Packing::fixed);
  }
  if (control.widgets.size() > 1) {
    gtk_size_group_add_widget(labels_.get(), control.widgets.front());
  }

  pack(list, box);
  rows_.push_back({spec, control, box, std::nullopt});
}

void Form::show(Settings settings) {
  settings.set("more-options", true);
  showing_ = true;
  for (Row& row : rows_) {
    const Settings::Value& value = settings.value(row.spec->name);
    if (row.shown != value) {
      row.shown = value;
      row.control.show(value);
    }
    set_shown(row.box, holds(row.spec, "visible", settings));
    gtk_widget_set_sensitive(row.box,
                             static_cast<gboolean>(holds(row.spec, "sensitive", settings)));
  }
  showing_ = false;
}

void Form::focus_first() {
  gtk_widget_grab_focus(rows_.front().control.widgets.back());
}

}  // namespace bokeh
