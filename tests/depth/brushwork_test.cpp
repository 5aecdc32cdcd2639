// What is made again when a stroke is added.
#include "core/depth/scene/brushwork.h"

#include <gtest/gtest.h>

#include <mutex>

#include "core/depth/render/filters.h"
#include "core/tiles/checksums.h"
#include "tests/depth/drawn_maps.h"
#include "tests/support/render.h"

namespace bokeh::test {
namespace {

constexpr Rect layer{0, 0, 2048, 256};

class Brushwork : public testing::Test {
 protected:
  Brushwork() {
    const Picture drawn = slopes_and_outlines(map.area());
    for_each_pixel(drawn.area, [&](int x, int y) { *map.at(x, y) = drawn.at(x, y)[0]; });
  }

  Host host() {
    read = {};
    pixels_read = 0;
    Host made{[this](Rect area, float* pixels) {
                const std::lock_guard lock(mutex_);
                read = enclose(read, area);
                pixels_read += area.count();
                photo.read(area, pixels);
              },
              {},
              [this](Rect area, const float* pixels) { shown.write(area, pixels); },
              threads(2)};
    made.checksum = [this](Rect area) {
      const Picture part = photo.crop(area);
      return checksum_of_bytes(part.pixels.data(), part.pixels.size() * sizeof(float));
    };
    return made;
  }

  depth::Brushwork paint(const std::string& text, const Tiles<Planes>& cache) {
    return depth::paint(host(), image_of(photo), {map, depth::read_strokes(text)}, cache);
  }

  Picture render(const std::string& text, double focus, const std::shared_ptr<SceneHold>& hold) {
    const FindMap find = [&](const Host&) {
      return depth::PlacedMap{map, depth::read_strokes(text)};
    };
    make_portrait(image_of(photo), {}, {.focus = focus, .refine_edges = true}, find, hold)
        ->render(host(), layer);
    return shown;
  }

  Picture photo = lamps_picture(layer, 1);
  Plane map = Plane::dense({0, 0, layer.width / 4, layer.height / 4});
  Picture shown{layer, 3};
  Rect read;
  std::size_t pixels_read = 0;

 private:
  std::mutex mutex_;
};

TEST_F(Brushwork, OfAGrowingStrokeCostsOnlyItsEndAndIsThatOfTheWholeStroke) {
  const Tiles<Planes> cache;
  const std::string text = "1:blur,80,1,1,0.5,0.3,0.8,0.6;sharp,60,0.7,1,0.1,0.5,0.7,0.5";
  const depth::Brushwork before = paint(text, cache);
  const depth::Brushwork grown = paint(text + ",0.72,0.6", cache);
  const Rect end = between(1270, 0, 1560, 256);
  EXPECT_TRUE(contains(end, read));
  EXPECT_TRUE(contains(end, depth::changed_between(before, grown)));
  EXPECT_TRUE(contains(depth::changed_between(before, grown), {1470, 150, 4, 4}));
  EXPECT_TRUE(depth::changed_between(grown, paint(text + ",0.72,0.6", {})).empty());

  // Undo.
  EXPECT_TRUE(depth::changed_between(before, paint(text, cache)).empty());
  EXPECT_EQ(pixels_read, 0U);
}

TEST_F(Brushwork, SnapsAnewWhereThePhotoHasChanged) {
  const Tiles<Planes> cache;
  const std::string text = "1:sharp,100,1,1,0.2,0.5;sharp,100,1,1,0.8,0.5";
  const depth::Brushwork before = paint(text, cache);
  photo.fill({418, 0, 60, 256}, {0, 1, 0, 1});
  const depth::Brushwork after = paint(text, cache);
  EXPECT_LT(read.right(), 600);
  EXPECT_FALSE(depth::changed_between(before, after).empty());
  EXPECT_TRUE(depth::changed_between(after, paint(text, {})).empty());
}

// Mattes are made from the photo, with margins. All else reads each pixel once.
TEST_F(Brushwork, LeavesTheSceneAsItWasBeyondItsReach) {
  const auto hold = std::make_shared<SceneHold>();
  render("", 0.5, hold);
  const std::size_t first = pixels_read;
  render("", 0.5, hold);
  const std::size_t again = pixels_read;
  const std::string text = "1:sharp,100,1,1,0.06,0.3";
  render(text, 0.5, hold);
  EXPECT_LT(pixels_read - again, (first - again) / 3);
}

TEST_F(Brushwork, AddedStrokeByStrokeEndsAsAFreshRenderWould) {
  auto hold = std::make_shared<SceneHold>();
  std::string text = "1:";
  for (const char* const stroke :
       {"sharp,100,1,1,0.24,0.3,0.3,0.4;", "blur,90,1,0,0.39,0.5;", "erase,50,0.5,0,0.26,0.3;"}) {
    render(text += stroke, 0.5, hold);
  }
  const Picture kept = render(text, 0.7, hold);
  hold = std::make_shared<SceneHold>();
  EXPECT_EQ(largest_difference(kept, render(text, 0.7, hold)), 0);
}

}  // namespace
}  // namespace bokeh::test
