// The dialog, in the real GIMP 2.10 on a virtual screen. The picture is small, so its preview is
// 1:1.
#include <gtest/gtest.h>

#include <fstream>

#include "glue/buffer_host.h"
#include "sources/model/depth_model.h"
#include "sources/stored/stored_depth.h"
#include "tests/gimp/desktop.h"
#include "tests/sources/tiny_models.h"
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

  static void open(const std::string& call, const std::string& title) {
    gimp->start("(plug-in-bokeh-" + call + R"( 0 1 0 ""))");
    desktop->switch_to("^Bokeh " + title + "$");
  }
  static void open_blur() { open("blur RUN-INTERACTIVE image layer", "Blur"); }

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
  open("depth-of-field RUN-INTERACTIVE image layer layer", "Depth of Field");
  const Rect preview = desktop->wait_for(
      "near focus", by_gegl(photo, "bokeh:depth-of-field highlights=recover", map));
  desktop->press({"alt+g"});  // The guides would cover some pixels.
  desktop->click(preview.x + size.width / 6, preview.y + size.height / 2);
  desktop->wait_for("far focus", focused_far);
  desktop->press({"alt+o"});
  gimp->finish();
  EXPECT_LE(levels_apart(gimp->fetch(), focused_far), 1);

  // The point belongs to that image.
  gimp->open(photo);
  gimp->add_layer("depth", map);
  open("depth-of-field RUN-INTERACTIVE image layer layer", "Depth of Field");
  desktop->wait_for("near focus", by_gegl(photo, "bokeh:depth-of-field highlights=recover", map));
  desktop->press({"Escape"});
  gimp->finish();
}

TEST_F(Dialog, StaysOpenForALensThatCannotBeUsed) {
  const std::filesystem::path file = gimp->settings_file("plug-in-bokeh-blur");
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file) << "# Bokeh Blur settings\nprofile=wavy\n";
  open_blur();
  desktop->wait_for("the photo", photo);
  desktop->press({"alt+o", "alt+r"});
  desktop->wait_for("the default blur", by_gegl(photo, "bokeh:blur highlights=recover"));
  desktop->press({"Escape"});
  gimp->finish();
}

TEST_F(Dialog, DraggingALineWidensTheBand) {
  open("tilt-shift RUN-INTERACTIVE image layer", "Tilt-Shift");
  desktop->press({"alt+g"});
  const Rect preview =
      desktop->wait_for("the band", by_gegl(photo, "bokeh:tilt-shift highlights=recover"));
  desktop->press({"alt+g"});
  desktop->drag(preview.x + 20, preview.y + 64, preview.x + 20, preview.y + 40);
  desktop->press({"alt+g"});
  const Buffer wider = by_gegl(photo, "bokeh:tilt-shift highlights=recover size=0.5");
  desktop->wait_for("the wider band", wider);
  desktop->press({"alt+o"});
  gimp->finish();
  EXPECT_LE(levels_apart(gimp->fetch(), wider), 1);
}

constexpr Rect subject{80, 40, 70, 120};
constexpr const char* select_subject =
    "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 80 40 70 120)";

void expect_sharp_subject(const Buffer& after, const Buffer& photo) {
  EXPECT_LE(levels_apart(after, photo, grow(subject, {-8, -8})), 1);
  EXPECT_GT(levels_apart(after, photo, {0, 0, subject.x, size.height}), 50);
}

TEST_F(Dialog, AfterSaveToChannelItIsThePhotoThatIsBlurred) {
  gimp->run(select_subject);
  gimp->run("(define channel (car (gimp-selection-save image)))");
  open("depth-of-field RUN-INTERACTIVE image channel channel", "Depth of Field");
  desktop->press({"alt+o"});
  gimp->finish();
  expect_sharp_subject(gimp->fetch(), photo);
  EXPECT_EQ(gimp->number("(aref (cadr (gimp-drawable-get-pixel channel 79 90)) 0)"), 0);
}

