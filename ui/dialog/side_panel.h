// The right of the dialog: the controls, in groups.
#pragma once

#include <vector>

#include "ui/dialog/form.h"
#include "ui/dialog/lens_picker.h"
#include "ui/dialog/preset_bar.h"
#include "ui/dialog/zone_view.h"
#include "ui/preview/effect.h"

namespace bokeh {

class SidePanel {
 public:
  struct Listener {
    std::function<void(const Settings&)> edited;
    // The user has turned to focusing, for which a click on the picture must be free.
    std::function<void()> focusing;
    // For the `bokeh` command. It may throw std::runtime_error.
    std::function<std::string()> command_line;
  };

  // `settings` and `kinds` must outlive this. Of the scene, only the size and whether there is a
  // selection count.
  SidePanel(const Settings& settings, std::span<const Settings> kinds, const Scene& scene,
            Listener listener);
  SidePanel(const SidePanel&) = delete;
  SidePanel& operator=(const SidePanel&) = delete;

  GtkSizeGroup* labels() const { return form_.labels(); }
  // Call once, with the widgets of the parts that are the dialog's own.
  GtkWidget* build(GtkWidget* map_chooser, GtkWidget* brush);

  void show();
  void show_chart(const std::optional<DepthChart>& chart) { zone_.show(chart); }
  void focus_first() { form_.focus_on("radius"); }

 private:
  struct Part {
    GtkWidget* widget;
    bool (*is_for)(const Settings&);
  };

  // Gives the list for the group's rows.
  GtkWidget* add_group(GtkWidget* groups, const char* heading, bool (*is_for)(const Settings&));
  GtkWidget* make_autofocus();
  GtkWidget* make_more_options();
  void copy_command();
  void edit(const std::function<void(Settings&)>& change);

  const Settings& settings_;
  Listener listener_;
  Form form_;
  Owned<GtkSizeGroup> headings_;
  std::vector<Part> parts_;
  bool is_showing_ = false;
  GtkWidget* subject_ = nullptr;
  GtkWidget* point_ = nullptr;
  ZoneView zone_;
  LensPicker lenses_;
  SwatchView swatch_;
  PresetBar presets_;
  GtkWidget* copy_;
  std::optional<Settings> copied_;  // Those that the clipboard has, while they are the ones shown.
};

}  // namespace bokeh
