// Where a ring or an off-centre aperture finds nothing of the image to average.
#pragma once

#include <vector>

#include "core/convolve/plan.h"
#include "core/tiles/filter.h"
#include "core/tiles/lazy.h"

namespace bokeh {

// Ignored edges divide by the share of the kernel that falls on the image. Where the ideal shape
// has no such share, the kernel has only ripple to divide by, and the input pixel is kept instead.
class Coverage {
 public:
  // The planner must outlive this.
  Coverage(const Planner& planner, double radius, const Image& image);

  // Puts input pixels into the finished `pixels` of an area, given its blurred cover plane.
  void keep_uncovered(const Reader& read, const Plane& cover, Rect area, float* pixels) const;

 private:
  // The sums of the ideal shape's taps above and left of each corner between them.
  struct Table {
    Size reach;
    Grid grid;
    std::vector<double> sums;

    double sum_before(double x, double y) const;
  };

  Table make_table() const;
  void keep_where(const std::function<bool(int x, int y)>& is_uncovered, const Reader& read,
                  Rect area, float* pixels) const;
  // The share of the ideal shape that falls on the image from every pixel of an area.
  double share(const Table& table, Rect area) const;

  const Planner& planner_;
  double radius_;
  Image image_;
  Lazy<Table> table_;
};

}  // namespace bokeh
