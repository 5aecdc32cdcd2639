#include "ui/dialog/form.h"

#include <gegl-plugin.h>

#include <algorithm>
#include <utility>

#include "ui/dialog/layout.h"
#include "ui/settings/condition.h"

namespace bokeh {
namespace {

int place_of(GParamSpec* spec) {
  const char* const place = gegl_param_spec_get_property_key(spec, "bokeh-place");
  return place != nullptr ? std::stoi(place) : G_MAXINT;
}

}  // namespace

Form::Form(std::span<const Settings> kinds, Edited edited)
    : kinds_(kinds),
      edited_(std::move(edited)),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)) {}

void Form::add(GtkWidget* list, const char* name, const char* label, std::string_view operation) {
  for (const Settings& kind : kinds_) {
    if (GParamSpec* const spec = kind.find(name);
        spec != nullptr && (operation.empty() || operation == kind.operation())) {
      add_row(list, spec, label);
    }
  }
}

void Form::leave_out(const char* name) {
  for (const Settings& kind : kinds_) {
    placed_.insert(kind.find(name));
  }
}

// These have long labels, which would make the rows in view wide too.
void Form::add_rest(GtkWidget* list) {
  rare_labels_.reset(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL));
  for (const Settings& kind : kinds_) {
    std::vector<GParamSpec*> specs = kind.specs();
    std::ranges::stable_sort(specs, {}, place_of);
    for (GParamSpec* spec : specs) {
      add_row(list, spec, nullptr);
    }
  }
}

void Form::add_row(GtkWidget* list, GParamSpec* spec, const char* label) {
  if (!placed_.insert(spec).second) {
    return;
  }
  const EditValue edited = [this, spec, index = rows_.size()](Settings::Value value) {
    if (!showing_) {
      rows_[index].shown = value;
      edited_(spec->name, std::move(value));
    }
  };
  const Control control =
      spec->name == std::string_view("blur-by")
          ? make_radio_buttons(spec, edited)
          : make_control(spec, label != nullptr ? label : g_param_spec_get_nick(spec), edited);
  GtkWidget* const box = row_of(control, g_param_spec_get_blurb(spec),
                                rare_labels_ ? rare_labels_.get() : labels_.get());
  pack(list, box);
  rows_.push_back({spec, control, box, std::nullopt});
}

void Form::show(Settings settings) {
  settings.set("more-options", true);
  showing_ = true;
  for (Row& row : rows_) {
    const bool is_used = settings.find(row.spec->name) == row.spec;
    set_shown(row.box, is_used && holds(row.spec, "visible", settings));
    if (!is_used) {
      continue;
    }
    if (const Settings::Value& value = settings.value(row.spec->name); row.shown != value) {
      row.shown = value;
      row.control.show(value);
    }
    set_sensitive(row.box, holds(row.spec, "sensitive", settings));
  }
  showing_ = false;
}

void Form::focus_on(std::string_view name) {
  for (const Row& row : rows_) {
    if (row.spec->name == name && gtk_widget_get_visible(row.box) != FALSE) {
      gtk_widget_grab_focus(row.control.widgets.back());
    }
  }
}

}  // namespace bokeh
