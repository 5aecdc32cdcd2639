#include "ui/preview/brush.h"

#include <gtest/gtest.h>

#include "ui/preview/stroke_patch.h"

namespace bokeh {
namespace {

using depth::StrokeKind;

constexpr Size image{2000, 1000};

void dab(Brush& brush, StrokeKind kind, Place place, bool joins = false) {
  brush.begin({kind}, place, joins);
  EXPECT_TRUE(brush.end(place));
}

TEST(Brush, KeepsOnlyThePointsThatMatterAndTheLast) {
  Brush brush(image, "");
  brush.begin({StrokeKind::blur, 50, 0.5, false}, {0.1, 0.2}, false);
  EXPECT_FALSE(brush.extend({0.101, 0.2}));
  EXPECT_TRUE(brush.extend({0.2, 0.2}));
  EXPECT_TRUE(brush.end({0.201, 0.2}));
  EXPECT_FALSE(brush.extend({0.9, 0.9}));
  EXPECT_EQ(brush.strokes(), "1:blur,50,0.5,0,0.1,0.2,0.2,0.2,0.201,0.2");
}

TEST(Brush, JoinsAStrokeToTheEndOfTheLast) {
  Brush brush(image, "");
  dab(brush, StrokeKind::sharp, {0.1, 0.2}, true);
  dab(brush, StrokeKind::sharp, {0.7, 0.8}, true);
  EXPECT_EQ(brush.strokes(), "1:sharp,20,1,1,0.1,0.2;sharp,20,1,1,0.1,0.2,0.7,0.8");
}

TEST(Brush, UndoesAndRedoesAlsoTheStrokesThatItWasGiven) {
  const std::vector<std::string> steps{
      "", "1:sharp,9,1,0,0.5,0.5", "1:sharp,9,1,0,0.5,0.5;blur,9,1,0,0.3,0.3",
      "1:sharp,9,1,0,0.5,0.5;blur,9,1,0,0.3,0.3;erase,20,1,1,0.1,0.2", ""};
  Brush brush(image, steps[2]);
  dab(brush, StrokeKind::erase, {0.1, 0.2});
  brush.clear();
  for (std::size_t i = steps.size(); i-- > 0; brush.undo()) {
    EXPECT_EQ(brush.strokes(), steps[i]);
    EXPECT_EQ(brush.can_undo(), i > 0);
  }
  for (const std::string& step : steps) {
    EXPECT_EQ(brush.strokes(), step);
    brush.redo();
  }
  EXPECT_FALSE(brush.can_redo());
}

TEST(Brush, ANewStrokeEndsRedoing) {
  Brush brush(image, "1:sharp,9,1,0,0.5,0.5");
  brush.undo();
  dab(brush, StrokeKind::blur, {0.1, 0.2});
  brush.redo();
  EXPECT_EQ(brush.strokes(), "1:blur,20,1,1,0.1,0.2");
}

TEST(Brush, KeepsTextThatCannotBeReadUntilItIsUndone) {
  const std::string bad = "1:sharp,9,1,0,0.5,0.5;smudge";
  Brush brush(image, bad);
  EXPECT_THROW(brush.begin({}, {}, false), std::runtime_error);
  EXPECT_FALSE(brush.extend({0.9, 0.9}));
  EXPECT_EQ(brush.strokes(), bad);
  brush.undo();
  dab(brush, StrokeKind::blur, {0.1, 0.2});
  EXPECT_EQ(depth::read_strokes(brush.strokes()).size(), 2U);
}

TEST(Brush, DropsAStrokeForWhichThereIsNoRoom) {
  const std::string full =
      depth::write_strokes({depth::most_strokes, depth::Stroke{.size = 1, .points = {{}}}});
  Brush brush(image, full);
  brush.begin({}, {}, false);
  EXPECT_FALSE(brush.end({}));
  EXPECT_TRUE(brush.strokes() == full);
}

TEST(ChangedArea, HoldsTheStrokesThatDifferAndNoOthers) {
  const std::string first = "1:sharp,20,1,1,0.1,0.1";
  const std::string second = first + ";blur,20,1,1,0.8,0.8";
  const Rect first_dab{180, 80, 40, 40};
  const Rect second_dab{1580, 780, 40, 40};
  const auto expect_just = [](Rect expected, const std::string& one, const std::string& other) {
    for (const Rect area : {changed_area(one, other, image), changed_area(other, one, image)}) {
      EXPECT_TRUE(contains(area, expected)) << one << " and " << other;
      EXPECT_TRUE(contains(grow(expected, {10, 10}), area)) << one << " and " << other;
    }
  };
  expect_just(first_dab, "", first);
  expect_just(second_dab, first, second);
  expect_just(enclose(first_dab, second_dab), first, first + ",0.8,0.8");
  expect_just(enclose(second_dab, shift(second_dab, 200, 0)), second, second + ",0.9,0.8");
  expect_just(enclose(second_dab, shift(second_dab, 0, 50)), second, second + "5");
  expect_just({}, second, second);
}

}  // namespace
}  // namespace bokeh
