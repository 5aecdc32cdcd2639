// The sharp zone, the camera and the brush, as the preview shows them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "sources/files/bitmap.h"
#include "sources/stored/stored_depth.h"
#include "tests/ui/scenes.h"
#include "ui/preview/grips.h"
#include "ui/preview/reframe.h"

namespace bokeh {
namespace {

// Too large for the first picture to be the exact one.
constexpr Size size{900, 600};
constexpr Rect whole{0, 0, size.width, size.height};
constexpr View all_pixels{1, whole};
constexpr Rect far_card{150, 200, 200, 400};
constexpr Rect near_card{550, 250, 200, 350};
constexpr Place on_far{0.28, 0.7};
constexpr Place on_near{0.72, 0.7};
constexpr Place on_wall{0.5, 0.15};

float disparity_at(int x, int y) {
  const Rect pixel{x, y, 1, 1};
  return contains(far_card, pixel) ? 0.5F : contains(near_card, pixel) ? 0.8F : 0.1F;
}

// Checks of 3 pixels, in a colour for each depth.
Pixel checks(int x, int y) {
  const float level = (x / 3 + y / 3) % 2 == 0 ? 0.6F : 0.05F;
  return {level * disparity_at(x, y), level / 2, level * (1 - disparity_at(x, y)), 1};
}

Map map_of(const Plane& disparity) {
  return {share(to_buffer(disparity).release()),
          std::make_shared<const std::string>(write_stored_depth(disparity)), disparity};
}

Map cards() {
  const Plane disparity = Plane::dense(whole);
  for_pixels(whole, [&](int x, int y) { *disparity.at(x, y) = disparity_at(x, y); });
  return map_of(disparity);
}

Settings portrait(const std::string& options) {
  return settings_with("radius=20 grain=0 " + options, "bokeh:portrait");
}

// The step in green from one check to the next, as a share of the photo's.
double sharpness_at(const Frame& frame, Place place) {
  const auto step = [&](const ScreenPixels& pixels) {
    const std::size_t at =
        std::lround(place.y * size.height) * size.width + std::lround(place.x * size.width);
    return std::abs(pixels->at(4 * at + 1) - pixels->at(4 * (at + 3) + 1));
  };
  return 1.0 * step(frame.after) / step(frame.before);
}

constexpr double sharp = 0.97;
constexpr double soft = 0.15;

class Retouching : public testing::Test {
 protected:
  Frame drawn(const Settings& settings, int factor = 1) {
    return renderer.render(pyramid, {settings, all_pixels, map}, factor).value_or(Frame());
  }
  DepthChart chart_of(const Settings& settings) {
    return drawn(settings, 8).chart.value_or(DepthChart());
  }

