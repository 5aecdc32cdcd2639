#include "ui/dialog/form.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <string_view>
#include <utility>

#include "glue/i18n.h"
#include "ui/dialog/layout.h"
#include "ui/settings/condition.h"

namespace bokeh {

Form::Form(const Settings& settings, bool has_selection, Edited edited)
    : edited_(std::move(edited)),
      box_(gtk_vbox_new(FALSE, spacing)),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)) {
  GtkWidget* basic = gtk_vbox_new(FALSE, row_spacing);
  GtkWidget* folded = gtk_vbox_new(FALSE, row_spacing);
  GtkWidget* expander = gtk_expander_new_with_mnemonic(_("_More options"));
  gtk_expander_set_spacing(GTK_EXPANDER(expander), spacing);
  gtk_container_add(GTK_CONTAINER(expander), folded);
  pack(box_, basic);
  pack(box_, expander);
  for (GParamSpec* spec : settings.specs()) {
    if (has_selection || spec->name != std::string_view(exclude_unselected)) {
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
  GtkWidget* box = gtk_hbox_new(FALSE, spacing);
  for (std::size_t i = 0; i < control.widgets.size(); ++i) {
    gimp_help_set_help_data(control.widgets[i], g_param_spec_get_blurb(spec), nullptr);
    pack(box, control.widgets[i], i == 1 ? Room::all : Room::own);
  }
  if (control.widgets.size() > 1) {
    gtk_size_group_add_widget(labels_.get(), control.widgets.front());
  }
  gtk_widget_show_all(box);
  gtk_widget_set_no_show_all(box, TRUE);
  pack(list, box);
  rows_.push_back({spec, control, box, std::nullopt});
}

void Form::show(const Settings& settings) {
  showing_ = true;
  for (Row& row : rows_) {
    const Settings::Value& value = settings.value(row.spec->name);
    if (row.shown != value) {
      row.shown = value;
      row.control.show(value);
    }
    gtk_widget_set_visible(row.box, static_cast<gboolean>(holds(row.spec, "visible", settings)));
    gtk_widget_set_sensitive(row.box,
                             static_cast<gboolean>(holds(row.spec, "sensitive", settings)));
  }
  showing_ = false;
}

void Form::focus_first() {
  gtk_widget_grab_focus(rows_.front().control.widgets.back());
}

}  // namespace bokeh
