// Depth maps as people bring them, and the properties that say how to read them.
#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

constexpr Rect frame{0, 0, 120, 90};

class Maps : public testing::Test {
 protected:
  Picture run(const Picture& map, const Properties& properties = {}) const {
    return depth_of_field(input, map, properties);
  }

  Picture input = lamps_picture(frame, 1);
  Picture scene = slopes_and_outlines(frame);
};

// Each pixel's colour channels hold its number as it is, whatever the format says that it means.
Owned<GeglBuffer> stored(const Picture& map, const char* model, const char* type,
                         const char* space) {
  start_gegl();
  const auto format = [&](const char* with_type) {
    return babl_format_with_space((std::string(model) + ' ' + with_type).c_str(),
                                  babl_space(space));
  };
  const int channels = babl_format_get_n_components(format(type));
  const bool has_alpha = babl_format_has_alpha(format(type)) != 0;
  std::vector<float> numbers;
  for_each_pixel(map.area, [&](int x, int y) {
    for (int c = 0; c < channels; ++c) {
      numbers.push_back(map.at(x, y)[has_alpha && c == channels - 1 ? 1 : 0]);
    }
  });
  const GeglRectangle area = to_gegl(map.area);
  Owned<GeglBuffer> buffer(gegl_buffer_new(&area, format(type)));
  gegl_buffer_set(buffer.get(), &area, 0, format("float"), numbers.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

TEST_F(Maps, DepthIsTheStoredNumberInEveryFormat) {
  const Picture expected = bokeh_blur(input, {"radius=12"});
  for (const char* const model : {"Y", "Y'", "Y'A", "Y~", "RGB", "R'G'B'", "R'G'B'A", "R~G~B~"}) {
    for (const char* const type : {"u8", "u16", "half", "float"}) {
      for (const char* const space : {"sRGB", "ProPhoto"}) {
        const auto map = stored(flat_picture(frame, {0.4F, 1}), model, type, space);
        EXPECT_GT(
            srgb_psnr(Graph(depth_operation, {}).input(input).map(map.get()).render(), expected),
            60)
            << model << ' ' << type << ' ' << space;
      }
    }
  }
}

TEST_F(Maps, HolesOfEveryKindAreFilledFromAround) {
  const Picture expected = bokeh_blur(input, {"radius=12"});
  for (const char* const model : {"YA", "Y'A", "RGBA", "R'G'B'A"}) {
    Picture map = flat_picture(frame, {0.4F, 1});
    map.fill({0, 0, 70, 30}, {NAN, 1});
    map.fill({80, 10, 9, 9}, {INFINITY, 1});
    map.fill({100, 50, 1, 1}, {-INFINITY, 1});
    map.fill({10, 50, 60, 40}, {1, 0});
    const auto buffer = stored(map, model, "float", "sRGB");
    EXPECT_GT(
        srgb_psnr(Graph(depth_operation, {}).input(input).map(buffer.get()).render(), expected), 60)
        << model;
  }
}

TEST_F(Maps, AHoleInASlopeTakesTheDepthsAroundIt) {
  const Picture slope = map_of(frame, [](int, int y) { return static_cast<float>(y) / 90; });
  Picture holed = slope;
  holed.fill({50, 30, 16, 16}, {NAN, 1});
  EXPECT_GT(srgb_psnr(run(holed), run(slope)), 50);
}

TEST_F(Maps, OneKnownPixelFillsALargeMap) {
  Picture map = flat_picture({0, 0, 900, 700}, {0, 0});
  map.set(899, 699, {0.5F, 1});
  EXPECT_GT(srgb_psnr(run(map, {"depth-fit=align"}), bokeh_blur(input, {"radius=10"})), 50);
}

TEST_F(Maps, AnAlignedMapFarFromTheImageFillsItAtOnce) {
  const Picture map = flat_picture({1 << 18, -(1 << 18), 3, 3}, {0.5F, 1});
  EXPECT_GT(srgb_psnr(run(map, {"depth-fit=align"}), bokeh_blur(input, {"radius=10"})), 60);
}

TEST_F(Maps, AMapThatIsAllHolesLeavesTheImageSharp) {
  for (const char* const more : {"focus=0.3", "use-focus-point=true", "normalize-depth=true"}) {
    EXPECT_LT(largest_difference(run(flat_picture(frame, {NAN, 1}), {more}), input), 1e-6) << more;
  }
}

TEST_F(Maps, AMapOfAnySizeAndPlaceIsStretchedOverTheImage) {
  const auto slope_over = [](Rect area) {
    return map_of(area, [area](int x, int y) {
      return static_cast<float>(0.3 * (x - area.x + 0.5) / area.width +
                                0.7 * (y - area.y + 0.5) / area.height);
    });
  };
  for (const Rect area : {Rect{0, 0, 40, 45}, Rect{-500, 33, 120, 90}, Rect{7, 7, 700, 400}}) {
    EXPECT_GT(srgb_psnr(run(slope_over(area)), run(slope_over(frame))), 55) << area.width;
  }
  EXPECT_GT(srgb_psnr(run(flat_picture({5, 5, 1, 1}, {0.5F, 1})), bokeh_blur(input, {"radius=10"})),
            60);
}

TEST_F(Maps, AnAlignedMapKeepsItsCoordinates) {
  const auto step = [](int x, int) { return x < 50 ? 1.F : 0.F; };
  const Picture expected = run(map_of(frame, step));
  EXPECT_EQ(
      largest_difference(run(map_of({-33, -70, 400, 300}, step), {"depth-fit=align"}), expected),
      0);
  // Where a smaller one ends, there is a hole.
  EXPECT_GT(srgb_psnr(run(map_of({0, 0, 112, 90}, step), {"depth-fit=align"}), expected), 55);
}

TEST_F(Maps, AnUnboundedMapIsAlignedOnAnyImage) {
  const auto connect_board = [&](Graph& graph) {
    GeglNode* const source = gegl_node_get_producer(graph.map(scene).node(), "aux", nullptr);
    gegl_node_set(source, "operation", "gegl:checkerboard", nullptr);
  };
  const Rect inner{40, 35, 40, 20};
  const Picture board = Graph("gegl:nop", {}).input("gegl:checkerboard", {}).render(frame);
  Graph bounded(depth_operation, {"radius=8", "focus=0"});
  connect_board(bounded.input(board));
  EXPECT_GT(largest_difference(bounded.render(), board), 0.1);
  Graph unbounded(depth_operation, {"radius=8", "focus=0"});
  connect_board(unbounded.input("gegl:checkerboard", {}));
  EXPECT_LT(largest_difference(unbounded.render(inner), bounded.render(inner)), 1e-3);
}

TEST_F(Maps, InvertingSwapsNearAndFar) {
  const Picture inverse = map_of(frame, [&](int x, int y) { return 1 - scene.at(x, y)[0]; });
  EXPECT_GT(srgb_psnr(run(inverse, {"invert-depth=true", "focus=0.3"}), run(scene, {"focus=0.3"})),
            60);
}

TEST_F(Maps, NormalizingStretchesTheMapsOwnRange) {
  const Picture full = map_of(frame, [](int x, int y) { return x < 40 ? 1 : y / 178.F; });
  Picture metres = map_of(frame, [&](int x, int y) { return 300 - 280 * full.at(x, y)[0]; });
  metres.set(10, 10, {INFINITY, 1});
  metres.set(20, 10, {-5000, 0});
  EXPECT_GT(srgb_psnr(run(metres, {"normalize-depth=true", "invert-depth=true", "focus=0.3"}),
                      run(full, {"focus=0.3"})),
            60);
  const Picture even = flat_picture(frame, {0.5F, 1});
  EXPECT_EQ(largest_difference(run(even, {"normalize-depth=true"}), run(even)), 0);
}

TEST_F(Maps, NumbersPastBlackAndWhiteCountAsThose) {
  const Picture mask = map_of(frame, [](int x, int) { return x < 50 ? 1.F : 0.F; });
  const Picture wild = map_of(frame, [](int x, int) { return x < 50 ? 3e38F : -3e38F; });
  EXPECT_EQ(largest_difference(run(wild), run(mask)), 0);
  EXPECT_EQ(largest_difference(run(wild, {"normalize-depth=true"}), run(mask)), 0);
}

TEST_F(Maps, TheFocusRangeComesOffTheRadius) {
  EXPECT_GT(srgb_psnr(run(flat_picture(frame, {0.2F, 1}), {"focus=0.9", "focus-range=0.4"}),
                      bokeh_blur(input, {"radius=10"})),
            60);
}

TEST_F(Maps, TheFocusPointReadsTheFocusOffTheMap) {
  const Properties point{"use-focus-point=true", "focus-x=0.255", "focus-y=0.45", "focus=0"};
  const float depth = scene.at(30, 40)[0];
  EXPECT_GT(srgb_psnr(run(scene, point), run(scene, {"focus=" + std::to_string(depth)})), 70);
  EXPECT_GT(srgb_psnr(run(scene, with(point, {"invert-depth=true"})),
                      run(scene, {"invert-depth=true", "focus=" + std::to_string(1 - depth)})),
            70);
}

TEST_F(Maps, WithNoMapOneWarningSaysSoAndTheImagePasses) {
  Graph graph(depth_operation, {});
  graph.input(input);
  const Warnings warnings;
  EXPECT_EQ(largest_difference(graph.render_in_pieces({50, 50}), input), 0);
  ASSERT_EQ(warnings.messages().size(), 1);
  EXPECT_NE(warnings.messages()[0].find("no depth map"), std::string::npos);
  EXPECT_EQ(largest_difference(graph.map(scene).render(), run(scene)), 0);
  EXPECT_EQ(graph.error(), "");
}

TEST_F(Maps, PaintOnTheMapOrTheImageShowsInTheNextRender) {
  const auto map = to_buffer(scene);
  const auto image = to_buffer(input);
  Graph graph(depth_operation, {});
  graph.input(image.get()).map(map.get()).render_in_pieces({64, 64});
  const auto paint = [](const Picture& picture, GeglBuffer* buffer) {
    const GeglRectangle area = to_gegl(frame);
    gegl_buffer_set(buffer, &area, 0, nullptr, picture.pixels.data(), GEGL_AUTO_ROWSTRIDE);
  };
  scene.fill({0, 0, 30, 30}, {1, 1});
  paint(scene, map.get());
  EXPECT_EQ(largest_difference(graph.render_in_pieces({64, 64}), run(scene)), 0);
  input.fill({90, 0, 30, 30}, {1, 0, 1, 1});
  paint(input, image.get());
  EXPECT_EQ(largest_difference(graph.render_in_pieces({64, 64}), run(scene)), 0);
}

}  // namespace
}  // namespace bokeh::test
