// Shows the shape of the bokeh.
#pragma once

#include <optional>

#include "ui/dialog/signals.h"
#include "ui/preview/worker.h"
#include "ui/settings/settings.h"

namespace bokeh {

class SwatchView {
 public:
  // The side is odd.
  explicit SwatchView(int side);

  GtkWidget* widget() const { return image_; }
  bool has_lens() const { return lens_.has_value(); }
  void show(const Settings& settings);

 private:
  int side_;
  GtkWidget* image_;
  std::optional<Settings> lens_;
  Mailbox mailbox_;
  Worker worker_;
};

}  // namespace bokeh
