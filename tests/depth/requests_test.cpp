// The depth filters give the same pixels however they are asked, and read only what they say.
#include <gtest/gtest.h>

#include <atomic>
#include <future>

#include "core/depth/render/filters.h"
#include "core/tiles/cache.h"
#include "tests/depth/drawn_maps.h"
#include "tests/support/render.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

LensSettings lens_of(double radius, Edges edges = Edges::ignore) {
  LensSettings lens;
  lens.radius = radius;
  lens.edges = edges;
  return lens;
}

class Requests : public testing::Test {
 protected:
  Requests() {
    input.set(511, 128, {800, 700, 20, 1});
    input.set(256, 255, {NAN, 0, 0, 1});
    input.fill({1000, 0, 30, 40}, {0, 0, 0, 0});
    map.fill({240, 100, 40, 9}, {NAN, 1});
  }

  std::unique_ptr<Filter> make(bool with_map, const LensSettings& lens) const {
    return with_map ? make_depth_of_field(image_of(input), image_of(map), lens, {.focus = 0.4})
                    : make_tilt_shift(image_of(input), lens, {.angle = 10});
  }

  // The pixels that a filter reads when it is asked in pieces, over those of the image.
  double reads_per_pixel(Filter& filter, Size piece) const {
    std::atomic<std::size_t> count = 0;
    const Host host{[&](Rect area, float* pixels) {
                      count += area.count();
                      input.read(area, pixels);
                    },
                    [&](Rect area, float* pixels) { map.read(area, pixels); },
                    [](Rect, const float*) {}, threads(1)};
    for (const Rect cell : tiles_over(input.area, piece)) {
      filter.render(host, intersect(cell, input.area));
    }
    return static_cast<double>(count) / static_cast<double>(input.area.count());
  }

  Picture input = lamps_picture({0, 0, 1500, 270}, 1);
  Picture map = slopes_and_outlines({0, 0, 750, 140});
};

TEST_F(Requests, PixelsDependNeitherOnRequestsNorOnThreads) {
  for (const bool with_map : {true, false}) {
    for (const LensSettings& lens :
         {lens_of(12, Edges::wrap), lens_of(90), lens_of(40, Edges::transparent)}) {
      const Picture whole = render(*make(with_map, lens), input, {.map = &map});
      const Picture pieces = render(*make(with_map, lens), input, {{150, 93}, 4, &map});
      EXPECT_EQ(largest_difference(pieces, whole), 0) << with_map << ' ' << lens.radius;
    }
  }
}

// Small enough for the thread sanitizer, yet three blocks wide and with an intense light.
TEST_F(Requests, OneFilterServesSeveralThreadsWhileItIsToldToForget) {
  input = input.crop({0, 90, 600, 50});
  for (const bool with_map : {true, false}) {
    const LensSettings lens = lens_of(with_map ? 30 : 8);
    const auto filter = make(with_map, lens);
    std::vector<std::future<Picture>> renders;
    for (const int side : {300, 600}) {
      renders.push_back(std::async(std::launch::async, [&, side] {
        filter->forget();
        return render(*filter, input, {{side, side}, 2, &map});
      }));
    }
    const Picture expected = render(*make(with_map, lens), input, {.map = &map});
    EXPECT_GT(largest_difference(expected, input), 0.1);
    for (auto& result : renders) {
      EXPECT_EQ(largest_difference(result.get(), expected), 0) << with_map;
    }
  }
}

TEST_F(Requests, SmallRequestsDoNotReadTheirMarginsAgain) {
  for (const bool with_map : {true, false}) {
    const double in_pieces = reads_per_pixel(*make(with_map, lens_of(40)), {128, 128});
    EXPECT_EQ(in_pieces, reads_per_pixel(*make(with_map, lens_of(40)), {1500, 270})) << with_map;
    // With a map, each block is read once with the margin that its outlines need.
    EXPECT_LT(in_pieces, with_map ? 1.6 : 1.1);
  }
}

// A map that is all outlines fills the cache on a large photo, as any map does one without room.
TEST_F(Requests, AFullCacheHasABlockMadeAtMostOnceForEachTileAroundIt) {
  const double with_room = reads_per_pixel(*make(true, lens_of(200)), {1500, 270});
  cache::set_budget(0);
  const double without = reads_per_pixel(*make(true, lens_of(200)), {1500, 270});
  cache::set_budget(cache::default_budget);
  // Each has six tiles around it here, and is also made for its reduction and for its seeds.
  EXPECT_LT(without, 8 * with_room);
}

TEST_F(Requests, AChangeAltersNothingOutsideWhatItIsSaidToAffect) {
  const auto filter = make(true, lens_of(30));
  const Picture before = render(*filter, input, {.map = &map});
  const Rect changed{240, 100, 16, 60};
  input.fill(changed, {1, 1, 0, 0.5F});
  filter->forget();
  const Picture after = render(*filter, input, {.map = &map});
  const int end = filter->affected_by(changed).right();
  ASSERT_LT(end, input.area.width);
  EXPECT_GT(difference_over(changed, before, after), 0.1);
  EXPECT_EQ(difference_over(between(end, 0, input.area.width, 270), before, after), 0);
}

TEST(InstructionSets, EachGivesTheSameDepthOfField) {
  const Picture input = lamps_picture({0, 0, 131, 90}, 6);
  const Picture map = slopes_and_outlines(input.area);
  const auto run = [&] {
    return render(*make_depth_of_field(image_of(input), image_of(map), {}, {.focus = 0.5}), input,
                  {.map = &map});
  };
  const Picture best = run();
  for_each_target(
      [&](const char* target) { EXPECT_LT(largest_difference(run(), best), 1e-4) << target; });
}

}  // namespace
}  // namespace bokeh::test
