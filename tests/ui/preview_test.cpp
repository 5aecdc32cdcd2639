#include "ui/preview/preview.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "tests/ui/scenes.h"
#include "ui/preview/swatch.h"

namespace bokeh {
namespace {

constexpr Size size{768, 512};
constexpr Rect whole{0, 0, size.width, size.height};
constexpr int factor = 4;
constexpr View zoomed_out{1.0 / factor, {0, 0, size.width / factor, size.height / factor}};

Scene night_scene() {
  return {painted(size, "R'G'B' u8", night), nullptr};
}

// The slow way: the operation on the whole image, blended by the selection, then averaged.
ScreenPixels final_result(const Scene& scene, const Request& request) {
  const Effect effect(full_size_source(scene, excludes_unselected(scene, request.settings)),
                      request.settings, request.map);
  Picture result = premultiplied(effect.render(whole));
  if (scene.selection) {
    const Picture original = premultiplied(read_picture(scene.pixels, whole));
    const Picture selection = read_picture(scene.selection, whole);
    for_pixels(whole, [&](int x, int y) {
      result.at(x, y) = mix(original.at(x, y), result.at(x, y), selection.at(x, y)[alpha]);
    });
  }
  const int side = static_cast<int>(1 / request.view.zoom);
  Picture shown(request.view.area);
  for_pixels(shown.area(), [&](int x, int y) {
    shown.at(x, y) = {};
    for (int i = 0; i < side * side; ++i) {
      add_scaled(result.at(x * side + i % side, y * side + i / side),
                 1 / static_cast<float>(side * side), shown.at(x, y));
    }
  });
  return to_screen(shown, nullptr);
}

// The root of the mean square, in 8-bit levels.
double distance(const ScreenPixels& first, const ScreenPixels& second) {
  EXPECT_EQ(first->size(), second->size());
  double sum = 0;
  for (std::size_t i = 0; i < first->size(); ++i) {
    sum += std::pow(first->at(i) - second->at(i), 2);
  }
  return std::sqrt(sum / static_cast<double>(first->size()));
}

double error_at(int level, const Scene& scene, const Request& request) {
  const Pyramid pyramid(scene, excludes_unselected(scene, request.settings));
  const Frame frame = Renderer(scene).render(pyramid, request, level).value_or(Frame());
  EXPECT_EQ(frame.exact, level == 1);
  return distance(frame.after, final_result(scene, request));
}

// Lamps move by up to half a cell, which shows along the rim of each disc.
constexpr double rough_levels = 6;
constexpr double exact_levels = 0.3;

TEST(Preview, TheRoughPictureKeepsSmallLights) {
  const Scene scene = night_scene();
  const ScreenPixels unweighted =
      final_result(scene, {settings_with("radius=32 highlight-gain=0"), zoomed_out, {}});
  for (const char* options : {"highlight-gain=6", "highlight-gain=7 highlight-threshold=0.2",
                              "highlight-gain=6 fringe=1", "highlight-gain=6 aperture=blades"}) {
    const Request request{settings_with(std::string("radius=32 ") + options), zoomed_out, {}};
    EXPECT_LT(error_at(factor, scene, request), rough_levels) << options;
    EXPECT_GT(distance(final_result(scene, request), unweighted), 4 * rough_levels) << options;
  }
}

TEST(Preview, TheRoughPictureRecoversLightsAndFollowsTheLens) {
  const Scene scene{painted(size, "R'G'B' u8",
                            [](int x, int y) {
                              const bool is_burnt_out = std::hypot(x % 97 - 40, y % 83 - 30) < 3.5;
                              return is_burnt_out ? Pixel{1, 1, 1, 1} : night(x, y);
                            }),
                    nullptr};
  const ScreenPixels plain =
      final_result(scene, {settings_with("radius=32 highlight-gain=0"), zoomed_out, {}});
  for (const char* options : {"radius=32", "radius=32 lens=swirl grain=1", "radius=32 lens=vintage",
                              "radius=60 relative-radius=true"}) {
    const Request request{
        settings_with(std::string("highlights=recover highlight-gain=6 ") + options),
        zoomed_out,
        {}};
    EXPECT_LT(error_at(factor, scene, request), rough_levels) << options;
    EXPECT_GT(distance(final_result(scene, request), plain), 2 * rough_levels) << options;
  }
}

TEST(Preview, TheRoughPictureFollowsAlphaAndTheSelection) {
  const Scene scene{painted(size, "RGBA float",
                            [](int x, int y) {
                              Pixel pixel = x > 500 ? Pixel{1, 0, 0, 1} : night(x, y);
                              pixel[alpha] = y < 200 ? 0.3F : 1;
                              return pixel;
                            }),
                    painted(size, "YA u16", [](int x, int /*y*/) {
                      return Pixel{0, 0, 0, std::clamp(static_cast<float>(500 - x) / 40, 0.F, 1.F)};
                    })};
  for (const char* options : {"radius=32", "radius=32 exclude-unselected=false"}) {
    EXPECT_LT(error_at(factor, scene, {settings_with(options), zoomed_out, {}}), rough_levels);
  }
}

TEST(Preview, TheRoughPictureFollowsDepth) {
  const Buffer ramp = painted({300, 200}, "Y float", [](int x, int /*y*/) {
    const float depth = static_cast<float>(x) / 600;
    return Pixel{depth, depth, depth, 1};
  });
  EXPECT_LT(error_at(factor, night_scene(),
                     {settings_with("radius=32", "bokeh:depth-of-field"), zoomed_out, {ramp}}),
            rough_levels);
  EXPECT_LT(error_at(factor, night_scene(),
                     {settings_with("radius=32 size=0", "bokeh:tilt-shift"), zoomed_out, {}}),
            rough_levels);
}

TEST(Preview, EndsWithTheFinalResultAtAnyZoom) {
  const Scene scene = night_scene();
  WatchedPreview preview(scene);
  for (const View& view : {zoomed_out, View{1, {301, 77, 200, 150}}, View{0.5, {9, 5, 300, 200}}}) {
    const Request request{settings_with("radius=13 rim=0.5"), view, {}};
    preview.request(request);
    const Frame frame = preview.next_exact();
    EXPECT_EQ(frame.view, view);
    EXPECT_LT(distance(frame.after, final_result(scene, request)), exact_levels);
    EXPECT_LT(distance(frame.before, final_result(scene, {settings_with("radius=0"), view, {}})),
              exact_levels);
  }
}

TEST(Preview, AFastDragEndsOnItsLastValue) {
  const Scene scene = night_scene();
  WatchedPreview preview(scene);
  Request request{settings_with(""), zoomed_out, {}};
  constexpr int steps = 2000;
  for (int radius = 0; radius < steps; ++radius) {
    request.settings.set("radius", static_cast<double>(radius));
    preview.request(request);
  }
  request.settings.set("radius", 9.0);
  const unsigned last = preview.request(request);
  int frames = 0;
  Frame frame;
  for (; frame.request != last || !frame.exact; ++frames) {
    frame = preview.next();
  }
  EXPECT_LT(frames, steps / 2) << "Stale requests were not dropped";
  EXPECT_LT(distance(frame.after, final_result(scene, request)), exact_levels);
}

TEST(Preview, AnInterruptedOperationStopsWithoutAnError) {
  const Scene scene = night_scene();
  const Pyramid pyramid(scene, false);
  const Buffer far = painted({8, 8}, "Y float", [](int, int) { return Pixel{0, 0, 0, 1}; });
  const Rect dark{700, 10, 1, 1};
  const auto red_of = [&](const Picture& picture) { return picture.at(dark.x, dark.y)[0]; };
  const float unchanged = red_of(read_picture(scene.pixels, dark));
  for (const std::string operation : {"bokeh:blur", "bokeh:depth-of-field", "bokeh:tilt-shift"}) {
    const Request request{settings_with("radius=30", operation.c_str()),
                          zoomed_out,
                          {operation == "bokeh:depth-of-field" ? far : nullptr}};
    const Owned<GCancellable> interrupter(g_cancellable_new());
    const Pass pass(request.settings, scene.pixels, request.map, interrupter.get());
    EXPECT_GT(std::abs(red_of(pass.render(dark)) - unchanged), 1e-3) << operation;
    g_cancellable_cancel(interrupter.get());
    EXPECT_EQ(red_of(pass.render(dark)), unchanged) << operation;
    EXPECT_EQ(pass.error(), "");
    EXPECT_FALSE(Renderer(scene).render(pyramid, request, 1, interrupter.get()));
  }
}

// A card at 0.6 before a floor that runs from 0.1 at the top to 0.9.
Map card_map() {
  return {painted(size, "Y u16", [](int x, int y) {
    const float floor = 0.1F + 0.8F * static_cast<float>(y) / size.height;
    const float depth =
        contains({size.width / 3, 40, size.width / 3, size.height / 2}, {x, y, 1, 1}) ? 0.6F
                                                                                      : floor;
    return Pixel{depth, depth, depth, 1};
  })};
}

TEST(Preview, TheRoughPictureFocusesAsTheOperationDoes) {
  const Scene scene = night_scene();
  const Pyramid pyramid(scene, false);
  Renderer renderer(scene);
  const Map map = card_map();
  ScreenPixels last = final_result(scene, {settings_with("radius=0"), zoomed_out, {}});
  for (const char* options : {"focus=0.2", "focus=0.2 invert-depth=true", "focus-on-subject=true",
                              "use-focus-point=true focus-y=0.02", "focus-range=1"}) {
    const Request request{
        settings_with(std::string("radius=48 ") + options, "bokeh:depth-of-field"), zoomed_out,
        map};
    const ScreenPixels rough = renderer.render(pyramid, request, factor).value_or(Frame()).after;
    const ScreenPixels exact = final_result(scene, request);
    EXPECT_LT(distance(rough, exact), distance(rough, last) / 2) << options;
    last = exact;
  }
}

TEST(Preview, TheDepthIsTintedWhereItIsSharp) {
  const Scene scene = night_scene();
  const Request request{settings_with("radius=40", "bokeh:portrait"), zoomed_out, card_map(), true};
  const ScreenPixels depth =
      Renderer(scene).render(Pyramid(scene, false), request, 1).value_or(Frame()).after;
  const auto level = [&](int y, int channel) -> int {
    return depth->at(4 * (y * zoomed_out.area.width + zoomed_out.area.width / 2) + channel);
  };
  const int bottom = zoomed_out.area.height - 1;
  EXPECT_GT(level(30, 1), level(30, 0) + 50);
  EXPECT_NEAR(level(2, 1), level(2, 0), 15);
  EXPECT_NEAR(level(bottom, 1), level(bottom, 0), 15);
  EXPECT_GT(level(bottom, 0), level(2, 0) + 100);
}

TEST(Preview, SaysWhyTheImagePassesThrough) {
  WatchedPreview preview(night_scene());
  preview.request({settings_with("aperture=file aperture-file=/no/heart.png"), zoomed_out, {}});
  const Frame frame = preview.next_exact();
  EXPECT_THAT(frame.error, testing::HasSubstr("heart.png"));
  EXPECT_LT(distance(frame.after, frame.before), exact_levels);
}

TEST(Preview, ShowsAnImageOfOnePixel) {
  WatchedPreview preview({painted({1, 1}, "Y' u8",
                                  [](int, int) {
                                    return Pixel{1, 1, 1, 1};
                                  }),
                          {}});
  preview.request({settings_with("radius=2000"), {8, {0, 0, 8, 8}}, {}});
  EXPECT_THAT(*preview.next_exact().after, testing::Each(255));
}

constexpr int side = 101;

// How many pixels are more than half as bright as the swatch gets, along the middle row or column.
int lit_span(const ScreenPixels& swatch, bool across) {
  constexpr int half_lit = 174;
  int count = 0;
  for (std::size_t i = 0; i < side; ++i) {
    count += swatch->at(4 * (across ? side / 2 * side + i : i * side + side / 2)) > half_lit;
  }
  return count;
}

ScreenPixels swatch_of(const char* options) {
  return draw_swatch(swatch_lens(settings_with(options, "bokeh:tilt-shift")), side);
}

TEST(Swatch, ShowsTheShapeAtOneSize) {
  const int disc = lit_span(swatch_of("radius=0"), true);
  EXPECT_GT(disc, side / 2);
  EXPECT_NEAR(lit_span(swatch_of("squeeze=2"), true), disc / 2.0, 2);
  EXPECT_NEAR(lit_span(swatch_of("hole=0.5 kernel=exact"), false), disc / 2.0, 2);
}

TEST(Swatch, ShrinksWhatWouldNotFit) {
  for (const char* options : {"squeeze=0.25", "profile=0:1 2:1", "aperture=blades blades=3"}) {
    const ScreenPixels swatch = swatch_of(options);
    EXPECT_GT(std::max(lit_span(swatch, true), lit_span(swatch, false)), side / 2) << options;
    EXPECT_LT(swatch->at(4 * (side / 2)), 30) << options;
    EXPECT_LT(swatch->at(4 * (side / 2) * side), 30) << options;
  }
}

}  // namespace
}  // namespace bokeh
