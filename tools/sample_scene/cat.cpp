// The subject: rounded solids, lit by the lantern and the sky, and painted hair by hair.
#include <cmath>
#include <functional>

#include "tools/sample_scene/scene.h"

namespace bokeh::scene {
namespace {

constexpr Point nose(800, 512);
constexpr Colour ginger{0.86, 0.52, 0.25};
constexpr Colour stripe{0.5, 0.24, 0.11};
constexpr Colour cream{0.84, 0.78, 0.7};
constexpr Colour dark{0.06, 0.03, 0.03};

// A ball swept along a line, changing its radius on the way.
struct Limb {
  Point from;
  double first_radius = 0;
  Point to;
  double last_radius = 0;
};

struct Part {
  std::vector<Limb> limbs;
  Point parting;  // Hairs point away from here.
  double hair_length = 0;
  std::function<Colour(Point)> coat;
  double top = 0;  // Its fur thickens from this row down, so that it grows out of the body.
};

// Places on the face, from the nose. The head is tilted a little.
Point face(double x, double y) {
  return nose + Point(x, y) * std::polar(1.0, 0.1);
}

// How far the surface stands out towards the viewer, with limbs blending where they meet.
double relief(const Part& part, Point at) {
  double sum = 0;
  for (const Limb& limb : part.limbs) {
    const double along = std::clamp(((at - limb.from) / (limb.to - limb.from)).real(), 0.0, 1.0);
    const double radius = std::lerp(limb.first_radius, limb.last_radius, along);
    const double squared =
        radius * radius - std::norm(at - limb.from - along * (limb.to - limb.from));
    if (squared > 0) sum += squared * squared;
  }
  return std::sqrt(std::sqrt(sum));
}

Colour light_on(const Part& part, Point at) {
  const Point downhill(relief(part, at - 2.0) - relief(part, at + 2.0),
                       relief(part, at - Point(0, 2)) - relief(part, at + Point(0, 2)));
  const double facing = 1 / std::sqrt(1 + std::norm(downhill / 4.0));
  const Point sideways = downhill / 4.0 * facing;
  const Point to_flame = (flame - at) / std::abs(flame - at);
  const double candle = 0.8 * (sideways * std::conj(to_flame)).real() + 0.55 * facing;
  const double sky = (sideways * std::conj(Point(-0.6, -0.8))).real();
  return Colour{0.2, 0.18, 0.25} + Colour{0.76, 0.69, 0.52} * std::max(0.0, candle) +
         Colour{0.3, 0.42, 0.75} * std::pow(std::max(0.0, sky), 3);
}

void draw_fur(Canvas& canvas, const Part& part) {
  constexpr double spacing = 1.7;
  for (double y = subject_ground + 30; y > 280; y -= spacing) {  // Upper hairs lie on lower ones.
    for (double x = 560; x < 1000; x += spacing) {
      const Point root = Point(x, y) + Point{canvas.random(-2, 2), canvas.random(-2, 2)};
      if (relief(part, root) == 0 || canvas.random(0, 1) > std::pow((y - part.top) / 70, 3))
        continue;
      const double angle = std::arg(root - part.parting) + canvas.random(-0.3, 0.3);
      const Point hair = std::polar(part.hair_length * canvas.random(0.5, 1.2), angle);
      const Colour colour = part.coat(root) * light_on(part, root) * canvas.random(0.8, 1.12);
      canvas.stroke({root, root + hair}, 1.3, colour, subject_depth);
      canvas.stroke({root, root + hair * 0.3}, 3, colour.faded(0.5), subject_depth);
    }
  }
}

Colour tabby(double phase) {
  return mix(ginger, stripe, 1.3 * std::sin(phase) - 0.1);
}

// 1 well inside an ellipse, falling to 0 at its outline.
double patch(Point at, Point centre, Point radii) {
  const Point offset = at - centre;
  return 3 * (1 - std::hypot(offset.real() / radii.real(), offset.imag() / radii.imag()));
}

Colour body_coat(Point at) {
  const double bend = std::pow((at.real() - 795) / 62, 2) + 0.7 * std::sin(at.real() / 13);
  const Colour coat = mix(tabby(at.imag() / 6.5 + bend), cream, patch(at, {803, 625}, {62, 125}));
  const Colour under_chin = mix(coat, coat * 0.45, patch(at, {790, 548}, {120, 52}) / 2);
  return mix(under_chin, coat * 0.25, patch(at, {800, 850}, {105, 125}) / 1.5);
}

Colour leg_coat(Point at) {
  const Colour stripes = tabby(at.imag() / 5 + std::sin(at.real() / 9));
  return mix(mix(body_coat(at), stripes, (at.imag() - 700) / 50), cream, (at.imag() - 815) / 20);
}

Colour head_coat(Point at) {
  const double from_brow = std::abs(std::arg((at - face(0, -8)) / (face(0, -1) - nose)));
  const double rays = std::min(1.0, std::abs(at - nose) / 60);
  Colour coat = mix(ginger, tabby(from_brow * 17 + 1.5), rays * rays);
  for (const double side : {-1, 1}) {
    coat = mix(coat, cream * 0.92, patch(at, face(side * 39, -32), {31, 27}) / 1.5);
    coat = mix(coat, cream, patch(at, face(side * 17, 18), {36, 30}));
  }
  return coat;
}

void draw_body(Canvas& canvas) {
  const Point neck(800, 400);
  draw_fur(canvas, {{{{798, 600}, 80, {785, 760}, 108},
                     {{716, 785}, 66, {712, 812}, 52},
                     {{862, 790}, 58, {866, 815}, 48}},
                    neck,
                    15,
                    body_coat});
  for (const double x : {766, 836}) {
    draw_fur(canvas,
             {{{{x, 660}, 38, {x + (800 - x) / 8, 845}, 22}, {{x - 5, 852}, 19, {x + 7, 852}, 19}},
              neck,
              8,
              leg_coat,
              680});
  }
  const auto rings = [](Point at) { return tabby(std::arg(Point(690, 790) - at) * 16); };
  draw_fur(canvas, {{{{640, 850}, 21, {690, 872}, 20},
                     {{690, 872}, 20, {760, 878}, 13},
                     {{640, 850}, 21, {664, 826}, 20}},
                    {540, 800},
                    12,
                    rings});
}

void draw_ear(Canvas& canvas, double side) {
  const auto coat = [side](Point at) {
    return mix(ginger, {0.6, 0.3, 0.3}, patch(at, face(side * 66, -112), {24, 42}));
  };
  draw_fur(canvas,
           {{{face(side * 54, -84), 39, face(side * 82, -160), 3}}, face(side * 30, 0), 7, coat});
  for (int tuft = 0; tuft < 40; ++tuft) {
    const Point root = face(side * canvas.random(46, 56), canvas.random(-122, -92));
    const Point hair{side * canvas.random(12, 28), canvas.random(-20, -4)};
    canvas.stroke({root, root + hair}, 0.7, (cream * 0.7).faded(0.6));
  }
}

void draw_eye(Canvas& canvas, double side) {
  const Point centre = face(side * 39, -36);
  const Path outline =
      almond(face(side * 19, -27), face(side * 28, -70), face(side * 61, -41), face(side * 52, -8));
  canvas.fill(outline, Paint::radial(centre + Point(2, 6), {23, 23},
                                     {{0.3, {0.8, 0.8, 0.3}}, {1, {0.25, 0.36, 0.12}}}));
  canvas.fill(ellipse(centre + Point(0, -1), {10.5, 13.5}), dark * 0.4);
  canvas.stroke(outline, 2.8, dark);
  canvas.fill(ellipse(centre + Point(6, -6), {3.2, 3.2}), Colour{0.9, 0.88, 0.82});
  canvas.fill(ellipse(centre + Point(-5, 5), {1.5, 1.5}), Colour{0.6, 0.75, 0.9});
}

void draw_muzzle(Canvas& canvas, double side) {
  canvas.stroke(curve(face(0, 8), face(0, 28), face(side * 21, 23)), 1.7, dark.faded(0.7));
  canvas.fill({face(-side, -6), face(side * 9, -6), face(side * 12, -2), face(side * 3, 9),
               face(-side, 10)},
              Colour{0.62, 0.3, 0.27}, subject_depth);
  canvas.stroke({face(side * 5, 2), face(side * 9, 0)}, 2.4, dark.faded(0.7));
  for (int whisker = 0; whisker < 5; ++whisker) {
    const Point tip = face(side * canvas.random(125, 160), -10 + whisker * 19);
    canvas.stroke(curve(face(side * 22, 8 + whisker * 2.5), face(side * 80, -8 + whisker * 9), tip),
                  1, cream * (side > 0 ? 0.95 : 0.75), subject_depth);
  }
}

}  // namespace

void draw_cat(Canvas& canvas) {
  draw_body(canvas);
  for (const double side : {-1, 1}) draw_ear(canvas, side);
  draw_fur(canvas, {{{face(-16, -36), 72, face(16, -36), 72},
                     {face(-44, -12), 49, face(44, -12), 49},
                     {face(0, -10), 50, face(0, 16), 30}},
                    nose,
                    9,
                    head_coat});
  for (const double side : {-1, 1}) {
    draw_eye(canvas, side);
    draw_muzzle(canvas, side);
  }
}

}  // namespace bokeh::scene
