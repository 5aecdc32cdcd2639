// highlights=recover, on drawn scenes whose true light is known.
#include <algorithm>
#include <cmath>

#include "tests/gegl/lights.h"

namespace bokeh::test {
namespace {

class Recover : public EachBlur {};
INSTANTIATE_TEST_SUITE_P(, Recover, all_blurs());

Properties recovering(double radius, const Properties& more = {}) {
  return with({radius_of(radius), "highlights=recover"}, more);
}

Properties plain(double radius) {
  return {radius_of(radius), "highlight-gain=0"};
}

// An orange lamp with a glow in the middle of a dark picture of any size.
Picture lamp_at_night(int side) {
  Picture picture({0, 0, side, side}, 3);
  for_each_pixel(picture.area, [&](int x, int y) {
    const double r = std::hypot(x + 0.5 - side / 2.0, y + 0.5 - side / 2.0) / side;
    const auto light = static_cast<float>(40 / (1 + std::pow(r / 0.008, 4)));
    picture.set(x, y, {0.004F + light, 0.004F + 0.4F * light, 0.006F + 0.1F * light, 1});
  });
  return picture;
}

Picture clipped(Picture picture) {
  for (float& value : picture.pixels) {
    value = std::min(value, 1.F);
  }
  return picture;
}

TEST_P(Recover, GivesABurntOutLampItsLightAndColourBack) {
  const Picture scene = lamp_at_night(400);
  const Picture truth = blurred(scene, plain(30));
  const Picture recovered = blurred(clipped(scene), recovering(30));
  const Picture flat = blurred(clipped(scene), plain(30));
  EXPECT_GT(srgb_psnr(recovered, truth), srgb_psnr(flat, truth) + 5);
  const auto warmth = [](const Picture& p) { return p.at(215, 200)[0] / p.at(215, 200)[2]; };
  EXPECT_GT(warmth(recovered), 1.25 * warmth(flat));
  EXPECT_LT(warmth(recovered), warmth(truth));
}

TEST_P(Recover, TheGainGoesFromNothingToAnExaggeration) {
  const Picture photo = clipped(lamp_at_night(300));
  EXPECT_EQ(largest_difference(blurred(photo, recovering(25, {"highlight-gain=0"})),
                               blurred(photo, plain(25))),
            0);
  float before = 0;
  for (const char* const gain :
       {"highlight-gain=0", "highlight-gain=2", "highlight-gain=4", "highlight-gain=7"}) {
    const float disc = blurred(photo, recovering(25, {gain})).at(160, 150)[0];
    EXPECT_GT(disc, 1.3 * before) << gain;
    before = disc;
  }
}

TEST_P(Recover, LeavesASunlitSurfaceAsAPlainBlurDoes) {
  Picture day = flat_picture({0, 0, 300, 300}, {0.35F, 0.4F, 0.3F, 1});
  day.fill({40, 40, 120, 150}, {1, 1, 0.9F, 1});
  day.fill({200, 60, 50, 70}, {1, 0.65F, 0.5F, 1});
  const Picture flat = blurred(day, plain(12));
  EXPECT_GT(srgb_psnr(blurred(day, recovering(12)), flat),
            srgb_psnr(blurred(day, {"radius=12"}), flat) + 10);
}

TEST_P(Recover, KeepsAFlatColour) {
  for (const float level : {0.87F, 0.95F, 1.F}) {
    const Picture flat = flat_picture({0, 0, 90, 70}, {level, level, 0.3F, 1});
    EXPECT_LT(largest_difference(blurred(flat, recovering(12, {"highlight-gain=10"})), flat), 1e-5);
  }
}

TEST_P(Recover, LeavesTrueValuesAboveWhiteAlone) {
  const Picture scene = lamp_at_night(300);
  EXPECT_LT(largest_difference(blurred(scene, recovering(20)), blurred(scene, plain(20))), 1e-4);
}

TEST_P(Recover, TakesWhiteFromItsProperty) {
  const Picture photo = clipped(lamp_at_night(300));
  Picture bright = photo;
  for (std::size_t i = 0; i < bright.pixels.size(); ++i) {
    bright.pixels[i] *= i % 4 == 3 ? 1 : 0.25F;
  }
  EXPECT_NEAR(4 * blurred(bright, recovering(25, {"highlight-white=0.25"})).at(155, 150)[0] /
                  blurred(photo, recovering(25)).at(155, 150)[0],
              1, 0.03);
}

TEST_P(Recover, IsNotPutOffByRingingInALamp) {
  const Picture photo = clipped(lamp_at_night(400));
  Picture ringing = photo;
  for_each_pixel(photo.area, [&](int x, int y) {
    for (int c = 0; c < 3 && (x + 2 * y) % 3 == 0; ++c) {
      ringing.at(x, y)[c] = std::min(photo.at(x, y)[c], 0.95F);  // Six levels down.
    }
  });
  EXPECT_NEAR(blurred(ringing, recovering(30)).at(210, 200)[0] /
                  blurred(photo, recovering(30)).at(210, 200)[0],
              1, 0.15);
}

TEST_P(Recover, DoesNotDependOnRequests) {
  const Picture photo = lamps_picture({-30, 20, 600, 300}, 2);
  const Properties all = recovering(14, {"grain=1", "cat-eye=0.7"});
  EXPECT_EQ(
      largest_difference(graph_of(photo, all).render_in_pieces({190, 77}), blurred(photo, all)), 0);
}

TEST(Recovering, LeavesALampInFocusAsItIs) {
  const Picture photo = clipped(lamp_at_night(300));
  EXPECT_LT(
      largest_difference(apply("bokeh:tilt-shift", photo, recovering(20)).crop({0, 130, 300, 40}),
                         photo.crop({0, 130, 300, 40})),
      1e-4);
}

}  // namespace
}  // namespace bokeh::test
