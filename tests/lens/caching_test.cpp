// What a blur remembers between requests.
#include <gtest/gtest.h>

#include <future>

#include "core/lens/blur.h"
#include "core/tiles/cache.h"
#include "tests/support/render.h"

namespace bokeh::test {
namespace {

std::unique_ptr<Filter> blur_of(const Picture& input, double radius, Edges edges = Edges::ignore) {
  LensSettings settings;
  settings.radius = radius;
  settings.edges = edges;
  return make_blur(image_of(input), settings);
}

TEST(Caching, SmallRequestsDoNotReadTheirMarginsAgain) {
  const Picture input = lamps_picture({0, 0, 1600, 1100}, 1);
  for (const double radius : {10, 100, 1000}) {
    const auto filter = blur_of(input, radius);
    std::size_t read = 0;
    std::size_t asked = 0;
    Rect needed;
    const Host host{[&](Rect area, float* pixels) {
                      EXPECT_TRUE(contains(needed, area));
                      read += area.count();
                      input.read(area, pixels);
                    },
                    {},
                    [](Rect /*area*/, const float* /*pixels*/) {},
                    threads(1)};
    for (const Rect piece : tiles_over(input.area, {128, 128})) {
      needed = filter->needs_now(intersect(piece, input.area));
      asked += needed.count();
      filter->render(host, intersect(piece, input.area));
    }
    EXPECT_LT(asked, 3 * input.area.count()) << radius;
    EXPECT_LT(read, input.area.count() * 5 / 4) << radius;
  }
}

TEST(Caching, ARenderReadsNoMoreThanWasPromisedThoughTheFilterForgetsInBetween) {
  Picture input = lamps_picture({0, 0, 900, 700}, 4);
  input.set(500, 300, {900, 900, 900, 1});
  for (const Edges edges : {Edges::ignore, Edges::clamp, Edges::wrap}) {
    for (const double radius : {10, 60}) {
      const auto filter = blur_of(input, radius, edges);
      Picture output(input.area, 3);
      int count = 0;
      for (const Rect piece : tiles_over(input.area, {150, 100})) {
        const Picture given = input.crop(filter->needs_now(piece));
        if (++count % 5 == 0) {
          filter->forget();
        }
        filter->render({[&](Rect area, float* pixels) { given.read(area, pixels); },
                        {},
                        [&](Rect area, const float* pixels) { output.write(area, pixels); },
                        threads(1)},
                       piece);
      }
      EXPECT_TRUE(output.pixels == render(*blur_of(input, radius, edges), input).pixels);
    }
  }
}

TEST(Caching, APictureThatWasDrawnWholeLeavesNothingBehindAndIsReadAgain) {
  for (const double radius : {2, 100}) {
    Picture input = lamps_picture({0, 0, 700, 500}, 5);
    const auto filter = blur_of(input, radius);
    render(*filter, input, {{100, 100}});
    // Only the kernel's spectra remain, which are the same for any pixels.
    const std::size_t held = cache::bytes_held();
    filter->forget();
    EXPECT_EQ(held, cache::bytes_held()) << radius;
    input = lamps_picture(input.area, 6);
    EXPECT_TRUE(render(*filter, input, {{100, 100}}).pixels ==
                render(*blur_of(input, radius), input).pixels);
  }
}

TEST(Caching, ATinyBudgetChangesNoBitAndBreaksNoPromise) {
  Picture input = lamps_picture({0, 0, 700, 600}, 7);
  input.set(500, 300, {900, 900, 900, 1});
  for (const double radius : {10, 100}) {
    const Picture expected = render(*blur_of(input, radius), input);
    const auto filter = blur_of(input, radius);
    Picture output(input.area, 3);
    for (const Rect piece : tiles_over(input.area, {350, 200})) {
      const Picture given = input.crop(filter->needs_now(piece));
      cache::set_budget(0);
      filter->render({[&](Rect area, float* pixels) { given.read(area, pixels); },
                      {},
                      [&](Rect area, const float* pixels) { output.write(area, pixels); },
                      threads(2)},
                     piece);
      cache::set_budget(cache::default_budget);
    }
    EXPECT_TRUE(output.pixels == expected.pixels) << radius;
  }
}

TEST(Caching, ASmallRequestWithoutBoundsNeedsLittleMoreThanItsMargin) {
  LensSettings settings;
  settings.radius = 2000;
  const Rect needed = make_blur({everywhere, 3, false}, settings)->needs({-8, -8, 16, 16});
  EXPECT_LT(std::max(needed.width, needed.height), 4 * settings.radius);
}

TEST(Caching, ForgettingShowsNewPaintAndOnlyWhereItWasSaidTo) {
  const Rect dab{3, 300, 6, 6};
  for (const Edges edges : {Edges::ignore, Edges::clamp, Edges::wrap}) {
    for (const double radius : {6, 60}) {
      Picture input = lamps_picture({0, 0, 700, 500}, 2);
      const auto filter = blur_of(input, radius, edges);
      const Picture before = render(*filter, input, {{100, 100}});
      input.fill(dab, {50, 0, 0, 1});
      filter->forget();
      const Picture after = render(*filter, input, {{100, 100}});
      EXPECT_TRUE(after.pixels == render(*blur_of(input, radius, edges), input).pixels);
      EXPECT_GT(largest_difference(before, after), 0.1);

      Picture patched = before;
      const Rect affected = filter->affected_by(dab);
      patched.write(affected, after.crop(affected).pixels.data());
      EXPECT_LT(largest_difference(patched, after), 2e-6);
      EXPECT_LT(affected.height, 3 * radius + 20);
    }
  }
}

TEST(Caching, OneFilterServesSeveralThreadsWhileItIsToldToForget) {
  Picture input = lamps_picture({0, 0, 700, 400}, 3);
  input.set(300, 200, {900, 900, 900, 1});
  for (const double radius : {6, 60}) {
    const auto filter = blur_of(input, radius);
    std::vector<std::future<Picture>> renders;
    for (const int side : {90, 128, 300}) {
      renders.push_back(std::async(std::launch::async, [&, side] {
        filter->forget();
        return render(*filter, input, {{side, side}, 2});
      }));
    }
    const Picture expected = render(*blur_of(input, radius), input);
    for (auto& result : renders) {
      EXPECT_TRUE(result.get().pixels == expected.pixels);
    }
  }
}

}  // namespace
}  // namespace bokeh::test
