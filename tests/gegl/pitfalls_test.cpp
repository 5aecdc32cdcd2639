// Faults that people report in other lens blurs, tried on each engine.
#include <gtest/gtest.h>

#include "tests/gegl/points.h"

namespace bokeh::test {
namespace {

struct EngineCase {
  const char* name;
  Properties properties;
};

void PrintTo(const EngineCase& engine, std::ostream* out) {
  *out << engine.name;
}

class Pitfalls : public testing::TestWithParam<EngineCase> {
 protected:
  static Properties lens(double radius, const Properties& more = {}) {
    return with(with(GetParam().properties, {radius_of(radius)}), more);
  }
};

INSTANTIATE_TEST_SUITE_P(Engines, Pitfalls,
                         testing::Values(EngineCase{"clean", {}},
                                         EngineCase{"classic", {"kernel=classic"}},
                                         EngineCase{"exact", {"kernel=exact"}},
                                         EngineCase{"hexagon", {"aperture=blades"}}),
                         testing::PrintToStringParamName());

TEST_P(Pitfalls, APointStaysCentredAndKeepsItsLight) {
  for (const double radius : {0.7, 3.3, 20.0, 31.7, 77.0, 260.5}) {
    for (const int extra : {0, 1}) {
      const Picture point = point_image(static_cast<int>(1.3 * radius) + 12, lens(radius), extra);
      EXPECT_NEAR(moment(point, [](int, int) { return 1; }), 1, 1e-4) << radius;
      EXPECT_NEAR(moment(point, [](int x, int) { return x; }), 0, 0.01) << radius;
      EXPECT_NEAR(moment(point, [](int, int y) { return y; }), 0, 0.01) << radius;
    }
  }
}

TEST_P(Pitfalls, SmallRadiiGrowSteadilyFromTheIdentity) {
  double last_spread = 0;
  for (int tenths = 0; tenths <= 30; ++tenths) {
    const Picture point = point_image(6, lens(tenths / 10.0));
    const double spread = moment(point, [](int x, int y) { return x * x + y * y; });
    if (tenths <= 4) {
      EXPECT_NEAR(point.at(0, 0)[0], 1, 1e-6) << tenths;
    } else if (tenths > 5) {
      EXPECT_GT(spread, last_spread) << tenths;
      EXPECT_LT(spread, last_spread + 0.45) << tenths;
    }
    last_spread = spread;
  }
}

TEST_P(Pitfalls, HalfTheSizeWithHalfTheRadiusIsTheSamePicture) {
  const Picture input = lamps_picture({0, 0, 400, 300}, 1);
  for (const double radius : {20, 40, 130}) {
    EXPECT_GT(srgb_psnr(halved(bokeh_blur(input, lens(radius, {"highlight-gain=0"}))),
                        bokeh_blur(halved(input), lens(radius / 2, {"highlight-gain=0"}))),
              55)
        << radius;
  }
}

TEST_P(Pitfalls, AFlatColourStaysFlatToTheCorners) {
  const Picture input = flat_picture({0, 0, 150, 90}, {0.97F, 0.5F, 0.1F, 0.8F});
  for (const char* const gain : {"highlight-gain=0", "highlight-gain=5", "highlight-gain=10"}) {
    for (const char* const edges : {"edges=ignore", "edges=clamp", "edges=wrap"}) {
      for (const double radius : {3, 40, 300}) {
        EXPECT_LT(largest_difference(bokeh_blur(input, lens(radius, {gain, edges})), input), 2e-5)
            << gain << ' ' << edges << ' ' << radius;
      }
    }
  }
}

TEST_P(Pitfalls, ATinyImageUnderAHugeRadiusIsItsAverage) {
  for (const Rect area : {Rect{0, 0, 1, 1}, Rect{0, 0, 1, 500}, Rect{0, 0, 3, 3}}) {
    const Picture input = noise_picture(area, 1, 2);
    const auto mean = static_cast<float>(moment(input, [](int, int) { return 1; }) /
                                         static_cast<double>(area.count()));
    for (const char* const edges : {"edges=ignore", "edges=wrap"}) {
      EXPECT_LT(largest_difference(bokeh_blur(input, lens(2000, {"highlight-gain=0", edges})),
                                   flat_picture(area, {mean, 1})),
                2e-3)
          << area.height << ' ' << edges;
    }
  }
}

TEST_P(Pitfalls, ARedShapeOnTransparentGreenFadesOutRed) {
  Picture input = flat_picture({0, 0, 400, 400}, {0, 1, 0, 0});
  input.fill({170, 170, 60, 60}, {0.95F, 0, 0, 1});
  for (const double radius : {8, 50, 120}) {
    const Picture output = bokeh_blur(input, lens(radius));
    ASSERT_TRUE(all_finite(output));
    for (const Rect pixel : tiles_over(output.area, {1, 1})) {
      const float* const value = output.at(pixel.x, pixel.y);
      // Under one step of 16-bit alpha only round-off is left, which must stay in range.
      ASSERT_LE(std::abs(value[0]), 0.951) << radius;
      ASSERT_TRUE(value[3] < 1.5e-5 || value[0] > 0.94) << radius << ' ' << value[3];
      ASSERT_EQ(value[1], 0) << radius;
    }
    EXPECT_GT(output.alpha(230 + static_cast<int>(radius / 2), 200), 0.02);
    EXPECT_LT(output.alpha(2, 2), 1e-4);
  }
}

TEST_P(Pitfalls, APixelThatIsNotFiniteTakesItsNeighboursBlur) {
  const Picture flat = flat_picture({0, 0, 90, 70}, {0.2F, 0.4F, 0.6F, 1});
  for (const float broken : {NAN, INFINITY, -INFINITY}) {
    for (int channel = 0; channel < 4; channel += 3) {
      Picture input = flat;
      input.at(40, 30)[channel] = broken;
      for (const double radius : {2, 45, 200}) {
        EXPECT_LT(largest_difference(bokeh_blur(input, lens(radius)), flat), 2e-5) << radius;
      }
    }
  }
}

TEST_P(Pitfalls, HugeValuesStayFinite) {
  Picture input = noise_picture({0, 0, 60, 60}, 3, 3);
  input.fill({10, 10, 20, 20}, {3e38F, -3e38F, 1e-40F, 1});
  input.fill({40, 40, 5, 5}, {1, 1, 1, 7});
  input.fill({40, 10, 5, 5}, {1, 1, 1, -7});
  for (const double radius : {5, 300}) {
    EXPECT_TRUE(all_finite(bokeh_blur(input, lens(radius, {"highlight-gain=10"})))) << radius;
  }
}

TEST_P(Pitfalls, PixelsDependNeitherOnRequestsNorOnOffsetNorOnThreads) {
  Picture input = lamps_picture({0, 0, 700, 400}, 4);
  input.set(511, 128, {800, 700, 20, 1});
  for (const double radius : {9, 80, 200}) {
    set_gegl_threads(1);
    const Picture whole = bokeh_blur(input, lens(radius));
    Picture moved = input;
    moved.area = shift(input.area, -333, 77);
    set_gegl_threads(4);
    Graph graph("bokeh:blur", lens(radius));
    EXPECT_EQ(graph.input(moved).bounds(), moved.area);
    EXPECT_EQ(largest_difference(graph.render_in_pieces({150, 93}), whole), 0) << radius;
  }
}

TEST(MorePitfalls, EveryKernelHasTheSameSize) {
  constexpr double radius = 60;
  std::vector<Properties> kernels{
      {"kernel=exact"}, {"softness=0.4"}, {"kernel=exact", "softness=1"}};
  for (int components = 1; components <= 12; ++components) {
    kernels.push_back({"components=" + std::to_string(components)});
    kernels.push_back(with(kernels.back(), {"kernel=classic"}));
  }
  for (const Properties& kernel : kernels) {
    const Picture point = point_image(130, with({radius_of(radius)}, kernel));
    const bool is_softest = kernel.back() == "softness=1";
    const double inside = is_softest ? 0.1 * radius : 0.6 * radius;
    const auto is_inside = [&](int x, int y) { return std::hypot(x, y) < inside ? 1 : 0; };
    const double level =
        moment(point, is_inside) / moment(flat_picture(point.area, {1, 1}), is_inside);
    const bool is_rough = kernel[0] == "components=1" || kernel[0] == "components=2";
    EXPECT_NEAR(crossing(point, level / 2) / radius, 1, is_rough ? 0.05 : 0.01)
        << testing::PrintToString(kernel);
  }
}

TEST(MorePitfalls, ARingThatMissesTheImageKeepsTheInput) {
  const Picture input = noise_picture({0, 0, 12, 9}, 3, 5);
  for (const char* const engine : {"kernel=clean", "kernel=exact", "aperture=blades"}) {
    for (const char* const ring : {"hole=0.9", "profile=0:0 0.8:0 0.9:1 1:1"}) {
      for (const double radius : {22, 300, 2000}) {
        EXPECT_EQ(largest_difference(bokeh_blur(input, {engine, ring, radius_of(radius)}), input),
                  0)
            << engine << ' ' << ring << ' ' << radius;
      }
    }
  }
}

TEST(MorePitfalls, ARingThatBarelyMeetsTheImageStaysInItsRange) {
  const Picture input = noise_picture({0, 0, 40, 30}, 1, 6);
  for (int radius = 15; radius < 70; radius += 3) {
    const Picture output = bokeh_blur(input, {"hole=0.8", "highlight-gain=0", radius_of(radius)});
    EXPECT_LT(largest_difference(output, flat_picture(input.area, {0.5F, 1})), 0.501) << radius;
  }
}

TEST(MorePitfalls, TheLastOfManyRadiiShows) {
  const Picture input = lamps_picture({0, 0, 300, 200}, 7);
  Graph graph("bokeh:blur", {});
  graph.input(input);
  for (double radius = 1; radius < 2000; radius *= 1.5) {
    graph.set({radius_of(radius)});
    graph.render({100, 100, 32, 32});
  }
  graph.set({"radius=700"});
  EXPECT_EQ(largest_difference(graph.render(), bokeh_blur(input, {"radius=700"})), 0);
}

}  // namespace
}  // namespace bokeh::test
