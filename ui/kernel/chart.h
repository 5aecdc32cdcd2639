// Line charts on a cairo surface.
#pragma once

#include <cairo.h>

#include <functional>
#include <string>
#include <vector>

namespace bokeh::cli {

struct Colour {
  double red, green, blue;
};

struct Box {
  double x, y, width, height;
};

struct Tick {
  double value;
  std::string label;
};

struct ChartAxis {
  double min, max;
  std::vector<Tick> ticks;
};

// With ticks at round numbers.
ChartAxis linear_axis(double min, double max);

// For the logarithms of values: from 10^min to 10^max.
ChartAxis decade_axis(int min, int max);

// The text's baseline is at y. An `align` of 0 puts its left end at x, and 1 its right end.
void draw_text(cairo_t* cairo, const std::string& text, double x, double y, double align = 0);

class Chart {
 public:
  // Draws the grid and the labels, which lie around the box.
  Chart(cairo_t* cairo, Box box, const std::string& title, ChartAxis x, ChartAxis y);

  // Tints the chart from one x to another.
  void shade(double from, double to) const;

  void draw(const std::function<double(double)>& function, double from, double to,
            Colour colour) const;

 private:
  double screen_x(double x) const;
  double screen_y(double y) const;

  cairo_t* cairo_;
  Box box_;
  ChartAxis x_;
  ChartAxis y_;
};

}  // namespace bokeh::cli
