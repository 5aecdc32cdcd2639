#include "ui/kernel/chart.h"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

namespace bokeh::cli {
namespace {

constexpr Colour ink{0.15, 0.15, 0.15};
constexpr Colour grid{0.87, 0.87, 0.87};
constexpr int max_ticks = 8;
constexpr double label_gap = 6;
constexpr double label_height = 11;
constexpr double points_per_unit = 3;  // Of a curve, along the screen's x.

void use(cairo_t* cairo, Colour colour) {
  cairo_set_source_rgb(cairo, colour.red, colour.green, colour.blue);
}

void draw_grid_line(cairo_t* cairo, double x, double y, double along_x, double along_y) {
  use(cairo, grid);
  cairo_set_line_width(cairo, 1);
  cairo_move_to(cairo, std::floor(x) + 0.5, std::floor(y) + 0.5);
  cairo_rel_line_to(cairo, along_x, along_y);
  cairo_stroke(cairo);
}

// The least of 1, 2 or 5 times a power of ten that is no less than this.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) {
      return factor * power;
    }
  }
  return 10 * power;
}

}  // namespace

ChartAxis linear_axis(double min, double max) {
  ChartAxis axis{min, max, {}};
  const double step = round_step((max - min) / max_ticks);
  for (auto i = static_cast<int>(std::ceil(min / step)); i * step <= max; ++i) {
    std::ostringstream label;
    label << i * step;
    axis.ticks.push_back({i * step, label.str()});
  }
  return axis;
}

ChartAxis decade_axis(int min, int max) {
  ChartAxis axis{static_cast<double>(min), static_cast<double>(max), {}};
  for (int power = max; power >= min; power -= 1 + (max - min) / (max_ticks + 1)) {
    axis.ticks.push_back(
        {static_cast<double>(power), power == 0 ? "1" : "1e" + std::to_string(power)});
  }
  return axis;
}

void draw_text(cairo_t* cairo, const std::string& text, double x, double y, double align) {
  cairo_text_extents_t extents;
  cairo_text_extents(cairo, text.c_str(), &extents);
  use(cairo, ink);
  cairo_move_to(cairo, x - align * extents.x_advance, y);
  cairo_show_text(cairo, text.c_str());
  cairo_new_path(cairo);
}

Chart::Chart(cairo_t* cairo, Box box, const std::string& title, ChartAxis x, ChartAxis y)
    : cairo_(cairo), box_(box), x_(std::move(x)), y_(std::move(y)) {
  draw_text(cairo, title, box.x, box.y - 2 * label_gap);
  const double below = box.y + box.height + label_gap + label_height;
  for (const Tick& tick : x_.ticks) {
    draw_grid_line(cairo, screen_x(tick.value), box.y, 0, box.height);
    draw_text(cairo, tick.label, screen_x(tick.value), below, 0.5);
  }
  draw_text(cairo, "r", box.x + box.width / 2, below + label_gap + label_height, 0.5);
  for (const Tick& tick : y_.ticks) {
    draw_grid_line(cairo, box.x, screen_y(tick.value), box.width, 0);
    draw_text(cairo, tick.label, box.x - label_gap, screen_y(tick.value) + label_height / 2, 1);
  }
}

void Chart::shade(double from, double to) const {
  cairo_set_source_rgba(cairo_, ink.red, ink.green, ink.blue, 0.08);
  cairo_rectangle(cairo_, screen_x(from), box_.y, screen_x(to) - screen_x(from), box_.height);
  cairo_fill(cairo_);
}

void Chart::draw(const std::function<double(double)>& function, double from, double to,
                 Colour colour) const {
  const int steps = 1 + static_cast<int>((screen_x(to) - screen_x(from)) * points_per_unit);
  for (int i = 0; i <= steps; ++i) {
    const double x = std::lerp(from, to, static_cast<double>(i) / steps);
    cairo_line_to(cairo_, screen_x(x), screen_y(function(x)));
  }
  use(cairo_, colour);
  cairo_set_line_width(cairo_, 1.5);
  cairo_set_line_join(cairo_, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(cairo_);
}

double Chart::screen_x(double x) const {
  return box_.x + box_.width * (std::clamp(x, x_.min, x_.max) - x_.min) / (x_.max - x_.min);
}

double Chart::screen_y(double y) const {
  return box_.y + box_.height * (y_.max - std::clamp(y, y_.min, y_.max)) / (y_.max - y_.min);
}

}  // namespace bokeh::cli
