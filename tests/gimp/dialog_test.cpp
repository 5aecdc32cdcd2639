// The dialog, in the real GIMP 2.10 on a virtual screen. The picture is small, so its preview is
// 1:1.
#include <gtest/gtest.h>

#include <fstream>

#include "tests/gimp/desktop.h"
#include "tests/ui/scenes.h"

namespace bokeh {
namespace {

constexpr Size size{240, 160};

class Dialog : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    desktop = std::make_unique<Desktop>();
    gimp = std::make_unique<Session>(desktop->display());
  }
  static void TearDownTestSuite() {
    gimp.reset();
    desktop.reset();
  }
  void SetUp() override {
    std::filesystem::remove_all(gimp->settings_file("").parent_path());
    gimp->open(photo);
  }

  static void open_blur() {
    gimp->start(R"((plug-in-bokeh-blur RUN-INTERACTIVE image layer 0 1 0 ""))");
    desktop->switch_to("^Bokeh Blur$");
  }

  static inline std::unique_ptr<Desktop> desktop;
  static inline std::unique_ptr<Session> gimp;
  const Buffer photo = painted(size, "R'G'B' u8", night);
};

TEST_F(Dialog, PreviewsANewRadiusAndAppliesItAsOneUndoStep) {
  const Buffer blurred = by_gegl(photo, "bokeh:blur highlights=recover radius=33");
  open_blur();
  desktop->wait_for("the default blur", by_gegl(photo, "bokeh:blur highlights=recover"));
  desktop->press({"ctrl+a", "3", "3", "Tab"});
  desktop->wait_for("the new radius", blurred);
  desktop->press({"alt+b"});
  desktop->wait_for("the picture before", photo);
  desktop->press({"alt+o"});
  gimp->finish();
  EXPECT_LE(levels_apart(gimp->fetch(), blurred), 1);

  gimp->run("(gimp-display-new image)");
  desktop->switch_to("240x160.*GIMP$");
  desktop->press({"ctrl+z"});
  wait_until("the undo", [&] { return levels_apart(gimp->fetch(), photo) == 0; });
}

TEST_F(Dialog, CancellingChangesNothing) {
  open_blur();
  desktop->wait_for("the default blur", by_gegl(photo, "bokeh:blur highlights=recover"));
  desktop->press({"Escape"});
  gimp->finish();
  EXPECT_EQ(levels_apart(gimp->fetch(), photo), 0);
  EXPECT_FALSE(std::filesystem::exists(gimp->settings_file("plug-in-bokeh-blur")));
}

TEST_F(Dialog, SettingsSurviveARestartUntilTheyAreReset) {
  open_blur();
  desktop->wait_for("the default blur", by_gegl(photo, "bokeh:blur highlights=recover"));
  desktop->press({"ctrl+a", "7", "alt+o"});
  gimp->finish();
  gimp->restart();
  gimp->open(photo);
  open_blur();
  desktop->wait_for("last time's radius", by_gegl(photo, "bokeh:blur highlights=recover radius=7"));
  desktop->press({"alt+r"});
  desktop->wait_for("the default blur", by_gegl(photo, "bokeh:blur highlights=recover"));
  desktop->press({"Escape"});
  gimp->finish();
}

TEST_F(Dialog, SettingsFromBeforeThereWasAChoiceKeepWeighingTheHighlights) {
  const std::filesystem::path file = gimp->settings_file("plug-in-bokeh-blur");
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file) << "# Bokeh Blur settings\nradius=9\n";
  open_blur();
  desktop->wait_for("the saved blur", by_gegl(photo, "bokeh:blur radius=9"));
  desktop->press({"Escape"});
  gimp->finish();
}

TEST_F(Dialog, AClickOnThePreviewFocusesThere) {
  const Buffer map = painted(size, "R'G'B' u8", [](int x, int /*y*/) {
    return x < size.width / 3 ? Pixel{0, 0, 0, 1} : Pixel{1, 1, 1, 1};
  });
  const Buffer focused_far = by_gegl(photo, "bokeh:depth-of-field highlights=recover focus=0", map);
  gimp->add_layer("depth", map);
  gimp->start(R"((plug-in-bokeh-depth-of-field RUN-INTERACTIVE image layer layer 0 1 0 ""))");
  desktop->switch_to("^Bokeh Depth of Field$");
  const Rect preview = desktop->wait_for(
      "near focus", by_gegl(photo, "bokeh:depth-of-field highlights=recover", map));
  desktop->press({"alt+g"});  // The guides would cover some pixels.
  desktop->click(preview.x + size.width / 6, preview.y + size.height / 2);
  desktop->wait_for("far focus", focused_far);
  desktop->press({"alt+o"});
  gimp->finish();
  EXPECT_LE(levels_apart(gimp->fetch(), focused_far), 1);
}

}  // namespace
}  // namespace bokeh
