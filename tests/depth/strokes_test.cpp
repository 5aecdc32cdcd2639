// The `strokes` of bokeh:portrait.
#include "core/depth/map/strokes.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdio>
#include <numbers>

#include "tests/depth/cards.h"
#include "tests/depth/heads.h"
#include "tests/support/stored_maps.h"

namespace bokeh::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr Rect frame{0, 0, 500, 400};
constexpr Rect body{100, 100, 150, 300};
constexpr Rect hand{300, 120, 100, 160};

bool is_on(Rect area, int x, int y) {
  return contains(area, {x, y, 1, 1});
}

// The map has lost the hand. Its backdrop is farther on the left.
class Strokes : public testing::Test {
 protected:
  Graph graph_of(const std::string& strokes, const Properties& more = {}) const {
    Graph graph("bokeh:portrait", with({stored_depth_of(map), "strokes=" + strokes, "radius=12",
                                        "relative-radius=false", "grain=0", "highlight-gain=0"},
                                       more));
    graph.input(photo);
    return graph;
  }

  Picture brushed(const std::string& strokes, const Properties& more = {}) const {
    return graph_of(strokes, more).render();
  }

  bool is_sharp(const Picture& result, Rect area) const {
    return difference_over(area, result, photo) < 1e-3;
  }

  double psnr_at_radius(const Picture& result, Rect area, double radius) const {
    return srgb_psnr(result.crop(area),
                     bokeh_blur(photo, {radius_of(radius), "highlight-gain=0"}).crop(area));
  }

  Picture photo = CardScene(frame, {{1, [](int x, int y) { return is_on(body, x, y); }},
                                    {1, [](int x, int y) { return is_on(hand, x, y); }},
                                    {0, [](int, int) { return true; }}})
                      .photo();
  Picture map = map_of(frame, [](int x, int y) { return is_on(body, x, y) ? 0.8F : 0.2F; });
};

// This text stands for what users have saved, and must never change.
TEST_F(Strokes, TheFirstFormatIsStillRead) {
  using depth::StrokeKind;
  const std::vector<depth::Stroke> strokes{
      {StrokeKind::sharp, 20, 1, true, {{0.4, 0.5}, {0.42, 0.55}}},
      {StrokeKind::blur, 50, 1, false, {{0.1, 0.1}}},
      {StrokeKind::erase, 2.5, 0.25, false, {{-0.5, 1.5}}}};
  EXPECT_EQ(depth::read_strokes("1:sharp,20,1,1,0.40,0.50,0.42,0.55;blur,50,1,0,0.1,0.1;\n"
                                " erase, 2.5, 0.25, 0, -0.5, 1.5;"),
            strokes);
  EXPECT_EQ(depth::read_strokes(depth::write_strokes(strokes)), strokes);
  EXPECT_TRUE(depth::read_strokes("1:").empty());
}

TEST_F(Strokes, ASharpOneIsSharpWhereverTheFocusIsAndSoftInItsOuterQuarter) {
  for (const std::string focus : {"0.8", "0.55"}) {
    const Properties manual{"focus-on-subject=false", "focus=" + focus, "refine-edges=false"};
    // Its radius is 40 pixels.
    const Picture result = brushed("1:sharp,100,1,0,0.7,0.4,0.7,0.6", manual);
    EXPECT_TRUE(is_sharp(result, {322, 160, 56, 80})) << focus;
    EXPECT_FALSE(is_sharp(result, {384, 160, 2, 80})) << focus;
    EXPECT_LT(difference_over({404, 0, 96, 400}, result, brushed("", manual)), 0.01) << focus;
  }
}

TEST_F(Strokes, StrengthTakesAwayThatShareOfTheRadiusEvenWhereAStrokeCrossesItself) {
  const Picture result =
      brushed("1:sharp,100,0.5,0,0.7,0.1,0.7,0.9,0.7,0.1,0.7,0.9", {"refine-edges=false"});
  EXPECT_GT(psnr_at_radius(result, {335, 60, 30, 280}, 6), 42);
}

TEST_F(Strokes, ABlurringOneTakesTheDepthOfTheBackdropAroundIt) {
  map.fill({300, 0, 200, 400}, {0.4F, 1});
  map.fill(hand, {0.8F, 1});
  const Picture result = brushed("1:blur,200,1,0,0.7,0.4,0.7,0.6");
  EXPECT_GT(psnr_at_radius(result, {365, 160, 30, 80}, 8), 40);
  EXPECT_TRUE(is_sharp(result, grow(body, {-10, -10})));
}

TEST_F(Strokes, ABlurringOneTakesTheFarEndWhereAllTheBackdropIsSharp) {
  const Properties deep{"focus-on-subject=false", "focus=0.55", "focus-range=0.8"};
  ASSERT_TRUE(is_sharp(brushed("", deep), frame));
  EXPECT_GT(psnr_at_radius(brushed("1:blur,150,1,0,0.35,0.6", deep), {155, 220, 40, 40}, 12), 40);
}

TEST_F(Strokes, EraseTakesBackEarlierOnesButNotLaterOnes) {
  const std::string paint = "sharp,50,1,0,0.7,0.5;blur,50,1,0,0.35,0.5;";
  const std::string erase = "erase,100,1,0,0.3,0.5,0.8,0.5;";
  EXPECT_EQ(largest_difference(brushed("1:" + paint + erase), brushed("")), 0);
  EXPECT_EQ(largest_difference(brushed("1:" + erase + paint), brushed("1:" + paint)), 0);
  EXPECT_GT(largest_difference(brushed("1:" + paint), brushed("")), 0.1);
}

