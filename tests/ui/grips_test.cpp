#include "ui/preview/grips.h"

#include <gtest/gtest.h>

#include "tests/ui/scenes.h"

namespace bokeh {
namespace {

// The centre is at (400, 250). By default the lines are 40 and 180 pixels from it.
constexpr Rect image{100, 50, 600, 400};

Settings dragged(Point from, Point to, const char* options = "") {
  Settings settings = settings_with(options, "bokeh:tilt-shift");
  if (const std::optional<Grip> grip = grip_at(from, settings, image)) {
    drag_grip(*grip, to, image, settings);
  }
  return settings;
}

Settings tilt_shift(const char* options) {
  return settings_with(options, "bokeh:tilt-shift");
}

TEST(Grips, EachChangesOnlyItsOwnSettings) {
  EXPECT_EQ(dragged({403, 248}, {250, 350}), tilt_shift("x=0.25 y=0.75"));
  EXPECT_EQ(dragged({200, 212}, {150, 150}), tilt_shift("size=0.5"));
  EXPECT_EQ(dragged({200, 428}, {150, 330}), tilt_shift("feather=0.1"));
  EXPECT_EQ(dragged({520, 250}, {500, 150}), tilt_shift("angle=45"));
  EXPECT_EQ(dragged({200, 250}, {150, 150}), tilt_shift(""));
}

TEST(Grips, TurnWithTheBand) {
  EXPECT_EQ(dragged({440, 100}, {500, 100}, "angle=90"), tilt_shift("angle=90 size=0.5"));
}

TEST(Grips, TheHandleOfAnEllipseWidensItToo) {
  EXPECT_EQ(dragged({580, 250}, {400, 610}, "shape=ellipse"),
            tilt_shift("shape=ellipse angle=-90 aspect=2"));
}

TEST(Grips, StopAtTheEndsOfTheRanges) {
  EXPECT_EQ(dragged({200, 430}, {200, 250}), tilt_shift("feather=0.01"));
  EXPECT_EQ(dragged({200, 290}, {200, 9000}), tilt_shift("size=2"));
}

TEST(Grips, AFocusPointHasOneOnlyWhileItIsUsed) {
  EXPECT_FALSE(grip_at({400, 250}, settings_with("", "bokeh:portrait"), image));
  EXPECT_FALSE(grip_at({400, 250}, settings_with(""), image));
  EXPECT_EQ(grip_at({400, 250}, settings_with("use-focus-point=true", "bokeh:portrait"), image),
            Grip::centre);
}

}  // namespace
}  // namespace bokeh
