// grain, on pictures whose noise is known.
#include <algorithm>
#include <cmath>
#include <random>

#include "core/lens/noise/grain.h"
#include "tests/gegl/lights.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

class Grainy : public EachBlur {};
INSTANTIATE_TEST_SUITE_P(, Grainy, all_blurs());

constexpr Rect frame{0, 0, 480, 320};
constexpr Rect dark{40, 40, 160, 240};
constexpr Rect light{280, 40, 160, 240};

struct Camera {
  double dark_levels = 0;
  double light_levels = 0;
  bool is_coloured = true;  // Whether each channel has noise of its own.
  int speck = 1;            // Its noise is the mean of squares of this many pixels to a side.
};

// A dark and a light half, each gently shaded, in 8 bits.
Picture photo_by(const Camera& camera) {
  std::mt19937 random(7);
  std::normal_distribution<float> normal;
  Picture white(grow(frame, {4, 4}), 3);
  std::ranges::generate(white.pixels, [&] { return normal(random); });
  Picture photo(frame, 3);
  for_each_pixel(frame, [&](int x, int y) {
    const bool is_dark = x < frame.width / 2;
    for (int c = 0; c < 3; ++c) {
      double noise = 0;
      for_each_pixel({x, y, camera.speck, camera.speck}, [&](int i, int j) {
        noise += white.at(i, j)[camera.is_coloured ? c : 0] / static_cast<double>(camera.speck);
      });
      const double level = (is_dark ? 60 : 170) + 6 * c + y / 30.0 +
                           noise * (is_dark ? camera.dark_levels : camera.light_levels);
      photo.at(x, y)[c] = static_cast<float>(from_srgb(std::round(level) / 255));
    }
    photo.at(x, y)[3] = 1;
  });
  return photo;
}

// In levels, from the differences between pixels so far apart, of red or of red less blue.
double noise_in(const Picture& picture, Rect area, int lag = 6, bool of_colour = false) {
  const auto at = [&](int x, int y) {
    return to_srgb(picture.at(x, y)[0]) - (of_colour ? to_srgb(picture.at(x, y)[2]) : 0);
  };
  double squares = 0;
  for_each_pixel(area, [&](int x, int y) { squares += std::pow(at(x, y) - at(x + lag, y), 2); });
  return 255 * std::sqrt(squares / static_cast<double>(2 * area.count()));
}

TEST_P(Grainy, NoiseComesBackAtItsLevelForEachBrightness) {
  for (const Camera& camera : {Camera{2, 2}, Camera{6, 6}, Camera{6, 2}, Camera{4, 4, false},
                               Camera{2, 2, true, 3}, Camera{6, 6, true, 3}}) {
    const Picture photo = photo_by(camera);
    for (const char* const radius : {"radius=1", "radius=3", "radius=16"}) {
      const Picture output = blurred(photo, {radius, "grain=1"});
      for (const Rect area : {dark, light}) {
        EXPECT_NEAR(noise_in(output, area) / noise_in(photo, area), 1, 0.25)
            << radius << ' ' << camera.dark_levels << ' ' << camera.speck << ' ' << area.x;
      }
    }
  }
}

TEST_P(Grainy, NoiseKeepsItsColourAndItsCoarseness) {
  const Picture grey = blurred(photo_by({4, 4, false}), {"grain=1"});
  EXPECT_LT(noise_in(grey, light, 6, true), 0.8);
  for (const int speck : {1, 3}) {
    const Picture photo = photo_by({4, 4, true, speck});
    const Picture output = blurred(photo, {"grain=1"});
    EXPECT_NEAR(noise_in(output, light, 6, true) / noise_in(photo, light, 6, true), 1, 0.25);
    EXPECT_NEAR(noise_in(output, light, 1) / noise_in(photo, light, 1), 1, 0.25) << speck;
  }
}

TEST_P(Grainy, TheAmountScalesIt) {
  const Picture photo = photo_by({3, 3});
  EXPECT_NEAR(
      noise_in(blurred(photo, {"grain=2"}), light) / noise_in(blurred(photo, {"grain=0.5"}), light),
      4, 0.4);
}

TEST_P(Grainy, TextureIsNotTakenForNoise) {
  Picture photo = photo_by({2, 2});
  const Picture rough = photo_by({14, 0});
  for_each_pixel({0, 0, frame.width / 2, frame.height}, [&](int x, int y) {
    const float strength = 0.15F + 0.85F * static_cast<float>(2 * x) / frame.width;
    for (int c = 0; c < 3; ++c) {
      photo.at(x, y)[c] = std::lerp(photo.at(x, y)[c], rough.at(x, y)[c], strength);
    }
  });
  EXPECT_NEAR(noise_in(blurred(photo, {"grain=1"}), dark), 2, 0.5);
}

TEST_P(Grainy, ACleanDrawingGetsNone) {
  Picture drawing = photo_by({});
  for (int i = 0; i < 60; ++i) {
    drawing.fill({i * 7, i * 37 % 280, 3 + i % 9, 40},
                 {0.1F * static_cast<float>(i % 8), 0.2F, 0.5F, 1});
  }
  EXPECT_EQ(largest_difference(blurred(drawing, {"grain=2"}), blurred(drawing, {})), 0);
}

