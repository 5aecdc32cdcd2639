// highlights=recover on real HDR photos: each is clipped, and its blur compared with the
// original's.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "tests/gegl/points.h"
#include "tests/system/commands.h"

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

// In dB, over a plain blur of the clipped photo.
double lead_on(const Picture& scene) {
  Picture photo = scene;
  for (float& value : photo.pixels) {
    value = static_cast<float>(from_srgb(std::round(255 * to_srgb(value)) / 255));
  }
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

TEST(RealLights, RecoveringComesCloserToTheTruthThanAPlainBlur) {
  const Words photos{"hdr/Cannon.exr",          "hdr/Desk.exr",          "hdr/Flowers.exr",
                     "hdr/StageEnvLatLong.exr", "photos/GoldenGate.exr", "photos/CandleGlass.exr"};
  double mean = 0;
  for (const std::string& name : photos) {
    const auto path = shared_file(name);
    if (!path) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
    // The files hold light times alpha, and the candle's flame has next to no alpha.
    const Owned<GeglBuffer> buffer = load(*path);
    const GeglRectangle* const extent = gegl_buffer_get_extent(buffer.get());
    Picture original(from_gegl(*extent), 3);
    gegl_buffer_get(buffer.get(), extent, 1, babl_format("RaGaBaA float"), original.pixels.data(),
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    for (const double share : {0.02, 0.005}) {
      std::printf("%s at %g %%: ", name.c_str(), 100 * share);
      const double lead = lead_on(exposed(original, share));
      EXPECT_GT(lead, name == photos.back() ? 5 : -4) << name << ' ' << share;
      mean += lead / static_cast<double>(2 * photos.size());
    }
  }
  EXPECT_GT(mean, 2);
}

}  // namespace
}  // namespace bokeh::test
