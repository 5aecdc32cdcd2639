#include "core/plane/plane.h"

#include <gtest/gtest.h>

#include <cstdint>

#include "core/plane/arithmetic.h"
#include "core/plane/survey.h"
#include "tests/support/planes.h"
#include "tests/support/targets.h"

namespace bokeh::test {
namespace {

TEST(Plane, RowsStartOnAVectorAndHaveSpareFloats) {
  for (const int width : {1, 15, 16, 17, 512}) {
    const Plane plane = Plane::dense({-3, 5, width, 3});
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(plane.row(6)) % (max_lanes * sizeof(float)), 0);
    EXPECT_GE(plane.stride(), width + max_lanes);
  }
}

TEST(Plane, ASumAddsOverlapsAndIsZeroElsewhere) {
  const Planes parts{Plane::filled({0, 0, 4, 4}, 1), Plane::uniform({2, 2, 4, 4}, 2)};
  const Plane sum = sum_over(parts, {1, 1, 7, 7});
  EXPECT_EQ(sum.sample(1, 1), 1);
  EXPECT_EQ(sum.sample(3, 3), 3);
  EXPECT_EQ(sum.sample(5, 5), 2);
  EXPECT_EQ(sum.sample(1, 5), 0);
  EXPECT_EQ(sum.sample(7, 7), 0);
}

TEST(Plane, ASumOfAnyPartsIsTheSumOfTheirSamples) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    Planes parts;
    for (int i = whole_between(random, 0, 6); i > 0; --i) {
      const Rect area = random_area(random, 150);
      parts.push_back(i % 3 == 0 ? Plane::uniform(area, 0.5F) : noise_plane(random, area));
    }
    const Rect area = random_area(random, 90);
    const auto expected = [&](int x, int y) {
      float sum = 0;
      for (const Plane& part : parts) {
        sum += part.sample(x, y);
      }
      return sum;
    };
    ASSERT_EQ(sampled_error(sum_over(parts, area), area, expected), 0) << trial;
  }
}

TEST(Plane, TheLitPartIsTheLeastRectangleAroundItsLightOnEveryTarget) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Rect area = random_area(random, 90);
    // What lies beside the area must not count.
    const Plane plane = Plane::filled(grow(area, {20, 1}), 1);
    paste(Plane::uniform(area, 0), plane);
    Rect expected;
    for (int i = 0; i < trial % 4; ++i) {
      const Rect sample{area.x + whole_between(random, 0, area.width - 1),
                        area.y + whole_between(random, 0, area.height - 1), 1, 1};
      *plane.at(sample.x, sample.y) = i == 1 ? -1e-20F : 1;
      expected = enclose(expected, sample);
    }
    for_each_target([&](const char* target) {
      EXPECT_EQ(lit_part(plane, area), expected) << target << ", trial " << trial;
    });
  }
}

TEST(Plane, UniformPartsThatCoverTheAreaTakeNoMemory) {
  const Planes parts{Plane::uniform({0, 0, 9, 9}, 1), Plane::uniform({0, 0, 8, 8}, 2)};
  const Plane sum = sum_over(parts, {1, 1, 4, 4});
  EXPECT_EQ(sum.bytes(), 0);
  EXPECT_EQ(sum.value(), 3);
}

TEST(Plane, PlanesAreSharedInASumOnlyIfEveryPartSharesThem) {
  const Rect area{0, 0, 4, 4};
  const Plane one = Plane::filled(area, 1);
  const Plane two = Plane::filled(area, 2);
  const std::vector<Planes> parts{{one, one, one}, {two, two, one}};
  const Planes sums = sum_each(parts, 3, area);
  EXPECT_TRUE(sums[0].same_as(sums[1]));
  EXPECT_EQ(sums[1].sample(0, 0), 3);
  EXPECT_EQ(sums[2].sample(0, 0), 2);
  EXPECT_EQ(bytes_of(sums), 2 * sums[0].bytes());
}

}  // namespace
}  // namespace bokeh::test
