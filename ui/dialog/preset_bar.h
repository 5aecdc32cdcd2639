// The menu of presets, and the buttons that save, rename and delete the user's own.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ui/dialog/layout.h"
#include "ui/settings/preset_files.h"
#include "ui/settings/presets.h"

namespace bokeh {

class PresetBar {
 public:
  // `settings` must outlive this. `edited` gets them with the look of a preset.
  PresetBar(const Settings& settings, Size image, std::function<void(const Settings&)> edited);
  PresetBar(const PresetBar&) = delete;
  PresetBar& operator=(const PresetBar&) = delete;

  GtkWidget* widget() const { return box_; }
  // The menu names a preset for as long as the settings have its look.
  void show();

 private:
  struct Row {
    std::string name;
    const Preset* built_in = nullptr;
  };

  void fill_menu();
  void mark(const std::string& name);
  void choose(const Row& row);
  void save();
  void rename();
  void remove();
  // Tells the user why a step has failed.
  void attempt(const std::function<void()>& step);

  const Settings& settings_;
  Size image_;
  std::function<void(const Settings&)> edited_;
  PresetFiles files_;
  std::vector<Row> rows_;
  std::string name_;              // Of the preset that was last chosen or saved.
  std::optional<Settings> look_;  // What the settings then had.
  bool is_showing_ = false;
  GtkWidget* box_ = make_row(row_spacing);
  GtkWidget* menu_ = narrow_menu();
  GtkWidget* rename_ = icon_button(GIMP_ICON_EDIT);
  GtkWidget* remove_ = icon_button(GIMP_ICON_EDIT_DELETE);
  Mailbox mailbox_;
};

}  // namespace bokeh
