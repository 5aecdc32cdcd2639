// A selection as a map: fitted to the photo, and stood on the ground.
#include "core/depth/scene/selection.h"

#include <gtest/gtest.h>

#include "tests/depth/cards.h"
#include "tests/depth/scenes.h"
#include "tests/support/render.h"
#include "tests/support/stored_maps.h"

namespace bokeh::test {
namespace {

// How far a pixel lies outside a ball on a pole, at a scale.
double off_figure(double x, double y, double scale) {
  const double off_pole = std::max(std::abs(x / scale - 400) - 6, std::abs(y / scale - 400) - 150);
  return scale * std::min(std::hypot(x / scale - 400, y / scale - 200) - 120, off_pole);
}

Plane figure_mask(Rect area, double scale, double looseness) {
  return plane_of(
      map_of(area, [=](int x, int y) { return off_figure(x, y, scale) < looseness ? 1.F : 0.F; }));
}

Picture figure_photo(Rect area, double scale) {
  return CardScene(area, {{1, [=](int x, int y) { return off_figure(x, y, scale) < 0; }},
                          {0, [](int, int) { return true; }}})
      .photo();
}

Plane fitted(const Picture& photo, const Plane& mask) {
  const Host host{[&](Rect area, float* pixels) { photo.read(area, pixels); }, {}, {}, threads(2)};
  return depth::fitted_to_photo(host, image_of(photo), mask);
}

TEST(Selection, IsFittedFromOnePercentAwayAtAnySize) {
  for (const auto& [scale, looseness] :
       {std::pair{1.0, 6.0}, {1.0, -3.0}, {1.0, 0.0}, {2.0, 12.0}}) {
    const Rect area{0, 0, static_cast<int>(801 * scale), static_cast<int>(600 * scale)};
    const Plane mask = fitted(figure_photo(area, scale), figure_mask(area, scale, looseness));
    const double side = 1.0 * area.height / mask.area().height;
    const double worst = largest_over(mask.area(), [&, scale = scale](int x, int y) {
      const double off = off_figure((x + 0.5) * side - 0.5, (y + 0.5) * side - 0.5, scale);
      return (*mask.at(x, y) > 0.5F) == (off < 0) ? 0.F : static_cast<float>(std::abs(off) / side);
    });
    EXPECT_LT(worst, 2.5) << scale << ' ' << looseness;
  }
}

// Its corners are rounded off too.
TEST(Selection, MovesByLittleMoreThanOnePercentWhereThePhotoShowsNoOutline) {
  constexpr Rect area{0, 0, 800, 600};
  const Plane mask = fitted(flat_picture(area, {0.3F, 1}), figure_mask(area, 1, 6));
  EXPECT_LT(largest_over(area,
                         [&](int x, int y) {
                           const auto off = static_cast<float>(off_figure(x, y, 1) - 6);
                           return (*mask.at(x, y) > 0.5F) == (off < 0) ? 0 : std::abs(off);
                         }),
            8);
}

TEST(Selection, OfNothingOrAllOrOnePixelStaysThat) {
  for (const Rect area : {Rect{0, 0, 1, 1}, Rect{0, 0, 300, 2}, Rect{0, 0, 90, 70}}) {
    for (const float level : {0.F, 1.F}) {
      const Plane mask = fitted(noise_picture(area, 3, 1), Plane::filled(area, level));
      EXPECT_EQ(largest_difference(picture_of(mask), flat_picture(area, {level, 1})), 0);
      EXPECT_TRUE(all_finite(picture_of(depth::with_ground(mask, 1).map)));
    }
  }
}

TEST(Ground, IsSharpAtTheFeetAndFallsEvenlyToTheHorizon) {
  constexpr Rect area{0, 0, 800, 600};
  const Plane mask = figure_mask(area, 1, 0);
  EXPECT_NEAR(depth::stand_of(mask).foot, 550 / 600.0, 0.002);
  const auto [map, subject] = depth::with_ground(mask, 0.25);
  const Picture photo = figure_photo(area, 1);
  const Picture result =
      apply("bokeh:portrait", photo,
            {stored_depth_of(picture_of(map)), "focus-on-subject=false", "relative-radius=false",
             "focus=" + std::to_string(subject), "radius=16", "grain=0", "highlight-gain=0"});
  EXPECT_LT(difference_over({0, 546, 800, 8}, result, photo), 1e-3);
  EXPECT_LT(difference_over({340, 140, 120, 120}, result, photo), 1e-3);
  for (const auto& [y, radius] : {std::pair{60, 16}, {350, 8}, {450, 4}}) {
    const Rect row{40, y, 200, 1};
    const Picture even = bokeh_blur(photo, {radius_of(radius), "highlight-gain=0"});
    EXPECT_GT(srgb_psnr(result.crop(row), even.crop(row)), 40) << y;
  }
}

}  // namespace
}  // namespace bokeh::test
