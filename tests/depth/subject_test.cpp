// focus-on-subject, in a scene whose nearest things are not its subject.
#include <gtest/gtest.h>

#include <cmath>

#include "core/depth/focus/autofocus.h"
#include "tests/depth/scenes.h"
#include "tests/support/render.h"

namespace bokeh::test {
namespace {

constexpr Rect frame{0, 0, 480, 360};

struct Ball {
  int x;
  int y;
  int radius;
  float depth;  // At its rim. Its middle is 0.1 nearer, as a nose is than the ears.

  double height_at(int i, int j) const {
    return 1 - std::pow(std::hypot(i - x, j - y) / radius, 2);
  }
  Rect row() const { return {x - radius + 8, y, 2 * radius - 16, 1}; }
};

constexpr Ball face{250, 150, 70, 0.45F};
constexpr Ball bystander{80, 110, 40, 0.2F};

class Subject : public testing::Test {
 protected:
  // The ground comes nearest, and a twig hangs before the face.
  static float depth_at(int x, int y) {
    if (std::abs(x - 380 + y / 4) < 3) {
      return 0.95F;
    }
    for (const Ball& ball : {face, bystander}) {
      if (ball.height_at(x, y) > 0) {
        return ball.depth + 0.1F * static_cast<float>(ball.height_at(x, y));
      }
    }
    return std::max(0.F, static_cast<float>(y - 130) / 230);
  }

  Picture blurred(const Properties& more) const {
    return depth_of_field(input, map,
                          with({"radius=20", "highlight-gain=0", "focus-on-subject=true"}, more));
  }

  // The share of the noise that is left over an area: 1 where it is sharp.
  double sharpness(const Picture& output, Rect area) const {
    const auto roughness = [area](const Picture& picture) {
      double sum = 0;
      for_each_pixel(area, [&](int x, int y) {
        sum += std::abs(picture.at(x, y)[0] - picture.at(x + 1, y)[0]);
      });
      return sum;
    };
    return roughness(output) / roughness(input);
  }

  static Properties click(const Ball& ball) {
    return {"use-focus-point=true", "focus-x=" + std::to_string(1.0 * ball.x / frame.width),
            "focus-y=" + std::to_string(1.0 * ball.y / frame.height)};
  }

  Picture input = noise_picture(frame, 1, 1);
  Picture map = map_of(frame, depth_at);
};

TEST_F(Subject, IsWhatStandsOutAndNotWhatIsNearest) {
  const Picture output = blurred({});
  EXPECT_LT(difference_over(face.row(), output, input), 0.01);
  EXPECT_LT(sharpness(output, bystander.row()), 0.2);
  EXPECT_LT(sharpness(output, {0, 350, 200, 1}), 0.2);
}

TEST_F(Subject, UnderAPointIsSharpFromFrontToBack) {
  for (const auto& [clicked, other] : {std::pair{face, bystander}, std::pair{bystander, face}}) {
    const Picture output = blurred(click(clicked));
    EXPECT_LT(difference_over(clicked.row(), output, input), 0.01) << clicked.x;
    EXPECT_LT(sharpness(output, other.row()), 0.2) << clicked.x;
  }
  const Picture by_point = blurred(with(click(face), {"focus-on-subject=false"}));
  EXPECT_GT(difference_over(face.row(), by_point, input), 0.1);
}

TEST_F(Subject, LeavesTheGroundBlurringGradually) {
  const Picture output = blurred({});
  double before = 1;
  for (const int y : {268, 280, 305, 350}) {
    const double here = sharpness(output, {0, y, 250, 2});
    EXPECT_LT(here, 0.8 * before) << y;
    before = here;
  }
  EXPECT_GT(sharpness(output, {0, 245, 250, 2}), 0.99);
}

TEST_F(Subject, TheFocusRangeAddsToItsZone) {
  const Rect ground{0, 275, 250, 2};
  EXPECT_LT(sharpness(blurred({}), ground), 0.6);
  EXPECT_GT(sharpness(blurred({"focus-range=0.2"}), ground), 0.99);
}

// A near wall that runs far back competes with a far thing in the middle, as in a landscape.
TEST(Subjects, AreTheSameAtAnySizeAndAfterASmallCrop) {
  const auto sharp_depths = [](int width, double crop) {
    const Rect area{0, 0, width, 2 * width / 3};
    const Picture map = map_of(area, [&](int x, int y) {
      const double u = std::lerp(crop, 1.0, (x + 0.5) / area.width);
      const double v = std::lerp(0.0, 1 - crop, (y + 0.5) / area.height);
      const double twigs = std::sin(190 * u) * std::sin(150 * v) > 0.5 ? 0.08 : 0;
      return static_cast<float>(u < 0.4 && v < 0.4                     ? 0.9 - 1.5 * u + twigs
                                : std::hypot(u - 0.6, v - 0.45) < 0.12 ? 0.2 + twigs
                                                                       : std::max(0.0, v - 0.6));
    });
    const Host host{{}, [&](Rect part, float* pixels) { map.read(part, pixels); }, {}, threads(1)};
    const DepthSettings settings{.focus_on_subject = true};
    const Image image = image_of(map);
    return depth::find_landmarks(host, image, {host, image, image, settings}, settings).sharp;
  };
  const Extremes first = sharp_depths(1024, 0);
  EXPECT_LT(first.high - first.low, 0.7);
  for (const auto& [width, crop] : {std::pair{1100, 0.0}, {400, 0.0}, {2000, 0.0}, {1024, 0.02}}) {
    EXPECT_NEAR(sharp_depths(width, crop).low, first.low, 0.04) << width;
    EXPECT_NEAR(sharp_depths(width, crop).high, first.high, 0.04) << width;
  }
}

TEST_F(Subject, OfAFlatMapIsAllOfThePicture) {
  map.fill(frame, {0.3F, 1});
  EXPECT_LT(largest_difference(blurred({}), input), 1e-6);
}

}  // namespace
}  // namespace bokeh::test
