// The controls for the settings of all the operations that a dialog can choose between.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string_view>

#include "glue/owned.h"
#include "ui/dialog/control.h"

namespace bokeh {

class Form {
 public:
  using Edited = std::function<void(const char* name, Settings::Value value)>;

  // The settings stand for their operations, and must outlive this.
  Form(std::span<const Settings> kinds, Edited edited);
  Form(const Form&) = delete;
  Form& operator=(const Form&) = delete;

  GtkSizeGroup* labels() const { return labels_.get(); }

  // Adds the setting's control to a list, for each operation that has it or for the one that is
  // named. Without a label, it has the setting's own.
  void add(GtkWidget* list, const char* name, const char* label = nullptr,
           std::string_view operation = {});
  // For a setting that is chosen in another way, or not at all.
  void leave_out(const char* name);
  // Adds all that have been neither added nor left out.
  void add_rest(GtkWidget* list);

  // Shows these values, and greys or hides the controls that then do nothing.
  void show(Settings settings);
  // Gives the keyboard to the setting's control, if that is in view.
  void focus_on(std::string_view name);

 private:
  struct Row {
    GParamSpec* spec;
    Control control;
    GtkWidget* box;
    std::optional<Settings::Value> shown;
  };

  void add_row(GtkWidget* list, GParamSpec* spec, const char* label);

  std::span<const Settings> kinds_;
  Edited edited_;
  Owned<GtkSizeGroup> labels_;
  Owned<GtkSizeGroup> rare_labels_;
  std::set<GParamSpec*> placed_;
  std::vector<Row> rows_;
  bool showing_ = false;
};

}  // namespace bokeh
