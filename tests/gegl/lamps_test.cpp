// highlights=recover on drawn lamps: sources inside their glare, as a camera shows them.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "tests/gegl/lights.h"
#include "tests/support/discs.h"

namespace bokeh::test {
namespace {

using Hue = std::array<float, 3>;
constexpr Hue white{1, 1, 1};
constexpr float darkness = 0.01F;

// A point, or a level line of this length. Its glare is white at this distance.
struct Source {
  double x = 0;
  double y = 0;
  double radius = 5;
  Hue hue = white;
  double length = 0;
};

enum class Camera { clips, has_a_shoulder };

Picture night(Size size, const std::vector<Source>& sources, Camera camera = Camera::clips) {
  Picture photo({0, 0, size.width, size.height}, 3);
  for_each_pixel(photo.area, [&](int x, int y) {
    Hue light{darkness, darkness, darkness};
    for (const Source& source : sources) {
      const double across = std::max(std::abs(x - source.x) - source.length / 2, 0.0);
      const double glare = std::pow(source.radius / (std::hypot(across, y - source.y) + 0.01), 2.6);
      for (std::size_t c = 0; c < 3; ++c) {
        light[c] += static_cast<float>(glare) * source.hue[c];
      }
    }
    for (float& channel : light) {
      channel = camera == Camera::clips ? channel : std::tanh(channel);
      channel = static_cast<float>(from_srgb(std::round(255 * to_srgb(channel)) / 255));
    }
    photo.set(x, y, {light[0], light[1], light[2], 1});
  });
  return photo;
}

Properties recovering(double radius, const Properties& more = {}) {
  return with({radius_of(radius), "highlights=recover"}, more);
}

class Lamps : public EachBlur {};
INSTANTIATE_TEST_SUITE_P(, Lamps, all_blurs());

TEST_P(Lamps, OpenIntoFlatDiscsWithACrispRim) {
  for (const Camera camera : {Camera::clips, Camera::has_a_shoulder}) {
    for (const auto& [spot, radius] :
         {std::pair{1.2, 20.0}, {3.0, 30.0}, {8.0, 50.0}, {15.0, 90.0}}) {
      SCOPED_TRACE(spot);
      const Picture output =
          blurred(night({600, 300}, {{300.3, 150.4, spot}}, camera), recovering(radius));
      const Disc disc = measure_disc(output, 300, 150, radius);
      EXPECT_LT(disc.rim, 0.08);
      EXPECT_NEAR(disc.radius / radius, 1, 0.04);
      EXPECT_GT(disc.level, 30);
      EXPECT_NEAR(level_around(output, 300, 150, 0.85 * radius) / level_around(output, 300, 150, 1),
                  1, 0.05);
    }
  }
}

// Six lamps that were taken at f/16 and at f/1.8, 1536 pixels wide: the clipped pixels in the
// first photo, and the light of the disc in the second.
TEST(Discs, AreAsBrightAsThroughARealLens) {
  double error = 0;
  for (const auto& [clipped, light] :
       {std::pair{87, 1700}, {133, 1900}, {414, 2900}, {708, 3000}, {1762, 11400}, {2644, 10500}}) {
    const double spot = std::sqrt(clipped / std::numbers::pi) * std::pow(0.8, 1 / 2.6);
    const double radius = clipped < 1000 ? 60 : 100;
    const Picture output = bokeh_blur(night({1536, 320}, {{700, 160, spot}}), recovering(radius));
    const double right = 255 * (to_srgb(darkness + light / (std::numbers::pi * radius * radius)) -
                                to_srgb(darkness));
    error += std::abs(measure_disc(output, 700, 160, radius).level / right - 1) / 6;
  }
  EXPECT_LT(error, 0.25);
}

TEST(Discs, LookTheSameAtAnySizeOfThePhoto) {
  const auto level_at = [](int scale) {
    const Picture photo =
        night({500 * scale, 330 * scale}, {{250.0 * scale, 160.0 * scale, 4.0 * scale}});
    return measure_disc(bokeh_blur(photo, recovering(30 * scale)), 250 * scale, 160 * scale,
                        30 * scale)
        .level;
  };
  EXPECT_NEAR(level_at(4) / level_at(1), 1, 0.08);
}

TEST_P(Lamps, TakeTheirColourFromTheirGlare) {
  for (const Hue hue : {Hue{1, 0.45F, 0.12F}, Hue{0.05F, 0.2F, 1}, Hue{1, 0.02F, 0.02F}}) {
    const Picture output = blurred(night({400, 200}, {{200, 100, 6, hue}}), recovering(50));
    const float* const disc = output.at(220, 100);
    const float most = *std::max_element(disc, disc + 3) - darkness;
    EXPECT_GT(most, 0.08);
    for (std::size_t c = 0; c < 3; ++c) {
      EXPECT_NEAR((disc[c] - darkness) / most, hue[c], 0.07) << c;
    }
  }
}

TEST_P(Lamps, InOneSpotMakeTwoDiscs) {
  const Picture photo = night({400, 200}, {{192, 100, 7}, {208, 100, 7}});
  ASSERT_EQ(photo.at(200, 100)[0], 1);
  const Picture output = blurred(photo, recovering(60));
  const auto light_at = [&](int x) { return output.at(x, 100)[0] - darkness; };
  for (const int side : {-1, 1}) {
    for (const int distance : {56, 64}) {
      EXPECT_NEAR(light_at(200 + side * distance) / light_at(200), 0.5, 0.06) << side * distance;
    }
    EXPECT_LT(light_at(200 + side * 72) / light_at(200), 0.06);
  }
}

// The most that a row or a column of pixels goes up and down by, in levels.
double ripple_over(const Picture& picture, Rect line) {
  std::vector<double> levels;
  for_each_pixel(line, [&](int x, int y) { levels.push_back(255 * to_srgb(picture.at(x, y)[0])); });
  return std::ranges::max(levels) - std::ranges::min(levels);
}

TEST_P(Lamps, ANeonTubeMakesAnEvenCapsule) {
  const Picture photo = night({500, 200}, {{250, 100, 3, {1, 0.1F, 0.3F}, 240}});
  const Picture output = blurred(photo, recovering(30));
  const Picture plain = blurred(photo, {"radius=30", "highlight-gain=0"});
  EXPECT_GT(output.at(250, 100)[0], 1.8 * plain.at(250, 100)[0]);
  EXPECT_GT(output.at(250, 100)[0], 2.5 * output.at(250, 100)[1]);
  EXPECT_LT(ripple_over(output, {170, 120, 160, 1}), 2);
  EXPECT_GT(output.at(390, 100)[0], 3 * output.at(395, 125)[0]);
}

TEST_P(Lamps, ALitPoleMakesNoStringOfBeads) {
  Picture photo = night({300, 400}, {{150, 60, 8}});
  for (int y = 68; y < 380; ++y) {
    const float level = y % 24 < 6 ? 1 : 0.6F;
    photo.fill({148 + y / 40, y, 4, 1}, {level, level, level, 1});
  }
  const Rect pole{100, 130, 100, 270};
  EXPECT_LT(
      largest_difference_in_levels(blurred(photo, recovering(30)).crop(pole),
                                   blurred(photo, {"radius=30", "highlight-gain=0"}).crop(pole)),
      8);
}

TEST_P(Lamps, ASignGainsUnderAStopAndKeepsItsHue) {
  Picture photo = night({500, 200}, {});
  photo.fill({40, 70, 90, 50}, {1, 1, 1, 1});
  photo.fill({220, 90, 24, 20}, {1, 1, 0.7F, 1});
  photo.fill({380, 20, 8, 160}, {1, 1, 1, 1});
  const Picture output = blurred(photo, recovering(40));
  const Picture plain = blurred(photo, {"radius=40", "highlight-gain=0"});
  for (const int x : {85, 232, 384}) {
    EXPECT_LT(output.at(x, 100)[0], 2 * plain.at(x, 100)[0]) << x;
    EXPECT_NEAR(output.at(x, 100)[1] / output.at(x, 100)[0], 1, 0.01) << x;
  }
}

TEST_P(Lamps, AtTheEdgeKeepTheirLightWhateverLiesBeyond) {
  const Picture photo = night({300, 200}, {{1, 100, 6}});
  const double inside = blurred(night({300, 200}, {{150, 100, 6}}), recovering(40)).at(170, 100)[0];
  EXPECT_LT(blurred(photo, recovering(40, {"edges=clamp"})).at(20, 100)[0], 2 * inside);
  const Picture wrapped = blurred(photo, recovering(40, {"edges=wrap"}));
  EXPECT_GT(wrapped.at(20, 100)[0], 0.3 * inside);
  EXPECT_NEAR(wrapped.at(280, 100)[0] / wrapped.at(20, 100)[0], 1, 0.1);
}

// The focus is at 1, so a depth of 0 has the whole radius of 40.
Picture with_depth(const Picture& photo, const Picture& map, const Properties& more = {}) {
  return Graph("bokeh:depth-of-field", recovering(40, with({"focus=1", "focus-range=0"}, more)))
      .input(photo)
      .map(map)
      .render();
}

TEST(LampsWithDepth, HaveOneDepthWhereTheMapsEdgeCrossesThem) {
  const Picture photo = night({400, 200}, {{200, 100, 6}});
  for (const float other : {0.3F, 0.6F}) {
    Picture map = flat_picture(photo.area, {0, 1});
    map.fill({200, 0, 200, 200}, {other, 1});
    const Picture output = with_depth(photo, map, {"refine-edges=true"});
    const Picture even = with_depth(photo, flat_picture(photo.area, {0, 1}));
    for (const int x : {155, 166, 175}) {
      EXPECT_NEAR(output.at(x, 100)[0] / even.at(x, 100)[0], 1, 0.15) << other << ' ' << x;
    }
    EXPECT_LT(output.at(205, 100)[0], 1.15 * even.at(205, 100)[0]) << other;
  }
}

TEST(LampsWithDepth, MakeOneDiscWhereTheMapDrawsTheirGlareAsAnObject) {
  const Picture photo = night({400, 200}, {{200, 100, 6}});
  // The map's hill is highest at the lamp, or else it is a ring with the lamp in its hole.
  for (const double summit : {0.0, 10.0}) {
    Picture map(photo.area, 1);
    for_each_pixel(map.area, [&](int x, int y) {
      const double away = std::abs(std::hypot(x - 200, y - 100) - summit);
      map.set(x, y, {static_cast<float>(0.7 * std::exp(-away * away / 30)), 1});
    });
    const Picture output = with_depth(photo, map);
    double radius = 3;
    const double middle = level_around(output, 200, 100, radius);
    while (level_around(output, 200, 100, radius) > middle - 12) {
      ++radius;
    }
    EXPECT_GT(middle, 100) << summit;
    EXPECT_LT(measure_disc(output, 200, 100, radius).rim, 0.15) << summit;
  }
}

TEST(LampsWithDepth, AreCutByTheSubjectsOwnOutline) {
  Picture photo = night({400, 200}, {{180, 100, 4}});
  const Rect subject{200, 0, 200, 200};
  photo.fill(subject, {0.05F, 0.03F, 0.02F, 1});
  Picture map = flat_picture(photo.area, {0, 1});
  map.fill(subject, {1, 1});
  const Picture output = with_depth(photo, map);
  EXPECT_LT(difference_over(subject, output, photo), 1e-3);
  EXPECT_GT(output.at(198, 100)[0], 0.08);
  EXPECT_NEAR(output.at(198, 100)[0] / output.at(160, 100)[0], 1, 0.15);
}

TEST(LampsWithDepth, StayAsTheyWereInFocus) {
  const Picture photo = night({400, 200}, {{215, 100, 3}, {300, 60, 1.2}, {80, 100, 4}});
  const Rect subject{200, 0, 200, 200};
  Picture map = flat_picture(photo.area, {0, 1});
  map.fill(subject, {1, 1});
  EXPECT_LT(difference_over(subject, with_depth(photo, map, {"highlight-gain=10"}), photo), 1e-3);
}

}  // namespace
}  // namespace bokeh::test
