// What is made again after a stroke, or after a slider has moved, for a host that keeps tiles.
#include <gtest/gtest.h>

#include <atomic>
#include <map>

#include "core/depth/render/filters.h"
#include "core/lens/blur.h"
#include "core/tiles/checksums.h"
#include "tests/depth/drawn_maps.h"
#include "tests/support/render.h"

namespace bokeh::test {
namespace {

constexpr Rect layer{0, 0, 2048, 300};

Checksummer checksummer_of(const Picture& picture) {
  return [&picture](Rect area) {
    const Picture part = picture.crop(area);
    return checksum_of_bytes(part.pixels.data(), part.pixels.size() * sizeof(float));
  };
}

// It asks for the whole layer each time, as GIMP does.
struct Canvas {
  Picture photo = lamps_picture(layer, 1);
  Picture map = slopes_and_outlines({0, 0, layer.width / 4, layer.height / 4});
  Picture shown{layer, 3};
  std::map<Rect, Checksum> kept;
  Rect redrawn;
  std::atomic<std::size_t> pixels_read = 0;

  void draw(Filter& filter) {
    redrawn = {};
    pixels_read = 0;
    Host host{[&](Rect area, float* pixels) {
                pixels_read += area.count();
                photo.read(area, pixels);
              },
              [&](Rect area, float* pixels) { map.read(area, pixels); },
              [&](Rect area, const float* pixels) { shown.write(area, pixels); }, threads(2)};
    host.checksum = checksummer_of(photo);
    host.checksum_of_map = checksummer_of(map);
    host.keeper = {[&](Rect tile, Checksum sum) { return std::exchange(kept[tile], sum) == sum; },
                   [&](Rect tile) { redrawn = enclose(redrawn, tile); }};
    filter.forget();
    filter.render(host, layer);
  }
};

LensSettings restoring_lens(double radius) {
  LensSettings lens;
  lens.radius = radius;
  lens.highlights.gain = 0;
  lens.recovery = 1;
  lens.grain = 1;
  return lens;
}

TEST(Painting, RedrawsOnlyNearTheStrokeAndEndsAsAFreshRenderWould) {
  for (const std::string kind : {"blur", "depth", "tilt"}) {
    Canvas canvas;
    const auto make = [&] {
      const Image image = image_of(canvas.photo);
      const LensSettings lens = restoring_lens(16);
      return kind == "blur" ? make_blur(image, lens)
             : kind == "tilt"
                 ? make_tilt_shift(image, lens, {})
                 : make_depth_of_field(image, image_of(canvas.map), lens,
                                       {.refine_edges = true, .focus_on_subject = true});
    };
    const auto filter = make();
    canvas.draw(*filter);
    EXPECT_EQ(canvas.redrawn, layer) << kind;
    canvas.draw(*filter);
    EXPECT_TRUE(canvas.redrawn.empty()) << kind;

    // The clone tool, and then a lamp that is painted across a tile's edge.
    canvas.photo.write({700, 120, 40, 40}, canvas.photo.crop({100, 30, 40, 40}).pixels.data());
    canvas.photo.fill({765, 60, 7, 7}, {1, 1, 1, 1});
    canvas.draw(*filter);
    EXPECT_TRUE(contains(canvas.redrawn, {700, 60, 72, 100})) << kind;
    EXPECT_LE(canvas.redrawn.width, 3 * kept_tile.width) << kind;
    EXPECT_LT(largest_difference_in_levels(canvas.shown,
                                           render(*make(), canvas.photo, {.map = &canvas.map})),
              1)
        << kind;
  }
}

TEST(Painting, OnTheMapRedrawsThePicture) {
  Canvas canvas;
  const auto make = [&] {
    return make_depth_of_field(image_of(canvas.photo), image_of(canvas.map), {}, {});
  };
  const auto filter = make();
  canvas.draw(*filter);
  canvas.map.fill({20, 5, 30, 30}, {1, 1});
  canvas.draw(*filter);
  EXPECT_EQ(largest_difference(canvas.shown, render(*make(), canvas.photo, {.map = &canvas.map})),
            0);
}

// Mattes are made from the photo, with margins. All else reads each pixel once.
TEST(TheScene, OutlivesAChangeOfTheLensAndOfTheFocus) {
  Canvas canvas;
  const auto hold = std::make_shared<SceneHold>();
  const auto make = [&](double radius, double focus, const std::shared_ptr<SceneHold>& held) {
    LensSettings lens;
    lens.radius = radius;
    return make_depth_of_field(image_of(canvas.photo), image_of(canvas.map), lens,
                               {.focus = focus, .refine_edges = true}, held);
  };
  canvas.draw(*make(10, 0.5, hold));
  EXPECT_GT(canvas.pixels_read, layer.count() * 3 / 2);
  canvas.draw(*make(25, 0.6, hold));
  EXPECT_LT(canvas.pixels_read, layer.count() * 11 / 10);
  const Picture fresh =
      render(*make(25, 0.6, std::make_shared<SceneHold>()), canvas.photo, {.map = &canvas.map});
  EXPECT_EQ(largest_difference(canvas.shown, fresh), 0);
}

TEST(TheLamps, OutliveAChangeOfTheLensButNotOfThePhotoOrOfItsWhite) {
  Canvas canvas;
  const auto hold = std::make_shared<SceneHold>();
  // Gives the pixels that were read.
  const auto draw = [&](double radius, double white, double grain) {
    LensSettings lens = restoring_lens(radius);
    lens.highlights.white = white;
    lens.grain = grain;
    const Image image = image_of(canvas.photo);
    canvas.kept.clear();
    canvas.draw(*make_depth_of_field(image, image_of(canvas.map), lens, {}, hold));
    const Picture fresh = render(*make_depth_of_field(image, image_of(canvas.map), lens, {}),
                                 canvas.photo, {.map = &canvas.map});
    EXPECT_LT(largest_difference_in_levels(canvas.shown, fresh), 1) << radius;
    return canvas.pixels_read.load();
  };
  draw(10, 1, 1);
  const std::size_t with_lamps_kept = draw(20, 1, 0.5);
  EXPECT_GT(draw(20, 0.9, 0.5), with_lamps_kept + layer.count() / 3);
  canvas.photo.fill({765, 60, 7, 7}, {0.9F, 0.9F, 0.9F, 1});
  draw(21, 0.9, 0.5);
}

}  // namespace
}  // namespace bokeh::test
