#include "tools/sample_scene/canvas.h"

#include <cmath>
#include <numbers>
#include <stdexcept>

namespace bokeh::scene {
namespace {

void trace(cairo_t* context, const Path& path, const Paint& paint) {
  cairo_set_source(context, paint.get());
  for (const Point point : path) cairo_line_to(context, point.real(), point.imag());
}

Colour grey(double level) {
  return {level, level, level};
}

void write_png(cairo_t* context, const std::string& path) {
  const cairo_status_t status = cairo_surface_write_to_png(cairo_get_target(context), path.c_str());
  if (status != CAIRO_STATUS_SUCCESS) {
    throw std::runtime_error("cannot write " + path + ": " + cairo_status_to_string(status));
  }
}

}  // namespace

Paint::Paint(Colour colour)
    : Paint(cairo_pattern_create_rgba(colour.r, colour.g, colour.b, colour.alpha), {}) {}

Paint::Paint(cairo_pattern_t* pattern, std::initializer_list<Stop> stops)
    : pattern_(pattern, cairo_pattern_destroy) {
  for (const auto& [at, colour] : stops) {
    cairo_pattern_add_color_stop_rgba(pattern, at, colour.r, colour.g, colour.b, colour.alpha);
  }
}

Paint Paint::linear(Point from, Point to, std::initializer_list<Stop> stops) {
  return {cairo_pattern_create_linear(from.real(), from.imag(), to.real(), to.imag()), stops};
}

Paint Paint::radial(Point centre, Point radii, std::initializer_list<Stop> stops) {
  Paint paint(cairo_pattern_create_radial(0, 0, 0, 0, 0, 1), stops);
  cairo_matrix_t to_unit_circle;
  cairo_matrix_init_scale(&to_unit_circle, 1 / radii.real(), 1 / radii.imag());
  cairo_matrix_translate(&to_unit_circle, -centre.real(), -centre.imag());
  cairo_pattern_set_matrix(paint.get(), &to_unit_circle);
  return paint;
}

Path box(Point top_left, Point bottom_right) {
  return {top_left,
          {bottom_right.real(), top_left.imag()},
          bottom_right,
          {top_left.real(), bottom_right.imag()}};
}

Path ellipse(Point centre, Point radii) {
  constexpr int step_count = 48;
  Path path;
  for (int step = 0; step <= step_count; ++step) {
    const double angle = 2 * std::numbers::pi * step / step_count;
    path.push_back(centre + Point(radii.real() * std::cos(angle), radii.imag() * std::sin(angle)));
  }
  return path;
}

Path curve(Point from, Point pull, Point to, int steps) {
  Path path;
  for (int step = 0; step <= steps; ++step) {
    const double t = static_cast<double>(step) / steps;
    path.push_back((1 - t) * (1 - t) * from + 2 * t * (1 - t) * pull + t * t * to);
  }
  return path;
}

Path almond(Point from, Point pull, Point to, Point pull_back) {
  Path path = curve(from, pull, to);
  const Path back = curve(to, pull_back, from);
  path.insert(path.end(), back.begin(), back.end());
  return path;
}

Canvas::Context Canvas::make_context(int width_in_pixels) {
  const double scale = width_in_pixels / scene_width;
  cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width_in_pixels,
                                                        static_cast<int>(scene_height * scale));
  Context context(cairo_create(surface), cairo_destroy);
  cairo_surface_destroy(surface);
  cairo_scale(context.get(), scale, scale);
  cairo_set_line_cap(context.get(), CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(context.get(), CAIRO_LINE_JOIN_ROUND);
  return context;
}

Canvas::Canvas(int width_in_pixels)
    : picture_(make_context(width_in_pixels)), depth_(make_context(width_in_pixels)) {
  // A mean of two depths would be a place where nothing is.
  cairo_set_antialias(depth_.get(), CAIRO_ANTIALIAS_NONE);
}

void Canvas::fill(const Path& path, const Paint& paint, Depth depth) {
  trace(picture_.get(), path, paint);
  cairo_fill(picture_.get());
  if (!depth) return;
  trace(depth_.get(), path, grey(*depth));
  cairo_fill(depth_.get());
}

void Canvas::stroke(const Path& path, double width, const Paint& paint, Depth depth) {
  trace(picture_.get(), path, paint);
  cairo_set_line_width(picture_.get(), width);
  cairo_stroke(picture_.get());
  if (!depth) return;
  trace(depth_.get(), path, grey(*depth));
  cairo_set_line_width(depth_.get(), width + 0.5);  // With most of its antialiased edge.
  cairo_stroke(depth_.get());
}

void Canvas::glow(Point centre, Point radii, Colour colour) {
  fill(ellipse(centre, radii), Paint::radial(centre, radii,
                                             {{0, colour},
                                              {0.25, colour.faded(colour.alpha * 0.5)},
                                              {0.6, colour.faded(colour.alpha * 0.12)},
                                              {1, colour.faded(0)}}));
}

void Canvas::lamp(Point centre, double radius, Colour colour, Depth depth) {
  const Point radii(radius, radius);
  glow(centre, radii * 3.5, colour.faded(0.3));
  fill(ellipse(centre, radii + Point(0.5, 0.5)), colour * 0.7, depth);
  // A camera burns a lamp out to white, and shows its colour only at the rim.
  const Colour white{1, 1, 1};
  fill(ellipse(centre, radii),
       Paint::radial(centre, radii, {{0, white}, {0.8, white}, {1, colour}}));
}

double Canvas::random(double low, double high) {
  return low + (high - low) * static_cast<double>(generator_()) / (std::mt19937::max() + 1.0);
}

void Canvas::save(const std::string& picture_path, const std::string& depth_path) const {
  write_png(picture_.get(), picture_path);
  write_png(depth_.get(), depth_path);
}

}  // namespace bokeh::scene
