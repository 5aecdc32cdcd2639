#include "ui/preview/effect.h"

#include <gtest/gtest.h>

#include "tests/ui/scenes.h"

namespace bokeh {
namespace {

constexpr Size size{120, 80};
constexpr Rect whole{0, 0, size.width, size.height};
constexpr int divide = 60;  // Columns to the left of it are selected.

Picture blur_selected(const Buffer& pixels, std::string_view options,
                      const std::function<float(int, int)>& selected) {
  const Scene scene{pixels, painted(size, "YA u16", [&](int x, int y) {
                      return Pixel{0, 0, 0, selected(x, y)};
                    })};
  const Settings settings = settings_with(options);
  return Effect(full_size_source(scene, excludes_unselected(scene, settings)), settings, {})
      .render(whole);
}

float left_part(int x, int /*y*/) {
  return x < divide ? 1 : 0;
}

Buffer blue_beside_red(float opacity) {
  return painted(size, "RGBA float", [opacity](int x, int /*y*/) {
    return x < divide ? Pixel{0, 0, 0.5F, opacity} : Pixel{1, 0, 0, 1};
  });
}

TEST(Effect, UnselectedPixelsGiveNeitherColourNorOpacity) {
  for (const float opacity : {1.0F, 0.4F}) {
    const Picture result = blur_selected(blue_beside_red(opacity), "radius=15", left_part);
    for (int x = 0; x < divide; ++x) {
      EXPECT_NEAR(result.at(x, 40)[0], 0, 1e-4);
      EXPECT_NEAR(result.at(x, 40)[2], 0.5, 1e-4);
      EXPECT_NEAR(result.at(x, 40)[alpha], opacity, 1e-4);
    }
  }
}

TEST(Effect, UnselectedPixelsCountWhenAskedTo) {
  const Picture result = blur_selected(
      blue_beside_red(1), "radius=15 highlight-gain=0 exclude-unselected=false", left_part);
  EXPECT_NEAR((result.at(divide - 1, 40)[0] + result.at(divide, 40)[0]) / 2, 0.5, 1e-3);
}

TEST(Effect, TransparentEdgesFadeWithinASelection) {
  const Picture result =
      blur_selected(blue_beside_red(1), "radius=15 edges=transparent", left_part);
  EXPECT_NEAR(result.at(0, 40)[alpha], 0.5, 0.03);
  EXPECT_NEAR(result.at(divide - 1, 40)[alpha], 1, 1e-3);
}

TEST(Effect, ASelectionThatARingMissesKeepsItsColour) {
  const Picture result = blur_selected(blue_beside_red(1), "radius=30 hole=0.8 kernel=exact",
                                       [](int x, int y) { return x == 30 && y == 40 ? 1 : 0; });
  EXPECT_NEAR(result.at(30, 40)[2], 0.5, 1e-3);
  EXPECT_EQ(result.at(30, 40)[alpha], 1);
}

}  // namespace
}  // namespace bokeh
