// The histogram of the depth, with a far and a near handle at the ends of the sharp zone.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "ui/dialog/layout.h"
#include "ui/preview/sharp_zone.h"

namespace bokeh {

class ZoneView {
 public:
  explicit ZoneView(std::function<void(Extremes zone, const DepthChart&)> dragged);
  ZoneView(const ZoneView&) = delete;
  ZoneView& operator=(const ZoneView&) = delete;

  GtkWidget* widget() const { return box_; }
  // Nothing while there is no map.
  void show(const std::optional<DepthChart>& chart);

 private:
  enum class Part { far_handle, near_handle, whole_zone };
  struct Drag {
    Part part;
    float start;  // The disparity under the pointer at the press.
    Extremes from;
    Extremes zone;
  };

  Extremes zone() const;
  Size size() const;
  double x_of(float disparity) const;
  float disparity_at(double x) const;
  std::optional<Part> part_at(double x) const;
  void draw(cairo_t* canvas) const;
  void press(double x);
  void move(double x);

  std::function<void(Extremes, const DepthChart&)> dragged_;
  std::optional<DepthChart> chart_;
  std::vector<float> bars_;
  std::optional<Drag> drag_;
  GtkWidget* box_ = make_row(spacing);
  GtkWidget* area_ = gtk_drawing_area_new();
};

}  // namespace bokeh
