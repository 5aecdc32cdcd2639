// highlights=recover and grain on real photos.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "tests/gegl/points.h"
#include "tests/support/discs.h"
#include "tests/system/commands.h"
#include "tests/system/radiance.h"

namespace bokeh::test {
namespace {

// Opaque, with this share of its pixels above white.
Picture exposed(Picture photo, double clipped_share) {
  std::vector<float> levels;
  for_each_pixel(photo.area, [&](int x, int y) {
    levels.push_back(*std::max_element(photo.at(x, y), photo.at(x, y) + 3));
  });
  const auto white =
      levels.begin() + std::lround((1 - clipped_share) * static_cast<double>(levels.size()));
  std::ranges::nth_element(levels, white);
  for (std::size_t i = 0; i < photo.pixels.size(); ++i) {
    photo.pixels[i] = i % 4 == 3 ? 1 : std::max(photo.pixels[i] / *white, 0.F);
  }
  return photo;
}

Picture in_8_bits(Picture photo) {
  for (float& value : photo.pixels) {
    value = static_cast<float>(from_srgb(std::round(255 * to_srgb(value)) / 255));
  }
  return photo;
}

// In dB, over a plain blur of the clipped photo.
double lead_on(const Picture& scene) {
  const Picture photo = in_8_bits(scene);
  const Picture truth = bokeh_blur(scene, {"radius=12", "highlight-gain=0"});
  const auto score = [&](const char* setting) {
    return std::min(srgb_psnr(bokeh_blur(photo, {"radius=12", setting}), truth), 50.0);
  };
  const double recovered = score("highlights=recover");
  const double plain = score("highlight-gain=0");
  std::printf("weight %.1f, gain 0 %.1f, recover %.1f dB\n", score("highlights=weight"), plain,
              recovered);
  return recovered - plain;
}

class RealLights : public testing::Test {
 protected:
  void SetUp() override {
    if (!shared_file("hdr/Desk.exr")) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
  }

  // The HDR files hold light times alpha, and the candle's flame has next to no alpha.
  static Picture read(const std::string& name) {
    if (name.ends_with(".hdr")) {
      return read_radiance(shared_file(name).value());
    }
    const Owned<GeglBuffer> buffer = load(shared_file(name).value());
    const GeglRectangle* const extent = gegl_buffer_get_extent(buffer.get());
    Picture picture(from_gegl(*extent), 3);
    gegl_buffer_get(buffer.get(), extent, 1, babl_format("RaGaBaA float"), picture.pixels.data(),
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    return picture;
  }

  // Each photo is clipped, and its blur compared with the original's.
  static double mean_lead_on(const Words& photos) {
    double mean = 0;
    for (const std::string& name : photos) {
      const Picture original = read(name);
      for (const double share : {0.02, 0.005}) {
        std::printf("%s at %g %%: ", name.c_str(), 100 * share);
        const double lead = lead_on(exposed(original, share));
        EXPECT_GT(lead, -4) << name << ' ' << share;
        mean += lead / static_cast<double>(2 * photos.size());
      }
    }
    return mean;
  }
};

TEST_F(RealLights, ComeCloserToTheTruthOnPhotosThatWereNotFittedOn) {
  EXPECT_GT(mean_lead_on({"hdr/Desk.exr", "hdr/Flowers.exr", "hdr/StageEnvLatLong.exr",
                          "hdr/christmas_photo_studio_07.hdr", "photos/CandleGlass.exr"}),
            2);
}

TEST_F(RealLights, ComeCloserToTheTruthOnPhotosThatWere) {
  EXPECT_GT(
      mean_lead_on({"hdr/Cannon.exr", "hdr/st_peters_square_night.hdr", "photos/GoldenGate.exr"}),
      0.5);
}

TEST_F(RealLights, HaveTheRightRimAndLevelThroughJpegTooAndSignsDoNotBlaze) {
  const ScratchFolder folder;
  run_gegl({shared_file("faults/lamps.png").value()}, "lamps.jpg");
  const Picture right = read("faults/lamps-right.png");
  for (const Picture& photo : {read("faults/lamps.png"), seen(load("lamps.jpg").get())}) {
    const Picture output = bokeh_blur(photo, {"radius=40", "highlights=recover"});
    double rim = 0;
    double error = 0;
    for (const auto& [x, y] : {std::pair{110, 110}, {290, 100}, {470, 120}, {680, 110}}) {
      const Disc disc = measure_disc(output, x, y, 40);
      rim = std::max(rim, disc.rim);
      error += std::abs(disc.level / measure_disc(right, x, y, 40).level - 1) / 4;
    }
    const Rect signs{0, 180, 620, 220};
    const double psnr = srgb_psnr(output.crop(signs), right.crop(signs));
    std::printf("rim %.3f, level off by %.0f %%, signs %.1f dB\n", rim, 100 * error, psnr);
    EXPECT_LT(rim, 0.08);
    EXPECT_LT(error, 0.25);
    EXPECT_GT(psnr, 27);
  }
}

TEST_F(RealLights, AStreetLampAndFairyLightsHaveCrispRims) {
  const Disc street = measure_disc(
      bokeh_blur(read("estimates/alley.jpg"), {"radius=80", "highlights=recover"}), 1320, 125, 80);
  const Picture tree =
      bokeh_blur(halved(read("photos/christmas.jpg")), {"radius=80", "highlights=recover"});
  for (const Disc& disc : {street, measure_disc(tree, 921, 310, 80),
                           measure_disc(tree, 1645, 1476, 80), measure_disc(tree, 897, 1348, 80)}) {
    std::printf("rim %.3f, %.0f levels\n", disc.rim, disc.level);
    EXPECT_LT(disc.rim, 0.12);
    EXPECT_GT(disc.level, 60);
  }
}

// In levels.
double grain_on(const Picture& photo) {
  return 255 * std::pow(10, -srgb_psnr(bokeh_blur(photo, {"radius=8", "grain=1"}),
                                       bokeh_blur(photo, {"radius=8"})) /
                                20);
}

TEST_F(RealLights, CleanPhotosOfWebSizeGetLittleGrain) {
  for (const std::string name :
       {"alley", "burgers", "dog", "dragonfly", "gravestones", "river", "sign", "sunflowers"}) {
    Picture photo = read("estimates/" + name + ".jpg");
    const double of_crop = grain_on(photo.crop({400, 280, 512, 384}));
    while (photo.area.width > 800) {
      photo = halved(photo.crop({0, 0, photo.area.width / 2 * 2, photo.area.height / 2 * 2}));
    }
    const double of_small = grain_on(in_8_bits(photo));
    std::printf("%s: %.1f levels on a crop, %.1f at %d px\n", name.c_str(), of_crop, of_small,
                photo.area.width);
    EXPECT_LT(std::max(of_crop, of_small), 2.5) << name;
  }
}

TEST_F(RealLights, GrainKeepsBandsOutOfADarkGradient) {
  const Picture output = in_8_bits(bokeh_blur(read("faults/dark.png"), {"radius=30", "grain=1"}));
  int longest = 0;
  for (int x = 1, run = 0; x < output.area.width; ++x) {
    run = output.at(x, 200)[1] == output.at(x - 1, 200)[1] ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  EXPECT_LT(longest, 10);
}

}  // namespace
}  // namespace bokeh::test
