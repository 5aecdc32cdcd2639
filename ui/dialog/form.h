// A control for each setting: the basic ones in view, the others folded away.
#pragma once

#include <optional>

#include "glue/owned.h"
#include "ui/dialog/control.h"

namespace bokeh {

class Form {
 public:
  using Edited = std::function<void(const char* name, Settings::Value value)>;

  Form(const Settings& settings, bool has_selection, Edited edited);
  Form(const Form&) = delete;
  Form& operator=(const Form&) = delete;

  GtkWidget* widget() const { return box_; }
  // Shows these values, and greys or hides the controls that then do nothing.
  void show(Settings settings);
  void focus_first();

 private:
  struct Row {
    GParamSpec* spec;
    Control control;
    GtkWidget* box;
    std::optional<Settings::Value> shown;
  };

  void add_row(GParamSpec* spec, GtkWidget* list);

  Edited edited_;
  GtkWidget* box_;
  Owned<GtkSizeGroup> labels_;
  std::vector<Row> rows_;
  bool showing_ = false;
};

}  // namespace bokeh