  const Scene scene{painted(size, "R'G'B' u8", checks), nullptr};
  Map map = cards();
  const Pyramid pyramid{scene, false};
  Renderer renderer{scene};
};

TEST_F(Retouching, TheChartShowsEachDepthAndTheRealZone) {
  Settings settings = portrait("focus-range=0.2");
  focus_on(on_far, settings);
  const DepthChart chart = chart_of(settings);
  EXPECT_NEAR(chart.zone.low, 0.4, 0.02);
  EXPECT_NEAR(chart.zone.high, 0.6, 0.02);
  const double wall = 900 * 600 - 200 * 400 - 200 * 350;
  const auto bar = [&](double pixels) {
    return testing::FloatNear(static_cast<float>(std::sqrt(pixels / wall)), 0.02F);
  };
  EXPECT_THAT(histogram_of(chart.thumbnail, 3),
              testing::ElementsAre(1, bar(200 * 400), bar(200 * 350)));
}

TEST_F(Retouching, TheHandlesLeaveTheZoneWhereTheyAreSet) {
  for (const char* options : {"", "use-focus-point=true", "blur-by=camera"}) {
    Settings settings = portrait(options);
    set_zone({0.05F, 0.55F}, chart_of(settings), settings);
    EXPECT_NEAR(chart_of(settings).zone.low, 0.05, 1e-6) << options;
    EXPECT_NEAR(chart_of(settings).zone.high, 0.55, 1e-6) << options;
  }
}

TEST_F(Retouching, TheHandlesFocusACameraOnDistances) {
  map = {painted(size, "Y float", [](int x, int y) {
    const float metres = 1 / disparity_at(x, y);
    return Pixel{metres, metres, metres, 1};
  })};
  Settings settings = settings_with("depth-kind=distance blur-by=camera", "bokeh:depth-of-field");
  set_zone({0.9F, 1}, chart_of(settings), settings);
  EXPECT_NEAR(chart_of(settings).zone.low, 0.9, 1e-4);
  EXPECT_GT(sharpness_at(drawn(settings), on_near), sharp);
}

TEST_F(Retouching, ASecondSubjectIsTakenInAndTheBackdropStaysSoft) {
  Settings settings = portrait("");
  focus_on(on_far, settings);
  EXPECT_LT(sharpness_at(drawn(settings), on_near), soft);
  take_in(on_near, chart_of(settings), settings);
  const Frame both = drawn(settings);
  EXPECT_GT(sharpness_at(both, on_far), sharp);
  EXPECT_GT(sharpness_at(both, on_near), sharp);
  EXPECT_LT(sharpness_at(both, on_wall), soft);

  // A plain click starts afresh.
  focus_on(on_near, settings);
  EXPECT_LT(sharpness_at(drawn(settings), on_far), soft);
}

TEST_F(Retouching, TheRoughPictureShowsWhatIsSharp) {
  const std::string on_far_card = "focus-on-subject=false focus=0.5 ";
  const Frame frame = drawn(portrait(on_far_card + "blur-by=camera"), 4);
  EXPECT_GT(sharpness_at(frame, on_far), sharp);
  EXPECT_LT(sharpness_at(frame, on_near), soft);
  EXPECT_GT(sharpness_at(drawn(portrait(on_far_card + "foreground=0"), 4), on_near), sharp);
  EXPECT_GT(sharpness_at(drawn(portrait("strokes=1:sharp,60,1,0,0.5,0.15"), 4), on_wall), sharp);
}

TEST_F(Retouching, AStrokeShowsInItsFirstPictureAndLeavesTheRestAsFineAsItWas) {
  WatchedPreview preview(scene);
  Request request{portrait("focus-on-subject=false focus=0.5"), all_pixels, map};
  preview.request(request);
  const Frame plain = preview.next_exact();
  const auto first_picture = [&](const std::string& strokes) {
    request.settings.set("strokes", strokes);
    const unsigned number = preview.request(request);
    Frame frame = preview.next();
    while (frame.request != number) {
      frame = preview.next();
    }
    EXPECT_FALSE(frame.exact);
    return frame;
  };
  const Frame first = first_picture("1:sharp,60,1,0,0.5,0.15;blur,60,1,0,0.28,0.7");
  EXPECT_GT(sharpness_at(first, on_wall), sharp);
  EXPECT_LT(sharpness_at(first, on_far), soft);
  int changed = 0;
  for (std::size_t i = 0; i < plain.after->size(); i += 4) {
    changed += plain.after->at(i + 1) != first.after->at(i + 1) ? 1 : 0;
  }
  EXPECT_LT(changed, 2 * 3.15 * 38 * 38) << "More than two discs of 36 pixels have changed";
  EXPECT_TRUE(*preview.next_exact().after == *drawn(request.settings).after);

  const Frame undone = first_picture("");
  EXPECT_LT(sharpness_at(undone, on_wall), soft);
  EXPECT_GT(sharpness_at(undone, on_far), sharp);
}

TEST_F(Retouching, StrokesThatCannotBeReadAreNamed) {
  EXPECT_THAT(drawn(portrait("strokes=1:smudge")).error, testing::HasSubstr("smudge"));
  EXPECT_TRUE(drawn(portrait("strokes=1:smudge"), 4).after);
}

// The crop is the lower right quarter, which has the near card and none of the far one.
TEST_F(Retouching, ACropKeepsItsStrokesItsFocusAndItsBlur) {
  const Size crop{size.width / 2, size.height / 2};
  const depth::PlacedMap placed{map.disparity,
                                depth::read_strokes("1:blur,10,1,1,0.75,0.6"),
                                {.xx = 0.5, .x0 = 0.5, .yy = 0.5, .y0 = 0.5}};
  const Settings kept =
      reframed(portrait("use-focus-point=true focus-x=0.7 focus-y=0.8"), placed, crop);
  EXPECT_EQ(kept.text("strokes"), "1:blur,20,1,1,0.5,0.2");
  EXPECT_TRUE(kept.toggle("use-focus-point"));
  EXPECT_NEAR(kept.number("focus-x"), 0.4, 1e-9);
  EXPECT_NEAR(kept.number("focus-y"), 0.6, 1e-9);
  EXPECT_NEAR(kept.number("radius"), 40, 0.5);

  const Settings cut_away = reframed(
      portrait("use-focus-point=true focus-x=0.3 blur-by=camera f-number=4"), placed, crop);
  EXPECT_TRUE(has_manual_zone(cut_away));
  EXPECT_NEAR(cut_away.number("focus"), 0.5, 0.01);
  EXPECT_NEAR(cut_away.number("f-number"), 2, 0.05);
}

}  // namespace
}  // namespace bokeh