TEST_P(Grainy, BarsAndFramesNeitherCountNorGetAny) {
  const Picture photo = photo_by({6, 6});
  Picture framed = flat_picture(frame, {0.05F, 0.05F, 0.05F, 1});
  const Rect picture{12, 12, frame.width - 24, 260};
  framed.write(picture, photo.crop(picture).pixels.data());
  for (int letter = 0; letter < 20; ++letter) {
    framed.fill({60 + 14 * letter, 288, 3 + letter % 5, 16}, {1, 1, 1, 1});
  }
  const Picture output = blurred(framed, {"radius=6", "grain=1"});
  for (const Rect area : {Rect{40, 40, 160, 200}, Rect{280, 40, 160, 200}}) {
    EXPECT_NEAR(noise_in(output, area), 6, 0.9);
  }
  const Picture smooth = blurred(framed, {"radius=6"});
  for (const Rect bar : {Rect{0, 272, frame.width, 48}, Rect{0, 0, 12, frame.height}}) {
    EXPECT_EQ(difference_over(bar, output, smooth), 0);
  }
}

// Grey, with the same power in each octave, and stronger in some places than in others.
TEST_P(Grainy, ACleanPhotoThatIsAllTextureGetsLittle) {
  std::mt19937 random(3);
  std::normal_distribution<float> normal;
  Picture white(frame, 1);
  std::ranges::generate(white.pixels, [&] { return normal(random); });
  Picture photo(frame, 3);
  for_each_pixel(frame, [&](int x, int y) {
    double texture = 0;
    for (int octave = 0; octave < 4; ++octave) {
      texture += white.at(x >> octave, y >> octave)[octave % 2];
    }
    const double strength = 8 * std::exp(0.45 * white.at(x / 32, y / 32 + 50)[0]);
    const auto grey = static_cast<float>(from_srgb((120 + strength * texture) / 255));
    photo.set(x, y, {0.8F * grey, grey, 0.5F * grey, 1});
  });
  EXPECT_LT(noise_in(blurred(photo, {"radius=30", "grain=1"}), light, 1), 3);
}

TEST_P(Grainy, AWeaveIsNotTakenForNoise) {
  for (const double pitch : {0.4, 0.9, 1.7}) {
    Picture photo(frame, 3);
    for_each_pixel(frame, [&](int x, int y) {
      const auto wave = [&](double across, double down) {
        return static_cast<float>(0.2 + 0.03 * std::sin(x * across) * std::cos(y * down));
      };
      photo.set(x, y, {wave(pitch, 0.3), wave(pitch, pitch), wave(0.2, pitch), 1});
    });
    EXPECT_LT(noise_in(blurred(photo, {"radius=30", "grain=1"}), light), 2) << pitch;
  }
}

TEST(Grain, IsEvenFromSharpToBlurredAndLeavesSharpPixelsAlone) {
  const Picture photo = photo_by({5, 5});
  const Picture output = apply("bokeh:tilt-shift", photo, {"radius=8", "grain=1"});
  const Rect band{0, 130, frame.width, 60};
  EXPECT_LT(largest_difference(output.crop(band), photo.crop(band)), 1e-4);
  for (int y = 0; y < frame.height; y += 8) {
    EXPECT_NEAR(noise_in(output, {light.x, y, light.width, 8}), 5, 1.25) << y;
  }
}

TEST(Grain, CoversTheBlurOfAForegroundThatSpreadsOverWhatIsSharp) {
  const Picture photo = photo_by({5, 5});
  Picture map = flat_picture(frame, {0, 1});
  map.fill({0, 160, frame.width, 160}, {1, 1});
  const Picture output = Graph("bokeh:depth-of-field", {"radius=30", "focus=0", "grain=1"})
                             .input(photo)
                             .map(map)
                             .render();
  for (int y = 112; y < 208; y += 8) {
    EXPECT_NEAR(noise_in(output, {light.x, y, light.width, 8}), 5, 1.25) << y;
  }
}

TEST(Grain, OnEveryInstructionSetHasTheDeviationThatItWasGiven) {
  Noise noise;
  noise[0].deviations.fill(0.02F);
  const Grain grain(noise, 1);
  for_each_target([&](const char* target) {
    SCOPED_TRACE(target);
    for (const int colours : {1, 3}) {
      const Rect area{-70, 5, 203, 150};
      Picture picture = colours == 1 ? flat_picture(area, {0.25F, 0.5F})
                                     : flat_picture(area, {0.25F, 0.25F, 0.25F, 0.5F});
      grain.add(Plane::uniform(area, 0.6F * 0.99F), colours, area, picture.pixels.data());
      double squares = 0;
      for_each_pixel(area, [&](int x, int y) {
        squares += std::pow(std::sqrt(picture.at(x, y)[colours - 1]) - 0.5, 2);
        ASSERT_EQ(picture.alpha(x, y), 0.5F);
      });
      EXPECT_NEAR(std::sqrt(squares / static_cast<double>(area.count())), 0.8 * 0.02 / std::sqrt(3),
                  3e-4);
    }
  });
}

}  // namespace
}  // namespace bokeh::test
