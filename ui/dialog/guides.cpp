#include "ui/dialog/guides.h"

#include <cmath>
#include <numbers>

namespace bokeh {
namespace {

constexpr double marker_radius = 7;
constexpr double handle_side = 10;
constexpr double dash_length = 5;
constexpr double whole_turn = 2 * std::numbers::pi;

// Light on dark, so that it shows on any picture.
void stroke(cairo_t* canvas) {
  cairo_set_source_rgba(canvas, 0, 0, 0, 0.4);
  cairo_set_line_width(canvas, 3);
  cairo_stroke_preserve(canvas);
  cairo_set_source_rgba(canvas, 1, 1, 1, 0.8);
  cairo_set_line_width(canvas, 1);
  cairo_stroke(canvas);
}

// The line at a distance from the middle of a tilt-shift's band or ellipse.
void draw_contour(cairo_t* canvas, const Guides& guides, Rect image, double distance) {
  if (guides.is_band) {
    const double length = std::hypot(image.width, image.height);
    for (const double y : {-distance, distance}) {
      cairo_move_to(canvas, -length, y);
      cairo_line_to(canvas, length, y);
    }
  } else {
    cairo_save(canvas);
    cairo_scale(canvas, guides.aspect, 1);
    cairo_arc(canvas, 0, 0, distance, 0, whole_turn);
    cairo_restore(canvas);
  }
  stroke(canvas);
}

}  // namespace

void draw_guides(cairo_t* canvas, const Guides& guides, Rect image) {
  cairo_save(canvas);
  cairo_translate(canvas, guides.centre.x, guides.centre.y);
  cairo_arc(canvas, 0, 0, marker_radius, 0, whole_turn);
  stroke(canvas);
  if (guides.has_lines) {
    cairo_rotate(canvas, -guides.angle);
    cairo_rectangle(canvas, guides.handle - handle_side / 2, -handle_side / 2, handle_side,
                    handle_side);
    stroke(canvas);
    draw_contour(canvas, guides, image, guides.sharp);
    cairo_set_dash(canvas, &dash_length, 1, 0);
    draw_contour(canvas, guides, image, guides.soft);
  }
  cairo_restore(canvas);
}

void draw_horizon(cairo_t* canvas, double height, Rect image) {
  const double y = std::floor(image.y + height * image.height) + 0.5;
  cairo_move_to(canvas, image.x, y);
  cairo_line_to(canvas, image.right(), y);
  for (const double x : {image.x + handle_side, image.right() - 2 * handle_side}) {
    cairo_rectangle(canvas, x + 0.5, y - handle_side / 2, handle_side, handle_side);
  }
  stroke(canvas);
}

void draw_brush(cairo_t* canvas, Point centre, double radius) {
  cairo_arc(canvas, centre.x, centre.y, radius, 0, whole_turn);
  stroke(canvas);
}

}  // namespace bokeh
