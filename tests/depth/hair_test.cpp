// Pixels that show two surfaces, and maps that miss the photo's outlines.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "tests/depth/heads.h"

namespace bokeh::test {
namespace {

Properties plain(const Properties& more = {}) {
  return with({"radius=24", "highlight-gain=0"}, more);
}

double score(const Head& head, const Picture& map, const Properties& more = {}) {
  const double psnr =
      head.psnr_near_outline(depth_of_field(head.photo(), map, plain(more)), head.right_result(24));
  std::printf("%.1f dB\n", psnr);
  return psnr;
}

// In 8-bit levels of sRGB, the most that a pixel differs from its Gaussian blur of 2 pixels.
double sharpest_detail(const Picture& picture, Rect area) {
  const Picture soft = smoothed(picture, 2);
  return largest_over(area, [&](int x, int y) {
    return static_cast<float>(255 *
                              std::abs(to_srgb(picture.at(x, y)[0]) - to_srgb(soft.at(x, y)[0])));
  });
}

TEST(Hair, StaysSharpWithItsTrueMatte) {
  for (const unsigned seed : {1, 2}) {
    const Head head = Head::with_hair(seed);
    EXPECT_GT(score(head, head.matte), 37.5) << seed;
  }
}

TEST(Hair, StaysSharpWithAMatteBetweenAnyTwoDepths) {
  const Head head = Head::with_hair(3);
  const Picture map =
      map_of(head.matte.area, [&](int x, int y) { return 0.25F + head.matte.at(x, y)[0] / 2; });
  EXPECT_GT(score(head, map, {"radius=48", "focus=0.75"}), 38.5);
}

TEST(Hair, StaysSharpWithAMatteMergedIntoADeepScene) {
  const Head head = Head::with_hair(4);
  const Picture map = map_of(head.matte.area, [&](int x, int y) {
    // The ground rises only below the head, so the backdrop around it has the full radius.
    const float behind = std::max(0.F, static_cast<float>(y - 365) / 50);
    return std::lerp(behind, 1.F, head.matte.at(x, y)[0]);
  });
  EXPECT_GT(score(head, map), 37.5);
}

// Backlit hair is a filter, which takes more of the backdrop's green than its matte says.
TEST(Hair, ThatTintsAPlainBackdropKeepsItsColour) {
  Head head = Head::with_hair(1);
  head.backdrop.fill(head.backdrop.area, {0.7F, 0.4F, 0.1F, 1});
  head.subject.fill(head.subject.area, {0.05F, 0.02F, 0.02F, 1});
  Picture photo = head.photo();
  const auto is_strand = [&](int x, int y) { return std::abs(head.matte.at(x, y)[0] - 0.6) < 0.3; };
  for_each_pixel(photo.area,
                 [&](int x, int y) { photo.at(x, y)[1] *= is_strand(x, y) ? 0.3F : 1; });
  const Picture shown = depth_of_field(photo, head.matte, plain());
  double errors = 0;
  double strands = 0;
  for_each_pixel(photo.area, [&](int x, int y) {
    if (is_strand(x, y)) {
      errors += 255 * std::abs(to_srgb(shown.at(x, y)[1]) - to_srgb(photo.at(x, y)[1]));
      ++strands;
    }
  });
  EXPECT_LT(errors / strands, 3);
}

TEST(Hair, AWideGradientInAMaskIsAGradualBlur) {
  const Picture input = lamps_picture({0, 0, 200, 360}, 5);
  const auto depth = [](int y) { return std::clamp((y - 80) / 200.0, 0.0, 1.0); };
  const Picture mask = map_of(input.area, [&](int, int y) { return static_cast<float>(depth(y)); });
  EXPECT_GT(srgb_psnr(depth_of_field(input, mask, plain()),
                      blurred_row_by_row(input, [&](int y) { return 24 * (1 - depth(y)); })),
            42);
}

TEST(RefineEdges, MakesNoOutlineOfAGradient) {
  const Picture input = lamps_picture({0, 0, 200, 360}, 5);
  for (const float length : {60.F, 200.F}) {
    const Picture mask = map_of(input.area, [length](int, int y) {
      return std::clamp(static_cast<float>(y - 80) / length, 0.F, 1.F);
    });
    EXPECT_GT(srgb_psnr(depth_of_field(input, mask, plain({"refine-edges=true"})),
                        depth_of_field(input, mask, plain())),
              50)
        << length;
  }
}

TEST(RefineEdges, PicksUpStrandsThatACoarseMapLeavesOut) {
  const Head head = Head::with_hair(1);
  const double refined = score(head, head.coarse_map(), {"refine-edges=true"});
  EXPECT_GT(refined, 25.3);
  EXPECT_GT(refined, score(head, head.coarse_map()) + 2.5);
}

TEST(RefineEdges, FindsASmoothOutlineBeforeABusyBackdrop) {
  for (const unsigned seed : {1, 2, 3}) {
    const Head head = Head::bald(seed);
    EXPECT_GT(score(head, head.coarse_map(), {"refine-edges=true"}),
              score(head, head.coarse_map()) + 4)
        << seed;
  }
}

TEST(RefineEdges, TheLeastChangeOfTheRadiusMakesNoPixelJump) {
  const Head head = Head::with_hair(2);
  Graph graph(depth_operation, {"refine-edges=true"});
  graph.input(head.photo()).map(head.coarse_map());
  const auto at = [&](double radius) {
    graph.set({radius_of(radius)});
    return graph.render();
  };
  Picture last = at(2);
  for (int step = 1; step <= 60; ++step) {
    const Picture next = at(2 + 0.02 * step);
    EXPECT_LT(largest_difference_in_levels(std::exchange(last, next), next), 3) << step;
  }
}

TEST(RefineEdges, LeavesNoSharpContourWhereTheMapOfABlurredObjectIsShort) {
  const Rect area{0, 0, 320, 320};
  const auto disc = [area](double radius) {
    return map_of(area, [radius](int x, int y) {
      return static_cast<float>(
          std::clamp(0.5 + radius - std::hypot(x - 200.3, y - 190.6), 0.0, 1.0));
    });
  };
  const Picture stone = disc(80);
  const Picture input =
      map_of(area, [&](int x, int y) { return 0.5F - 0.45F * stone.at(x, y)[0]; });
  for (const Picture& map : {disc(77), smoothed(disc(77), 2)}) {
    const Properties far = plain({"radius=16", "focus=0"});
    EXPECT_LT(sharpest_detail(depth_of_field(input, map, with(far, {"refine-edges=true"})), area),
              8);
  }
}

class HardDepth : public testing::Test {
 protected:
  static Head render() {
    Head head = Head::bald(1);
    head.backdrop.fill(head.backdrop.area, {0.6F, 0.6F, 0.5F, 1});
    return head;
  }

  Head head = render();
  Picture z =
      map_of(head.matte.area, [&](int x, int y) { return std::round(head.matte.at(x, y)[0]); });
};

TEST_F(HardDepth, ASubjectInFocusKeepsItsAntialiasedOutline) {
  EXPECT_GT(score(head, z), 45);
}

TEST_F(HardDepth, ASubjectOutOfFocusLeavesNoSharpSpeck) {
  EXPECT_LT(sharpest_detail(depth_of_field(head.photo(), z, plain({"focus=0"})), z.area), 8);
}

}  // namespace
}  // namespace bokeh::test
