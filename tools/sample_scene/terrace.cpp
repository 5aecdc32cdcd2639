// The still life: a table, a lantern, and leaves close to the lens.
#include <cmath>

#include "tools/sample_scene/scene.h"

namespace bokeh::scene {
namespace {

constexpr double table_edge = 782;
constexpr Colour iron{0.07, 0.05, 0.05};

// On a plane, nearness grows in step with the distance below the horizon.
double table_depth(double y) {
  return subject_depth + (y - subject_ground) / 480;
}

// Where a line that leaves the table's far edge at x crosses the row y.
Point on_table(double x, double y) {
  return {scene_width / 2 + (x - scene_width / 2) * table_depth(y) / table_depth(table_edge), y};
}

void draw_planks(Canvas& canvas) {
  for (double y = table_edge; y < scene_height; ++y) {
    canvas.fill(box({0, y}, {scene_width, y + 2}), Colour{0.17, 0.11, 0.11}, table_depth(y));
  }
  canvas.glow({flame.real(), subject_ground + 12}, {820, 105}, {0.95, 0.52, 0.2, 0.95});
  for (int grain = 0; grain < 5000; ++grain) {
    const double x = canvas.random(0, scene_width);
    const double y = canvas.random(table_edge + 1, scene_height);
    const Colour tint = grain % 3 ? Colour{0.05, 0.02, 0.02, 0.22} : Colour{0.8, 0.5, 0.3, 0.09};
    const Point end = on_table(x + canvas.random(-1, 1), y + canvas.random(8, 60));
    canvas.stroke({on_table(x, y), end}, 1.1, tint);
  }
  for (double x = 30; x < scene_width; x += 118) {
    const Path gap = {on_table(x, table_edge), on_table(x + 4, table_edge),
                      on_table(x + 4, scene_height), on_table(x, scene_height)};
    canvas.fill(gap, Colour{0.03, 0.015, 0.02, 0.9});
  }
}

// They wind from far to near, so that their discs shrink to points and open again.
void draw_fairy_lights(Canvas& canvas, const Path& wire) {
  canvas.stroke(wire, 1.6, Colour{0.5, 0.3, 0.15});
  for (std::size_t step = 1; step < wire.size(); step += 4) {
    const Point at = wire[step] + Point{canvas.random(-6, 6), canvas.random(-7, 0)};
    const double depth = table_depth(wire[step].imag());
    canvas.glow(at + Point(0, 7), Point(90, 16) * depth, candlelight.faded(0.45));
    canvas.lamp(at, 6 * depth, {1, 0.85, 0.52}, depth);
  }
}

void draw_candle(Canvas& canvas) {
  const Point top = flame + Point(0, 28);
  canvas.fill(
      box(top - 25.0, top + Point(25, 60)),
      Paint::linear(top, top + Point(0, 60), {{0, {0.9, 0.72, 0.4}}, {1, {0.6, 0.28, 0.1}}}));
  canvas.fill(ellipse(top, {25, 4}), Colour{0.95, 0.84, 0.56});
  canvas.glow(flame, {66, 80}, {0.95, 0.8, 0.42, 0.9});
  const Point wick = top - Point(0, 3);
  canvas.fill(almond(wick, wick + Point(-21, -12), wick + Point(2, -52), wick + Point(20, -12)),
              Colour{1, 0.97, 0.82});
  canvas.stroke({top, top - Point(0, 9)}, 2, iron);
}

void draw_leaf(Canvas& canvas, Point stalk, Point length, double depth) {
  const Point middle = stalk + length * 0.42;
  const Point across = length * Point(0, 0.42);
  const Colour green = Colour{0.1, 0.24, 0.13} * canvas.random(0.5, 1.3);
  canvas.fill(almond(stalk, middle + across, stalk + length, middle - across),
              Paint::linear(middle + across * 0.5, middle - across * 0.5,
                            {{0, green * 0.4}, {0.6, green}, {1, green + candlelight * 0.2}}),
              depth);
  canvas.stroke({stalk, stalk + length * 0.9}, 1.5, green * 1.7);
  for (double along = 0.12; along < 0.7; along += 0.13) {
    const Point fork = stalk + length * along;
    const Point ahead = fork + length * 0.14;
    canvas.stroke({ahead + across * 0.28, fork, ahead - across * 0.28}, 0.8, green * 1.5);
  }
}

void draw_branch(Canvas& canvas, const Path& stem, double depth) {
  canvas.stroke(stem, 6, Colour{0.08, 0.08, 0.05}, depth);
  for (std::size_t step = 1; step < stem.size(); ++step) {
    const double turn = step + 1 == stem.size() ? 0 : canvas.random(0.6, 1.1);
    const double angle = std::arg(stem[step] - stem[step - 1]) + (step % 2 ? turn : -turn);
    draw_leaf(canvas, stem[step], std::polar(canvas.random(105, 150), angle), depth);
  }
}

}  // namespace

void draw_table(Canvas& canvas) {
  draw_planks(canvas);
  canvas.glow({690, subject_ground + 2}, {420, 46}, {0.01, 0.01, 0.03, 1});  // The cat's shadow.
  canvas.glow({790, subject_ground + 2}, {260, 28}, {0.01, 0.01, 0.03, 1});
  draw_fairy_lights(canvas, curve({1620, 800}, {1130, 800}, {1330, 880}, 32));
  draw_fairy_lights(canvas, curve({1330, 880}, {1480, 965}, {860, 975}, 28));
  draw_fairy_lights(canvas, curve({130, 800}, {800, 815}, {330, 930}, 36));
}

void draw_lantern(Canvas& canvas) {
  const Point foot(flame.real(), subject_ground);
  const auto at = [&](double x, double height) { return foot + Point(x, -height); };
  const Paint metal = Paint::linear(at(-85, 0), at(85, 0),
                                    {{0, iron}, {0.35, {0.36, 0.22, 0.12}}, {0.7, iron * 1.5}});
  canvas.glow(flame, {300, 300}, candlelight.faded(0.28));
  canvas.glow(foot, {150, 18}, iron);
  canvas.fill(
      box(at(-68, 205), at(68, 10)),
      Paint::radial(flame, {120, 150},
                    {{0, {0.88, 0.58, 0.2}}, {0.5, {0.62, 0.3, 0.1}}, {1, {0.3, 0.12, 0.07}}}),
      subject_depth);
  draw_candle(canvas);
  for (const double side : {-1, 1}) {
    canvas.stroke({at(side * 68, 10), at(side * 68, 205)}, 8, iron, subject_depth);
    canvas.stroke({at(side * 63, 16), at(side * 63, 200)}, 1.2, candlelight * 0.85);
    canvas.stroke({at(side * 46, 10), at(side * 46, 150)}, 3, iron);
    canvas.stroke(curve(at(side * 46, 150), at(side * 44, 186), at(0, 202)), 3, iron);
  }
  canvas.fill({at(-76, 17), at(76, 17), at(84, 0), at(-84, 0)}, metal, subject_depth);
  canvas.stroke(ellipse(at(0, 303), {27, 27}), 5, metal, subject_depth);
  canvas.fill({at(-86, 202), at(-84, 211), at(-26, 258), at(-26, 274), at(0, 284), at(26, 274),
               at(26, 258), at(84, 211), at(86, 202)},
              metal, subject_depth);
  for (int hole = -3; hole <= 3; ++hole) {
    canvas.fill(ellipse(at(hole * 16, 221), {2.6, 3.4}), candlelight * 0.9);
    canvas.fill(ellipse(at(hole * 10, 238), {1.7, 2.4}), candlelight * 0.8);
  }
}

void draw_leaves(Canvas& canvas) {
  draw_branch(canvas, curve({-30, 1040}, {20, 800}, {140, 690}, 7), 0.92);
  draw_branch(canvas, curve({20, 1060}, {140, 930}, {270, 900}, 5), 1);
  draw_branch(canvas, curve({1660, 1050}, {1580, 940}, {1540, 860}, 4), 1);
}

}  // namespace bokeh::scene
