#include "core/lens/edges.h"

#include <gtest/gtest.h>

#include <random>

#include "tests/support/render.h"

namespace bokeh::test {
namespace {

int source_of(int at, int size, Edges edges) {
  if (edges == Edges::clamp) {
    return std::clamp(at, 0, size - 1);
  }
  return edges == Edges::wrap ? (at % size + size) % size : at;
}

TEST(Edges, AnyAreaReadsAsItsEdgesSayFromThePartThatWasNamed) {
  std::mt19937 random(1);
  const auto between = [&](int low, int high) {
    return std::uniform_int_distribution(low, high)(random);
  };
  for (unsigned trial = 0; trial < 2000; ++trial) {
    const auto edges = static_cast<Edges>(trial % 4);
    const Picture input =
        noise_picture({0, 0, between(1, 12), between(1, 12)}, trial % 3 == 0 ? 1 : 3, trial);
    const Rect area{between(-25, 20), between(-25, 20), between(1, 30), between(1, 30)};
    Picture expected(area, input.colours);
    for (const Rect pixel : tiles_over(area, {1, 1})) {
      const Rect source{source_of(pixel.x, input.area.width, edges),
                        source_of(pixel.y, input.area.height, edges), 1, 1};
      if (contains(input.area, source)) {
        expected.write(pixel, input.at(source.x, source.y));
      }
    }
    const Picture named = input.crop(read_for(area, image_of(input), edges));
    Picture result = noise_picture(area, input.colours, 0);
    read_extended([&](Rect part, float* pixels) { named.read(part, pixels); }, image_of(input),
                  edges, area, result.pixels.data());
    ASSERT_TRUE(result.pixels == expected.pixels) << trial;
  }
}

}  // namespace
}  // namespace bokeh::test
