// Draws each shape twice: in colour, and into a depth map.
#pragma once

#include <cairo.h>

#include <algorithm>
#include <complex>
#include <initializer_list>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace bokeh::scene {

constexpr double scene_width = 1600;  // The scene's own units; y runs down.
constexpr double scene_height = 1000;

using Point = std::complex<double>;
using Path = std::vector<Point>;

// sRGB, with straight alpha.
struct Colour {
  double r = 0;
  double g = 0;
  double b = 0;
  double alpha = 1;

  Colour operator*(double gain) const { return {r * gain, g * gain, b * gain, alpha}; }
  Colour operator*(Colour other) const { return {r * other.r, g * other.g, b * other.b, alpha}; }
  Colour operator+(Colour other) const { return {r + other.r, g + other.g, b + other.b, alpha}; }
  Colour faded(double opacity) const { return {r, g, b, opacity}; }
};

inline Colour mix(Colour from, Colour to, double share) {
  share = std::clamp(share, 0.0, 1.0);
  return from * (1 - share) + to * share;
}

struct Stop {
  double at = 0;
  Colour colour;
};

// A colour or a gradient.
class Paint {
 public:
  Paint(Colour colour);  // NOLINT(google-explicit-constructor): a colour is a paint.
  static Paint linear(Point from, Point to, std::initializer_list<Stop> stops);
  static Paint radial(Point centre, Point radii, std::initializer_list<Stop> stops);

  cairo_pattern_t* get() const { return pattern_.get(); }

 private:
  Paint(cairo_pattern_t* pattern, std::initializer_list<Stop> stops);

  std::shared_ptr<cairo_pattern_t> pattern_;
};

Path box(Point top_left, Point bottom_right);
Path ellipse(Point centre, Point radii);
Path curve(Point from, Point pull, Point to, int steps = 24);  // A quadratic Bézier.
// Two curves between the same ends, each pulled to its own side: a leaf, an eye or a flame.
Path almond(Point from, Point pull, Point to, Point pull_back);

// From 0 (far) to 1 (near). Shapes without one, such as glows and details, leave the map as it is.
using Depth = std::optional<double>;

class Canvas {
 public:
  explicit Canvas(int width_in_pixels);

  void fill(const Path& path, const Paint& paint, Depth depth = {});
  void stroke(const Path& path, double width, const Paint& paint, Depth depth = {});
  void glow(Point centre, Point radii, Colour colour);
  void lamp(Point centre, double radius, Colour colour, Depth depth = {});

  // The same numbers with every compiler, which the standard's distributions do not promise.
  double random(double low, double high);

  // Throws std::runtime_error.
  void save(const std::string& picture_path, const std::string& depth_path) const;

 private:
  using Context = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;
  static Context make_context(int width_in_pixels);

  Context picture_;
  Context depth_;
  std::mt19937 generator_;
};

}  // namespace bokeh::scene
