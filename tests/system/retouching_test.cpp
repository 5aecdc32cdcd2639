// Strokes and lassos on real people, set before real backdrops.
#include <gtest/gtest.h>

#include <cmath>
#include <cstdio>
#include <numbers>

#include "core/depth/map/strokes.h"
#include "core/depth/scene/selection.h"
#include "glue/buffer_host.h"
#include "tests/gegl/points.h"
#include "tests/support/stored_maps.h"
#include "tests/system/commands.h"

namespace bokeh::test {
namespace {

constexpr int side = 900;
constexpr Rect frame{0, 0, side, side};

Picture part_of(const std::string& name, int x, int y) {
  Picture part = seen(load(shared_file(name).value_or(name)).get(), shift(frame, x, y));
  part.area = frame;
  return part;
}

// That far from an edge, a Gaussian blur leaves a known share of its step.
template <class Pixels>
Picture grown(const Picture& mask, double deviation, const Pixels& pixels) {
  const std::string size = std::to_string(deviation);
  Picture result = apply("gegl:gaussian-blur", mask, {"std-dev-x=" + size, "std-dev-y=" + size});
  for_each_pixel(frame, [&](int x, int y) {
    const double level = std::erfc(pixels(x, y) / deviation / std::numbers::sqrt2) / 2;
    result.set(x, y, {result.at(x, y)[0] > level ? 1.F : 0.F, 1});
  });
  return result;
}

struct Composite {
  Picture photo;
  Picture truth;  // The sharp person before the blurred backdrop.
  Picture matte{frame, 1};

  Composite(const std::string& name, int x, int y, const std::string& backdrop)
      : photo(part_of("estimates/" + backdrop + ".jpg", 1000, 400)),
        truth(bokeh_blur(photo, {"radius=20", "highlight-gain=0"})) {
    const Picture person = part_of("people/" + name + ".jpg", x, y);
    const Picture stored = part_of("people/" + name + "-matte.png", x, y);
    for_each_pixel(frame, [&](int i, int j) {
      const auto share = static_cast<float>(to_srgb(stored.at(i, j)[0]));
      matte.set(i, j, {share, 1});
      for (Picture* const picture : {&photo, &truth}) {
        for (int c = 0; c < 3; ++c) {
          picture->at(i, j)[c] = std::lerp(picture->at(i, j)[c], person.at(i, j)[c], share);
        }
      }
    });
  }

  Picture portrait(const Picture& map, const Properties& more = {}) const {
    return apply("bokeh:portrait", photo,
                 with({stored_depth_of(map), "radius=20", "relative-radius=false", "grain=0",
                       "highlight-gain=0", "focus-on-subject=false"},
                      more));
  }

  // The outline without its strands, and this many pixels further out at each place.
  template <class Looseness>
  Picture outline(double deviation, const Looseness& looseness) const {
    return grown(grown(matte, 3, [](int, int) { return 0; }), deviation, looseness);
  }

  // The first row of a column in which the person is solid.
  int top_at(int x) const {
    int y = 0;
    while (y + 1 < side && matte.at(x, y)[0] < 0.95) {
      ++y;
    }
    return y;
  }
};

// None of these pairs was used for tuning.
class Retouching : public testing::Test {
 protected:
  void SetUp() override {
    if (!shared_file("people") || !shared_file("estimates")) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
    scenes = {{"curls", 100, 20, "sunflowers"}, {"curls", 100, 20, "dragonfly"},
              {"grey", 620, 20, "gravestones"}, {"grey", 620, 20, "dragonfly"},
              {"wind", 100, 380, "burgers"},    {"wind", 100, 380, "alley"}};
  }

  // Prints and gives the mean of a score.
  template <class Score>
  double mean(const char* name, const Score& score) const {
    double sum = 0;
    for (const Composite& scene : scenes) {
      sum += score(scene) / static_cast<double>(scenes.size());
    }
    std::printf("%s: %.1f dB\n", name, sum);
    return sum;
  }

  std::vector<Composite> scenes;
};

// The map lacks the top 45 pixels of a head, over a width of 200. The brush's radius is 50 pixels,
// and its middle lies 30 below the outline.
TEST_F(Retouching, AStrokeThatOvershootsByTwentyPixelsMendsALostPartOfAHead) {
  const auto mended = [](const Composite& scene) {
    Picture map = scene.matte;
    depth::Stroke stroke{.size = 1000.0 * 50 / side};
    for (int x = 350; x <= 550; x += 10) {
      map.fill({x - 5, 0, 10, scene.top_at(x) + 45}, {0, 1});
      stroke.points.push_back({1.0 * x / side, (scene.top_at(x) + 30.0) / side});
    }
    return scene.portrait(map, {"strokes=" + depth::write_strokes({stroke})});
  };
  const double whole = mean("The whole map", [&](const Composite& scene) {
    return srgb_psnr(scene.portrait(scene.matte), scene.truth);
  });
  EXPECT_GT(whole, 41.6);
  EXPECT_GT(mean("The mended map",
                 [&](const Composite& scene) { return srgb_psnr(mended(scene), scene.truth); }),
            40.8);
}

TEST_F(Retouching, ALassoFiveToTenPixelsLooseIsNearlyAsCleanAsAModelsMap) {
  const auto lasso = [](const Composite& scene) {
    return scene.outline(4, [](int x, int y) { return 7.5 + 2.5 * std::sin(x / 40.0 + y / 55.0); });
  };
  // A model's map is a quarter of the size, and 2 pixels too large.
  const double model = mean("A model's map", [](const Composite& scene) {
    return srgb_psnr(scene.portrait(halved(halved(scene.outline(3, [](int, int) { return 2; })))),
                     scene.truth);
  });
  const double loose = mean("The lasso", [&](const Composite& scene) {
    return srgb_psnr(scene.portrait(lasso(scene)), scene.truth);
  });
  const double fitted = mean("Fitted", [&](const Composite& scene) {
    const Owned<GeglBuffer> photo = to_buffer(scene.photo);
    const Plane mask = depth::fitted_to_photo(host_for(photo.get()), photo_in(photo.get()),
                                              plane_of(lasso(scene)));
    return srgb_psnr(scene.portrait(picture_of(mask)), scene.truth);
  });
  EXPECT_GT(fitted, loose + 2);
  EXPECT_GT(fitted, model - 1.4);
}

}  // namespace
}  // namespace bokeh::test
