// The lenses as a row of pictures, each of a point of light.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "ui/dialog/layout.h"
#include "ui/dialog/swatch_view.h"

namespace bokeh {

class LensPicker {
 public:
  // `chosen` gets the value of the `lens` setting.
  LensPicker(const Settings& settings, std::function<void(int)> chosen);
  LensPicker(const LensPicker&) = delete;
  LensPicker& operator=(const LensPicker&) = delete;

  GtkWidget* widget() const { return box_; }
  void show(const Settings& settings);

 private:
  std::function<void(int)> chosen_;
  const GEnumClass* lenses_;
  GtkWidget* box_ = make_column(0);
  GtkWidget* name_ = gtk_label_new(nullptr);
  std::vector<GtkWidget*> buttons_;
  std::deque<SwatchView> pictures_;
  bool is_showing_ = false;
};

}  // namespace bokeh
