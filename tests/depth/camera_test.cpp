// blur-by=camera, and `foreground`.
#include <gtest/gtest.h>

#include <cstdio>

#include "tests/depth/cards.h"
#include "tests/depth/scenes.h"
#include "tests/support/stored_maps.h"

namespace bokeh::test {
namespace {

constexpr Rect frame{0, 0, 720, 300};
// Its left part is the subject.
constexpr int subject_width = 100;

struct Lens {
  double f_number;
  double millimetres;
  double metres;

  Properties properties() const {
    return {"blur-by=camera",
            "f-number=" + std::to_string(f_number),
            "focal-length=" + std::to_string(millimetres),
            "subject-distance=" + std::to_string(metres),
            "highlight-gain=0",
            "grain=0"};
  }

  // The thin lens's circle of confusion, on a sensor of 36 mm.
  double radius_at_infinity(int longer_side = frame.width) const {
    return millimetres * millimetres / (2 * f_number * (1000 * metres - millimetres)) / 36 *
           longer_side;
  }
};

Picture subject_before(float subject, float rest) {
  return map_of(frame, [=](int x, int) { return x < subject_width ? subject : rest; });
}

// The radius at which a point's disc has fallen to half its height.
double disc_radius(Graph graph) {
  Picture photo = flat_picture(frame, {0, 1});
  photo.set(420, 150, {1, 1});
  Picture disc = graph.input(photo).render({300, 30, 241, 241});
  disc.area = {-120, -120, 241, 241};
  return crossing(disc, disc.at(0, 0)[0] / 2);
}

double disc_radius(const Picture& map, const Properties& properties) {
  Graph graph("bokeh:depth-of-field", properties);
  return disc_radius(std::move(graph.map(map)));
}

void expect_radius(double measured, double formula) {
  std::printf("%.2f px for %.2f: %+.1f %%\n", measured, formula, 100 * (measured / formula - 1));
  EXPECT_NEAR(measured, formula, 0.04 * formula);
}

TEST(Camera, TheFarEndOfAMapOfNearnessGetsTheRadiusOfInfinity) {
  for (const Lens lens : {Lens{1.8, 85, 3}, Lens{1.4, 50, 1}, Lens{2.8, 200, 2.5}}) {
    const double radius = lens.radius_at_infinity();
    expect_radius(disc_radius(subject_before(1, 0), with(lens.properties(), {"radius=0"})), radius);
    expect_radius(disc_radius(subject_before(0.6F, 0.3F), with(lens.properties(), {"focus=0.6"})),
                  radius / 2);
    expect_radius(
        disc_radius(Graph("bokeh:portrait",
                          with(lens.properties(), {stored_depth_of(subject_before(0.6F, 0)),
                                                   "use-focus-point=true", "focus-x=0.05"}))),
        radius);
  }
}

TEST(Camera, APointAtADistanceGetsItsShareOfThatInAnyUnit) {
  const Lens lens{1.4, 135, 4};
  for (const float metres : {1.5F, 2.5F, 6.F, 30.F, 1e10F}) {
    for (const float unit : {1.F, 0.01F}) {
      const Properties distances{"depth-kind=distance", "distance-unit=" + std::to_string(unit),
                                 "focus=0.2"};
      expect_radius(
          disc_radius(subject_before(4 / unit, metres / unit), with(lens.properties(), distances)),
          lens.radius_at_infinity() * std::abs(metres - 4) / metres);
    }
  }
}

TEST(Camera, AFocusPointSetsTheDistance) {
  const Properties point{"depth-kind=distance", "use-focus-point=true", "focus-x=0.05"};
  for (const char* const more : {"normalize-depth=true", "focus-on-subject=true"}) {
    expect_radius(disc_radius(subject_before(2, 8),
                              with(Lens{1.8, 85, 50}.properties(), with(point, {more}))),
                  Lens{1.8, 85, 2}.radius_at_infinity() * 6 / 8);
  }
}

TEST(Camera, FocusesNoNearerThanATenthBeyondItsFocalLength) {
  expect_radius(disc_radius(subject_before(1, 0), Lens{64, 60, 0.05}.properties()),
                Lens{64, 60, 0.066}.radius_at_infinity());
}

// A ray from the lens's rim meets a card at z off by s / z − 1 of the radius at infinity.
TEST(Camera, CardsAtTheirDistancesLookAsThroughALens) {
  static constexpr Rect area{0, 0, 320, 256};
  const auto cards = [](float near, float middle, float far) {
    return CardScene(area, {{near, [](int x, int y) { return std::hypot(x - 200, y - 130) < 50; }},
                            {middle,
                             [](int x, int y) {
                               return contains({70, 60, 120, 120}, {x, y, 1, 1});
                             }},
                            {far, [](int, int) { return true; }}});
  };
  const CardScene scene = cards(1 / 2.F, 1 / 3.F, 1 / 12.F);
  for (const auto& [metres, least] : {std::pair{2.0, 49.5}, {3.0, 44.2}}) {
    const Lens lens{1.4, 120, metres};
    const Picture output = depth_of_field(scene.photo(), cards(2, 3, 12).depth_map(),
                                          with(lens.properties(), {"depth-kind=distance"}));
    const Picture truth =
        scene.through_lens(lens.radius_at_infinity(area.width) * metres, 1 / metres);
    const Rect inner = grow(area, {-24, -24});
    const double psnr = srgb_psnr(output.crop(inner), truth.crop(inner));
    std::printf("focused at %g m: %.1f dB\n", metres, psnr);
    EXPECT_GT(psnr, least);
  }
}

TEST(Foreground, ScalesTheBlurInFrontAndNotBehind) {
  const Properties lens{"radius=60", "focus=0.5", "highlight-gain=0"};
  expect_radius(disc_radius(subject_before(0.5F, 1), with(lens, {"foreground=0.4"})), 12);
  expect_radius(disc_radius(subject_before(0.5F, 0), with(lens, {"foreground=0"})), 30);
  const Picture photo = noise_picture(frame, 3, 1);
  EXPECT_LT(
      largest_difference(
          depth_of_field(photo, subject_before(0.5F, 1), with(lens, {"foreground=0"})), photo),
      1e-5);
}

}  // namespace
}  // namespace bokeh::test
