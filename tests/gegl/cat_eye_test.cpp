// cat-eye, against its definition.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <numbers>

#include "tests/gegl/lights.h"

namespace bokeh::test {
namespace {

class CatEye : public EachBlur {};
INSTANTIATE_TEST_SUITE_P(, CatEye, all_blurs());

// Lengths are in radii.
struct Glass {
  Properties properties;
  std::function<bool(double x, double y)> holds;
  double circle = 1;

  // Whether a light at a pixel reaches a point that lies so far from it.
  bool reaches(Rect frame, int light_x, int light_y, double x, double y) const {
    const double diagonal = std::hypot(frame.width, frame.height);
    const double half_x = (light_x + 0.5 - frame.width / 2.0) / diagonal;
    const double half_y = (light_y + 0.5 - frame.height / 2.0) / diagonal;
    return holds(x - half_x, y - half_y) && std::hypot(x + half_x, y + half_y) <= circle;
  }
};

Glass disc() {
  return {{}, [](double x, double y) { return std::hypot(x, y) <= 1; }};
}

std::vector<Glass> glasses() {
  // A square with the disc's area and a corner at the top.
  const double corner = std::sqrt(std::numbers::pi / 2);
  return {disc(),
          {{"kernel=exact"}, disc().holds},
          {{"aperture=blades", "blades=4"},
           [corner](double x, double y) { return std::abs(x) + std::abs(y) <= corner; },
           corner},
          {{"squeeze=1.5"}, [](double x, double y) { return std::hypot(1.5 * x, y) <= 1; }}};
}

struct Match {
  double overlap = 0;  // Of the shape at half its height with the right one, over their union.
  double light = 0;
};

Match match(const Graph& graph, const Glass& glass, int light_x, int light_y, double radius) {
  const int reach = static_cast<int>(1.5 * radius);
  const Rect around = grow({light_x, light_y, 1, 1}, {reach, reach});
  const Picture output = graph.render(around);
  const Rect frame = graph.bounds();
  double both = 0;
  double either = 0;
  Match found;
  for_each_pixel(around, [&](int x, int y) {
    const bool is_lit = output.at(x, y)[0] > output.at(light_x, light_y)[0] / 2;
    const bool should_be =
        glass.reaches(frame, light_x, light_y, (x - light_x) / radius, (y - light_y) / radius);
    both += is_lit && should_be ? 1 : 0;
    either += is_lit || should_be ? 1 : 0;
    found.light += output.at(x, y)[0];
  });
  found.overlap = both / either;
  return found;
}

TEST_P(CatEye, EachLightHasItsShapeAndKeepsItsLight) {
  // The radii are 3 % of half the diagonal, or less. docs/lights-method.md covers larger ones.
  const Rect frame{0, 0, 2500, 1600};
  const std::vector<Size> places{{80, 75},    {1251, 799}, {2415, 1520},
                                 {663, 1305}, {1890, 370}, {85, 811}};
  for (const float level : {1.F, 500.F}) {
    Picture input = flat_picture(frame, {0, 1});
    for (const auto [x, y] : places) {
      input.set(x, y, {level, 1});
    }
    for (const Glass& glass : glasses()) {
      const double radius = level == 1 ? 44 : 20;
      const Graph graph =
          graph_of(input, with({radius_of(radius), "cat-eye=1", "highlight-gain=0", "edges=clamp"},
                               glass.properties));
      Match worst{1, 0};
      for (const auto [x, y] : places) {
        const Match found = match(graph, glass, x, y, radius);
        worst = {std::min(worst.overlap, found.overlap),
                 std::max(worst.light, std::abs(found.light / level - 1))};
      }
      std::printf("overlap %.3f, light %.3f\n", worst.overlap, worst.light);
      EXPECT_GT(worst.overlap, 0.93) << level << testing::PrintToString(glass.properties);
      EXPECT_LT(worst.light, 0.03) << level << testing::PrintToString(glass.properties);
    }
  }
}

// Each pixel spreads its light evenly over its own shape.
Picture by_definition(const Picture& input, double radius) {
  const Glass glass = disc();
  const int reach = static_cast<int>(radius) + 1;
  Picture sums(input.area, 1);
  for_each_pixel(input.area, [&](int x, int y) {
    std::vector<Size> lit;
    for_each_pixel(grow({0, 0, 1, 1}, {reach, reach}), [&](int i, int j) {
      if (glass.reaches(input.area, x, y, i / radius, j / radius)) {
        lit.push_back({x + i, y + j});
      }
    });
    for (const auto [i, j] : lit) {
      if (contains(input.area, {i, j, 1, 1})) {
        sums.at(i, j)[0] += input.at(x, y)[0] / static_cast<float>(lit.size());
        sums.at(i, j)[1] += 1 / static_cast<float>(lit.size());
      }
    }
  });
  for_each_pixel(input.area, [&](int x, int y) {
    sums.set(x, y, {sums.at(x, y)[0] / sums.at(x, y)[1], 1});
  });
  return sums;
}

TEST_P(CatEye, ABusyPictureIsAsItsDefinitionSays) {
  Picture input = noise_picture({0, 0, 170, 120}, 1, 3);
  input.fill({10, 10, 30, 20}, {0, 1});
  input.fill({130, 80, 9, 25}, {1, 1});
  const Picture expected = by_definition(input, 11);
  const Properties lens{"radius=11", "highlight-gain=0", "kernel=exact"};
  EXPECT_GT(srgb_psnr(blurred(input, with(lens, {"cat-eye=1"})), expected), 50);
  EXPECT_LT(srgb_psnr(blurred(input, lens), expected), 42);
}

TEST_P(CatEye, ASmoothPictureGetsNoSeamsAndNoDarkCorners) {
  Picture input({0, 0, 700, 560}, 1);
  for_each_pixel(input.area, [&](int x, int y) {
    input.set(x, y, {static_cast<float>(0.4 + 0.2 * std::sin(x / 40.0) * std::cos(y / 30.0)), 1});
  });
  for (const int pixels : {16, 70}) {
    const std::string radius = radius_of(pixels);
    const Picture output = blurred(input, {radius, "cat-eye=1"});
    double largest = 0;
    // Any blur has a faint crease where its kernel starts to leave the picture.
    for_each_pixel(grow(input.area, {-pixels - 12, -pixels - 12}), [&](int x, int y) {
      const auto at = [&](int i, int j) { return output.at(x + i, y + j)[0]; };
      largest = std::max<double>({largest, std::abs(at(-1, 0) - 2 * at(0, 0) + at(1, 0)),
                                  std::abs(at(0, -1) - 2 * at(0, 0) + at(0, 1))});
    });
    EXPECT_LT(largest, 1e-3) << radius;
    const Picture flat = flat_picture({0, 0, 300, 200}, {0.9F, 0.4F, 0.1F, 1});
    EXPECT_LT(largest_difference(blurred(flat, {radius, "cat-eye=1"}), flat), 1e-4) << radius;
  }
}

TEST_P(CatEye, ALittleOfItChangesLittle) {
  const Picture input = lamps_picture({0, 0, 400, 300}, 4);
  for (const char* const radius : {"radius=0.8", "radius=2", "radius=15", "radius=80"}) {
    EXPECT_GT(srgb_psnr(blurred(input, {radius, "cat-eye=0.001"}), blurred(input, {radius})), 48)
        << radius;
  }
}

TEST(CatEyes, InFrontOfTheFocusTheCutIsTurnedWithTheAperture) {
  Picture input = flat_picture({0, 0, 400, 300}, {0, 1});
  input.set(70, 70, {1, 1});
  const auto at_depth = [&](float depth) {
    return Graph("bokeh:depth-of-field", {"radius=50", "focus=0.5", "cat-eye=1", "aperture=blades",
                                          "blades=3", "highlight-gain=0", "edges=clamp"})
        .input(input)
        .map(flat_picture(input.area, {depth, 1}))
        .render();
  };
  const Picture behind = at_depth(0);
  const Picture in_front = at_depth(1);
  const auto light = [](const Picture& picture) {
    return moment(picture, [](int, int) { return 1; });
  };
  const double ratio = light(behind) / light(in_front);
  double difference = 0;
  for_each_pixel({30, 30, 81, 81}, [&](int x, int y) {
    difference += std::abs(behind.at(x, y)[0] - ratio * in_front.at(140 - x, 140 - y)[0]);
  });
  EXPECT_LT(difference, 0.06);
}

}  // namespace
}  // namespace bokeh::test
