// The slices must not show on surfaces that cross several of them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numbers>

#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

TEST(Slopes, NoBackdropShowsThroughADarkObject) {
  const Rect area{0, 0, 400, 400};
  const Rect square{60, 60, 280, 280};
  constexpr float dark = 0.0086F;
  Picture input = flat_picture(area, {0.8F, 1});
  input.fill(square, {dark, 1});
  const std::vector<PerPixel> surfaces{
      [](int x, int) { return 0.3F + static_cast<float>(x) / 600; },
      [](int x, int y) {
        return static_cast<float>(0.6 + 0.25 * std::sin(x / 25.0) * std::cos(y / 31.0));
      },
      [](int, int y) { return y < 200 ? 0.5F : 0.9F; }};
  for (const PerPixel& surface : surfaces) {
    const Picture map = map_of(area, [&](int x, int y) {
      return contains(square, {x, y, 1, 1}) ? surface(x, y) : 0;
    });
    for (const char* const focus : {"focus=0.2", "focus=0.6", "focus=1"}) {
      const Picture output = depth_of_field(input, map, {"radius=25", "highlight-gain=0", focus});
      // Where the step meets the outline, either surface may be guessed to go on behind it.
      const int margin = &surface == &surfaces.back() ? 40 : 26;
      EXPECT_LT(largest_over(grow(square, {-margin, -margin}),
                             [&](int x, int y) {
                               return static_cast<float>(
                                   255 * std::abs(to_srgb(output.at(x, y)[0]) - to_srgb(dark)));
                             }),
                1)
          << focus;
    }
  }
}

constexpr Rect sky{0, 0, 400, 400};
constexpr int lamp_x = 200;

// The widest that a light's edge is in any of some directions, from 90 % to 10 % of its height, as
// a share of its radius there.
double edge_of(const Picture& picture, int lamp_y) {
  const auto at = [&](double x, double y) {
    const auto row = [&](int j) {
      const auto i = static_cast<int>(x);
      return std::lerp<double>(picture.at(i, j)[0], picture.at(i + 1, j)[0], x - i);
    };
    return std::lerp(row(static_cast<int>(y)), row(static_cast<int>(y) + 1), y - std::floor(y));
  };
  double widest = 0;
  for (int turn = 0; turn < 12; ++turn) {
    const double angle = turn * std::numbers::pi / 6;
    const auto crossing = [&](double share) {
      double r = 90;
      while (r > 0 && at(lamp_x + r * std::cos(angle), lamp_y + r * std::sin(angle)) <
                          share * at(lamp_x + 3, lamp_y)) {
        r -= 0.02;
      }
      return r;
    };
    widest = std::max(widest, (crossing(0.1) - crossing(0.9)) / crossing(0.5));
  }
  return widest;
}

struct Lamp {
  float level;
  Properties lens;
};

class LightsOnSlopes : public testing::TestWithParam<Lamp> {
 protected:
  // The lamp is moved down the slope, so that it falls on slices and between them.
  static void expect_one_outline(const std::function<Picture(const Picture&)>& blur) {
    for (int y = 100; y < 124; y += 5) {
      Picture input = flat_picture(sky, {0, 1});
      input.set(lamp_x, y, {GetParam().level, 1});
      const double edge = edge_of(blur(input), y);
      std::printf("%.3f\n", edge);
      EXPECT_LT(edge, 0.06) << y;
    }
  }
};

INSTANTIATE_TEST_SUITE_P(, LightsOnSlopes,
                         testing::Values(Lamp{2000, {}}, Lamp{1, {"aperture=blades"}},
                                         Lamp{2000, {"aperture=blades"}}));

TEST_P(LightsOnSlopes, HaveOneOutlineInDepthOfField) {
  const Picture map = map_of(sky, [](int, int y) { return static_cast<float>(y) / 400; });
  expect_one_outline([&](const Picture& input) {
    return depth_of_field(input, map, with({"radius=100", "focus=0.8"}, GetParam().lens));
  });
}

TEST_P(LightsOnSlopes, HaveOneOutlineInTiltShift) {
  expect_one_outline([&](const Picture& input) {
    return tilt_shift(input,
                      with({"radius=80", "y=0.9", "size=0.1", "feather=0.9"}, GetParam().lens));
  });
}

TEST(Seams, DoNotShowWhereBlocksMeet) {
  const Rect area{0, 0, 600, 540};
  const Picture input = map_of(area, [](int x, int y) {
    return static_cast<float>(0.4 + 0.2 * std::sin(x / 40.0) + 0.1 * std::cos(y / 30.0));
  });
  for (const char* const focus : {"focus=0", "focus=1"}) {
    const Picture output = depth_of_field(input, slopes_and_outlines(area), {"radius=100", focus});
    const auto jump = [&](int dx, int dy) {
      // A step shows in the third difference, and a smooth picture does not.
      return [&output, dx, dy](int x, int y) {
        const auto at = [&](int i) { return output.at(x + i * dx, y + i * dy)[0]; };
        return std::abs(at(1) - 3 * at(0) + 3 * at(-1) - at(-2)) / 2;
      };
    };
    for (const int seam : {256, 512}) {
      EXPECT_LT(largest_over({seam, 0, 1, area.height}, jump(1, 0)), 1e-3) << focus << seam;
      EXPECT_LT(largest_over({0, seam, area.width, 1}, jump(0, 1)), 1e-3) << focus << seam;
    }
  }
}

}  // namespace
}  // namespace bokeh::test
