// Maps of distances, maps in a model's colours, and pictures that are no map.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

class MapKinds : public testing::Test {
 protected:
  static constexpr Rect area{0, 0, 300, 280};

  Picture blurred(const Picture& map, const Properties& more = {}) const {
    return depth_of_field(input, map, with({"radius=20", "focus=0.7"}, more));
  }

  // The distances of the scene, in a unit in which its nearest point is so far away.
  Picture distances(float nearest) const {
    return map_of(area, [&](int x, int y) { return nearest / depth.at(x, y)[0]; });
  }

  // Stored with 8 bits, as a file has it.
  Picture in_colours(const std::function<std::array<double, 3>(double)>& scale) const {
    Picture stored(area, 3);
    for_each_pixel(area, [&](int x, int y) {
      const auto [red, green, blue] = scale(depth.at(x, y)[0]);
      const auto linear = [](double value) {
        return static_cast<float>(from_srgb(std::round(255 * std::clamp(value, 0.0, 1.0)) / 255));
      };
      stored.set(x, y, {linear(red), linear(green), linear(blue), 1});
    });
    return stored;
  }

  Picture input = lamps_picture(area, 3);
  Picture scene = slopes_and_outlines(area);
  // From 0.1 to exactly 1.
  Picture depth =
      map_of(area, [&](int x, int y) { return std::min(0.1F + scene.at(x, y)[0] * 0.95F, 1.F); });
};

TEST_F(MapKinds, DistancesInAnyUnitBlurAsTheirNearness) {
  for (const float nearest : {0.002F, 1.F, 700.F}) {
    EXPECT_GT(srgb_psnr(blurred(distances(nearest), {"depth-kind=distance"}), blurred(depth)), 55)
        << nearest;
  }
}

TEST_F(MapKinds, DistancesThatAreZeroNegativeOrNotNumbersAreHoles) {
  Picture map = distances(900);
  map.fill({10, 10, 20, 14}, {0, 1});
  map.fill({70, 130, 14, 20}, {-1, 1});
  map.fill({170, 150, 18, 18}, {NAN, 1});
  EXPECT_GT(srgb_psnr(blurred(map, {"depth-kind=distance"}), blurred(depth)), 42);
}

TEST_F(MapKinds, AnEndlessSkyLeavesTheSceneItsDepth) {
  const Rect sky{0, 0, area.width, 40};
  const auto distance = [&](int x, int y) { return 12 - 3 * (depth.at(x, y)[0] - 0.1F) / 0.9F; };
  Picture nearness = map_of(area, [&](int x, int y) { return 9 / distance(x, y); });
  nearness.fill(sky, {0, 1});
  for (const float endless : {1e10F, std::numeric_limits<float>::infinity()}) {
    Picture map = map_of(area, distance);
    map.fill(sky, {endless, 1});
    EXPECT_GT(srgb_psnr(blurred(map, {"depth-kind=distance"}), blurred(nearness)), 55) << endless;
  }
}

// The other scales have no formula, and are tested on real files.
std::array<double, 3> jet(double depth) {
  const auto tent = [depth](double peak) { return 1.5 - 4 * std::abs(depth - peak); };
  return {tent(0.75), tent(0.5), tent(0.25)};
}

TEST_F(MapKinds, AMapInJetsColoursBlursAsTheGreyOne) {
  const Picture map = in_colours(jet);
  const Warnings warnings;
  EXPECT_GT(srgb_psnr(blurred(map), blurred(depth)), 45);
  EXPECT_THAT(warnings.messages(), testing::IsEmpty());
}

TEST_F(MapKinds, ALosslessMapInColoursIsNotSmoothed) {
  // Fine ripples, in the 256 steps of a scale's table.
  depth = map_of(area, [&](int x, int y) {
    return std::round(200 * depth.at(x, y)[0] + static_cast<float>(x % 3 * 4)) / 255;
  });
  EXPECT_GT(srgb_psnr(blurred(in_colours(jet)), blurred(depth)), 60);
}

TEST_F(MapKinds, AGreyMapWithAFaintTintIsStillGrey) {
  const Picture map = in_colours([](double d) { return std::array{d + 0.008, d, d - 0.008}; });
  const auto stored = to_buffer(map, babl_format("R'G'B' u8"));
  const Picture output =
      Graph(depth_operation, {"radius=20", "focus=0.7"}).input(input).map(stored.get()).render();
  EXPECT_GT(srgb_psnr(output, blurred(depth)), 42);
}

TEST_F(MapKinds, AColourPhotoGetsOneWarningAndTheImagePassesThrough) {
  const Warnings warnings;
  Graph graph(depth_operation, {});
  graph.input(input).map(input);
  EXPECT_EQ(largest_difference(graph.render_in_pieces({128, 128}), input), 0);
  EXPECT_THAT(warnings.messages(), testing::ElementsAre(testing::HasSubstr("colour picture")));
  EXPECT_THAT(graph.error(), testing::HasSubstr("colour picture"));

  graph.map(depth).set({"radius=20", "focus=0.7"});
  EXPECT_EQ(largest_difference(graph.render(), blurred(depth)), 0);
  EXPECT_EQ(graph.error(), "");
}

TEST_F(MapKinds, ADialogThatListensIsToldOfAColourPhoto) {
  const Warnings warnings;
  Graph graph(depth_operation, {});
  graph.input(input).map(input);
  const auto count_notices = [&](const auto& step) {
    int notices = 0;
    const gulong handler = g_signal_connect_swapped(
        graph.node(), "notify::error", G_CALLBACK(+[](int* count) { ++*count; }), &notices);
    step();
    while (g_main_context_iteration(nullptr, FALSE) != FALSE) {
    }
    g_signal_handler_disconnect(graph.node(), handler);
    return notices;
  };
  count_notices([&] { graph.bounds(); });
  EXPECT_EQ(graph.error(), "");
  EXPECT_EQ(count_notices([&] { graph.render(); }), 1);
  EXPECT_EQ(count_notices([&] { graph.render(); }), 0);
}

}  // namespace
}  // namespace bokeh::test
