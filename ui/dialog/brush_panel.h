// The brush's tools, options and keys. The canvas hands it the pointer's path.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "ui/dialog/control.h"
#include "ui/dialog/layout.h"
#include "ui/preview/brush.h"

namespace bokeh {

class BrushPanel {
 public:
  struct Listener {
    std::function<void(const std::string& strokes)> painted;
    // A tool has been taken or put down, or has another size.
    std::function<void()> tool_changed;
  };

  // `labels` keeps the labels of the dialog's rows equally wide.
  BrushPanel(Size image, std::string strokes, GtkSizeGroup* labels, Listener listener);
  BrushPanel(const BrushPanel&) = delete;
  BrushPanel& operator=(const BrushPanel&) = delete;

  GtkWidget* widget() const { return box_; }
  const std::string& strokes() const { return brush_.strokes(); }
  // In the image's pixels. Nothing while no tool is in hand.
  std::optional<double> radius() const;
  void put_down() { take(std::nullopt); }

  void begin(Place place, bool joins);
  void extend(Place place);
  void end(Place place);
  // Whether the key was one of the brush's.
  bool press_key(const GdkEventKey& key);

 private:
  GtkWidget* make_tools();
  void take(std::optional<depth::StrokeKind> kind);
  void resize(double factor) const;
  void change(void (Brush::*step)());
  void report();

  Size image_;
  Listener listener_;
  Brush brush_;
  std::optional<depth::StrokeKind> kind_;
  double diameter_;
  double strength_ = 1;
  bool is_showing_ = false;
  GtkWidget* box_ = make_column(row_spacing);
  std::array<GtkWidget*, 3> tools_{};
  GtkWidget* undo_ = icon_button(GIMP_ICON_EDIT_UNDO);
  GtkWidget* redo_ = icon_button(GIMP_ICON_EDIT_REDO);
  GtkWidget* clear_ = icon_button(GIMP_ICON_EDIT_CLEAR);
  GtkWidget* snaps_;
  Control size_;
};

}  // namespace bokeh
