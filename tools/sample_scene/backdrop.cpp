// What lies behind the table: a harbour at dusk, and strings of lights.
#include <array>
#include <cmath>

#include "tools/sample_scene/scene.h"

namespace bokeh::scene {
namespace {

constexpr double shore = 665;
constexpr double shore_depth = 0.04;

constexpr std::array<Colour, 7> bulb_colours = {{{1, 0.72, 0.28},
                                                 {1, 0.3, 0.3},
                                                 {0.3, 1, 0.72},
                                                 {1, 0.86, 0.55},
                                                 {0.35, 0.62, 1},
                                                 {1, 0.55, 0.18},
                                                 {1, 0.42, 0.8}}};

void draw_sky(Canvas& canvas) {
  canvas.fill(box({0, 0}, {scene_width, shore}),
              Paint::linear({0, 0}, {0, shore},
                            {{0, {0.02, 0.04, 0.12}},
                             {0.4, {0.05, 0.1, 0.25}},
                             {0.7, {0.17, 0.16, 0.35}},
                             {1, {0.5, 0.25, 0.33}}}),
              0);
  canvas.glow({620, shore - 40}, {900, 260}, {0.85, 0.42, 0.3, 0.55});
  for (int star = 0; star < 160; ++star) {
    const Point at{canvas.random(0, scene_width), canvas.random(0, 400)};
    canvas.fill(ellipse(at, {0.9, 0.9}), Colour{0.8, 0.85, 1, canvas.random(0.15, 0.7)});
  }
}

void draw_windows(Canvas& canvas, Point top_left, double width) {
  const double share_lit = canvas.random(0.15, 0.5);
  for (double y = top_left.imag() + 7; y < shore - 8; y += 10) {
    for (double x = top_left.real() + 4; x < top_left.real() + width - 7; x += 8) {
      if (canvas.random(0, 1) > share_lit) continue;
      const Colour light = canvas.random(0, 1) < 0.8 ? Colour{1, 0.75, 0.42} : Colour{0.6, 0.85, 1};
      canvas.fill(box({x, y}, {x + 4, y + 5}), light * canvas.random(0.3, 0.8));
    }
  }
}

void draw_skyline(Canvas& canvas, double tallest, Colour wall, double depth) {
  for (double x = -10; x < scene_width;) {
    const double width = canvas.random(30, 68);
    const double downtown = 0.3 + 0.7 * std::pow(std::abs(x - 740) / 860, 1.2);
    const Point corner(x, shore - 14 - tallest * downtown * canvas.random(0.3, 1));
    canvas.fill(box(corner, {x + width, shore}), wall * canvas.random(0.8, 1.15), depth);
    draw_windows(canvas, corner, width);
    if (shore - corner.imag() > 170) {
      const Point mast = corner + Point(width / 2, -26);
      canvas.stroke({corner + width / 2, mast}, 2, wall, depth);
      canvas.lamp(mast, 2.4, {1, 0.2, 0.18}, depth);
    }
    x += width + canvas.random(-4, 8);
  }
}

void draw_quay_lamp(Canvas& canvas, double x, Colour colour) {
  const Point at{x, shore - canvas.random(4, 75)};
  canvas.lamp(at, canvas.random(1.8, 3.6), colour);
  for (double below = 4; below < 130; below += 4) {
    const Point ripple(x + canvas.random(-5, 5), shore + below);
    const double half = canvas.random(2, 7 + below / 12);
    canvas.stroke({ripple - half, ripple + half}, 1.6, colour.faded(0.6 - below / 240));
  }
}

struct LightString {
  Point from;
  Point pull;
  Point to;
  double first_depth = 0;
  double last_depth = 0;
  int bulbs = 0;
};

void draw_string(Canvas& canvas, const LightString& string, std::size_t first_colour) {
  constexpr int steps_per_bulb = 6;
  const Path wire = curve(string.from, string.pull, string.to, string.bulbs * steps_per_bulb);
  const Colour rubber{0.02, 0.025, 0.04};
  for (std::size_t step = 1; step < wire.size(); ++step) {
    const double along = static_cast<double>(step) / static_cast<double>(wire.size());
    const double depth = std::lerp(string.first_depth, string.last_depth, along);
    canvas.stroke({wire[step - 1], wire[step]}, 1.2 + 3 * depth, rubber, depth);
    if (step % steps_per_bulb != steps_per_bulb / 2) continue;
    const double radius = 4.2 + 6 * depth + canvas.random(-1, 1);
    const Point socket = wire[step] + Point{canvas.random(-3, 3), canvas.random(5, 26)};
    canvas.stroke({wire[step], socket}, radius * 0.7, rubber, depth);
    const Colour colour =
        bulb_colours[(first_colour + step / steps_per_bulb) % bulb_colours.size()];
    canvas.lamp(socket + Point(0, radius), radius, colour, depth);
  }
}

}  // namespace

void draw_harbour(Canvas& canvas) {
  draw_sky(canvas);
  draw_skyline(canvas, 270, {0.12, 0.11, 0.24}, shore_depth / 2);
  draw_skyline(canvas, 150, {0.05, 0.055, 0.13}, shore_depth);
  canvas.fill(
      box({0, shore}, {scene_width, scene_height}),
      Paint::linear({0, shore}, {0, 800}, {{0, {0.2, 0.13, 0.24}}, {1, {0.03, 0.06, 0.15}}}),
      shore_depth);
  for (double x = 14; x < scene_width; x += canvas.random(26, 70)) {
    const auto pick = static_cast<std::size_t>(canvas.random(0, 2 * bulb_colours.size()));
    draw_quay_lamp(canvas, x, bulb_colours[pick < bulb_colours.size() ? pick : 0]);
  }
}

void draw_light_strings(Canvas& canvas) {
  draw_string(canvas, {{-30, 290}, {700, 610}, {1630, 270}, 0.07, 0.16, 27}, 0);
  draw_string(canvas, {{-30, 30}, {620, 440}, {1630, 130}, 0.3, 0.08, 24}, 3);
  draw_string(canvas, {{330, -30}, {1050, 250}, {1630, -10}, 0.1, 0.36, 18}, 5);
}

}  // namespace bokeh::scene