TEST_F(Dialog, ThePortraitKeepsTheSubjectSharpWhicheverSideIsSelected) {
  for (const std::string invert : {"", "(gimp-selection-invert image)"}) {
    gimp->open(photo);
    gimp->run(select_subject + invert);
    open("portrait RUN-INTERACTIVE image layer", "Portrait");
    desktop->press({"alt+o"});
    gimp->finish();
    expect_sharp_subject(gimp->fetch(), photo);
    EXPECT_EQ(gimp->number("(car (gimp-selection-value image 100 100))"), invert.empty() ? 255 : 0);
    EXPECT_EQ(gimp->number("(car (gimp-image-get-channels image))"), 0);
  }
}

// The keys take the Sharp brush, make it twice as large, and take a second stroke back.
TEST_F(Dialog, ABrushedStrokeShowsInThePreviewAndBelongsToThatPhoto) {
  const Buffer map = painted(size, "R'G'B' u8", [](int x, int /*y*/) {
    return x < size.width / 2 ? Pixel{0, 0, 0, 1} : Pixel{1, 1, 1, 1};
  });
  const Plane disparity = Plane::dense({0, 0, size.width, size.height});
  for_pixels(disparity.area(),
             [&](int x, int y) { *disparity.at(x, y) = x < size.width / 2 ? 0 : 1; });
  const auto portrait = [&](const std::string& strokes) {
    return by_gegl(photo, "bokeh:portrait focus-on-subject=false stored-depth=" +
                              write_stored_depth(disparity) + strokes);
  };
  const auto open_on_map = [&] {
    gimp->add_layer("depth", map);
    open("portrait RUN-INTERACTIVE image layer", "Portrait");
    return desktop->wait_for("the plain portrait", portrait(""));
  };
  const Buffer brushed = portrait(" strokes=1:sharp,37.5,1,1,0.125,0.2,0.25,0.2");
  ASSERT_GT(levels_apart(brushed, portrait("")), 50);
  const Rect preview = open_on_map();
  desktop->press({"alt+s", "braceright"});
  desktop->drag(preview.x + 30, preview.y + 32, preview.x + 60, preview.y + 32);
  desktop->click(preview.x + 40, preview.y + 113);
  desktop->press({"ctrl+z", "Escape"});
  desktop->wait_for("the stroke", brushed);
  desktop->press({"alt+o"});
  gimp->finish();
  EXPECT_LE(levels_apart(gimp->fetch(), brushed), 1);

  gimp->open(photo);
  open_on_map();
  desktop->press({"Escape"});
  gimp->finish();
}

TEST_F(Dialog, TheButtonGetsTheModelAndThePreviewThenUsesIt) {
  test::skip_without_runtime();
  if (IsSkipped()) {
    return;
  }
  // The dialog looks here first. This stands in for the hub, and the real command installs the
  // file.
  const std::filesystem::path command = gimp->home() / "gimp-bokeh/bokeh-model";
  const std::string model = test::TinyModel().mean().save(gimp->home() / "tiny.onnx");
  std::filesystem::create_directories(command.parent_path());
  std::ofstream(command)
      << "#!/bin/sh\necho '50 MB of 99 MB'\n"
         "exec \"$BOKEH_BUILD_DIR/ui/model/bokeh-model\" add \"$HOME/tiny.onnx\"\n";
  std::filesystem::permissions(command, std::filesystem::perms::owner_all);

  open("portrait RUN-INTERACTIVE image layer", "Portrait");
  desktop->wait_for("the photo", photo);
  desktop->press({"alt+l"});
  // The dialog stores the estimate, which rounds it to 16 bits.
  const Plane estimate =
      DepthModel(model, 1).estimate(host_for(photo.get()), photo_in(photo.get()));
  desktop->wait_for("the estimate",
                    by_gegl(photo, "bokeh:portrait stored-depth=" + write_stored_depth(estimate)));
  desktop->press({"alt+o"});
  gimp->finish();
  EXPECT_GT(levels_apart(gimp->fetch(), photo), 50);
  std::filesystem::remove_all(command.parent_path());
}

}  // namespace
}  // namespace bokeh