// The brush is 60 pixels wide, and its middle lies 10 pixels from the outline.
TEST_F(Strokes, OneThatSnapsMayOvershootByAThirdOfItsWidth) {
  map.fill(hand, {0.8F, 1});
  const Picture right = brushed("");
  const auto score = [&](const std::string& strokes, Rect area) {
    return srgb_psnr(brushed(strokes).crop(area), right.crop(area));
  };
  map.fill({370, 160, 30, 80}, {0.2F, 1});
  const Rect fingers{360, 150, 70, 100};
  EXPECT_GT(score("1:sharp,75,1,1,0.78,0.4,0.78,0.6", fingers), 40);
  EXPECT_LT(score("1:sharp,75,1,0,0.78,0.4,0.78,0.6", fingers), 32);

  map.fill({250, 300, 30, 80}, {0.8F, 1});
  const Rect gap{220, 290, 70, 100};
  EXPECT_GT(score("1:blur,75,1,1,0.52,0.75,0.52,0.95", gap), 40);
  EXPECT_LT(score("1:blur,75,1,0,0.52,0.75,0.52,0.95", gap), 32);
}

// The skull's radius is 100 pixels, and the map lacks its top 30. The brush's radius is 40, and its
// middle lies 20 inside.
TEST_F(Strokes, OneThatOvershootsByTwentyPixelsMendsALostPartOfAHead) {
  const Head head = Head::bald(1);
  photo = head.photo();
  map = head.matte;
  map.fill({0, 0, 440, 140}, {0, 1});
  depth::Stroke stroke{.size = 100};
  for (int degrees = -50; degrees <= 50; degrees += 10) {
    const double angle = degrees * std::numbers::pi / 180;
    stroke.points.push_back(
        {(220.8 + 80 * std::sin(angle)) / 440, (211.1 - 80 * std::cos(angle)) / 400});
  }
  const Picture truth = head.right_result(12);
  const auto score = [&](bool snaps) {
    stroke.snaps = snaps;
    const double psnr = srgb_psnr(brushed(depth::write_strokes({stroke})), truth);
    std::printf("%s: %.1f dB\n", snaps ? "Snapping" : "Not snapping", psnr);
    return psnr;
  };
  EXPECT_GT(score(true), 42);
  EXPECT_LT(score(false), 39);
}

TEST_F(Strokes, OneThatSnapsLeavesAForegroundBesideItsThingBlurred) {
  map.fill(body, {1, 1});
  const Properties focus{"focus-on-subject=false", "focus=0.5", "refine-edges=false"};
  const Picture result = brushed("1:sharp,75,1,1,0.52,0.75,0.52,0.95", focus);
  EXPECT_TRUE(is_sharp(result, {258, 310, 8, 60}));
  EXPECT_GT(srgb_psnr(result.crop({230, 300, 12, 80}), brushed("", focus).crop({230, 300, 12, 80})),
            35);
}

std::string repeated(const std::string& part, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) {
    text += part;
  }
  return text;
}

TEST_F(Strokes, BadTextGetsOneWarningAndIsKept) {
  const std::string good = "sharp,20,1,1,0.5,0.5;";
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {good, "do not begin with"},
           {"2:" + good, "newer version"},
           {"1:" + good + "smudge,20,1,1,0.5,0.5", "Number 2"},
           {"1:sharp,20,1,1,0.5", "Number 1"},
           {"1:sharp,20,1,1", "Number 1"},
           {"1:sharp,0,1,1,0.5,0.5", "Number 1"},
           {"1:sharp,20,1.5,1,0.5,0.5", "Number 1"},
           {"1:sharp,20,1,0.5,0.5,0.5", "Number 1"},
           {"1:sharp,20,1,1,nan,0.5", "Number 1"},
           {"1:sharp,20,1,1,400,300", "Number 1"},
           {"1:" + repeated(good, depth::most_strokes + 1), "over 20000 strokes"},
           {"1:sharp,20,1,1" + repeated(",0.5,0.5", 1'100'000), "over 8 MB"},
           {"1:sharp,1,1,1" + repeated(",0,0,1,1", 10'000), "cross the picture"},
           {"1:" + repeated("blur,1000,1,1,0.5,0.5;", 2001), "cover it"}}) {
    const Warnings warnings;
    const Graph graph = graph_of(text);
    EXPECT_EQ(largest_difference(graph.render_in_pieces({300, 300}), photo), 0);
    EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr(cause)));
    char* kept = nullptr;
    gegl_node_get(graph.node(), "strokes", &kept, nullptr);
    EXPECT_TRUE(take_string(kept) == text);
  }
}

TEST_F(Strokes, AsManyAsTheLimitAreAllPainted) {
  const Picture result = brushed("1:" + repeated("blur,10,1,0,0.1,0.1;", depth::most_strokes - 1) +
                                 "sharp,100,1,0,0.7,0.5");
  EXPECT_TRUE(is_sharp(result, {340, 190, 20, 20}));
}

}  // namespace
}  // namespace bokeh::test
