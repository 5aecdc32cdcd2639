// The script procedures, in the real gimp-console.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>

#include "tests/gimp/session.h"
#include "tests/ui/scenes.h"

namespace bokeh {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr Size size{200, 150};
constexpr const char* blur_layer = R"((plug-in-bokeh-blur 1 image layer 12.5 6 5 ""))";
constexpr const char* blur_command = "bokeh:blur radius=12.5 components=6 highlight-gain=5";

Pixel fading_night(int x, int y) {
  Pixel pixel = night(x, y);
  pixel[alpha] = y < 70 ? 1 : 0.2F + static_cast<float>(x) / 400;
  return pixel;
}

Pixel grey(float level) {
  return {level, level, level, 1};
}

// Every load and export starts a plug-in, which takes GEGL most of a second, so tests make few.
class Script : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    gimp = std::make_unique<Session>();
    gimp->open(painted(size, "R'G'B' u8", night));
    gimp->run("(define photo image)");
  }
  static void TearDownTestSuite() { gimp.reset(); }
  void SetUp() override { work_on_copy_of("photo"); }

  static void work_on_copy_of(const std::string& image) {
    gimp->run("(define image (car (gimp-image-duplicate " + image +
              "))) (define layer (car (gimp-image-get-active-layer image)))");
  }

  static void expect_same_as_gegl(const std::string& script, const Buffer& before,
                                  const std::string& command, const Buffer& aux = nullptr) {
    gimp->run(script);
    const Buffer after = gimp->fetch();
    EXPECT_LE(levels_apart(after, by_gegl(before, command, aux)), 1);
    EXPECT_GT(levels_apart(after, before), 20);
  }

  static inline std::unique_ptr<Session> gimp;
  const Buffer photo = painted(size, "R'G'B' u8", night);
};

TEST_F(Script, GivesTheOperationsPixels) {
  expect_same_as_gegl(blur_layer, photo, blur_command);
}

TEST_F(Script, TakesOptions) {
  expect_same_as_gegl(
      R"((plug-in-bokeh-blur 1 image layer 15 5 6 "aperture=blades profile='0:0.2 1:1' edges=wrap"))",
      photo, "bokeh:blur radius=15 highlight-gain=6 aperture=blades profile=0:0.2;1:1 edges=wrap");
}

TEST_F(Script, WorksOnRgbAndGreyAtEveryDepth) {
  gimp->open(painted(size, "R'G'B'A u16", fading_night));
  gimp->run("(define translucent image)");
  for (const auto& [precision, is_grey] : {std::pair{"U8-LINEAR", false},
                                           {"U8-GAMMA", true},
                                           {"U16-LINEAR", true},
                                           {"U32-GAMMA", false},
                                           {"HALF-GAMMA", true},
                                           {"FLOAT-LINEAR", false}}) {
    SCOPED_TRACE(precision);
    work_on_copy_of("translucent");
    gimp->run(is_grey ? "(gimp-image-convert-grayscale image)" : "");
    gimp->run(std::string("(gimp-image-convert-precision image PRECISION-") + precision + ")");
    expect_same_as_gegl(blur_layer, gimp->fetch(), blur_command);
  }
}

// With a gamma of 1, the stored numbers themselves are averaged.
TEST_F(Script, BlursInTheLinearLightOfTheImagesProfile) {
  const Babl* linear = babl_trc("linear");
  const Babl* wide = babl_space_from_chromaticities(
      nullptr, 0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046, linear, linear, linear, {});
  const Buffer stripes = make_buffer({0, 0, 64, 64}, babl_format_with_space("R'G'B' u8", wide));
  Picture picture(extent_of(stripes));
  for_pixels(picture.area(), [&](int x, int y) { picture.at(x, y) = grey(x % 2 == 0 ? 0 : 1); });
  write_picture(picture, stripes);
  gimp->open(stripes);
  gimp->run(R"((plug-in-bokeh-blur 1 image layer 20 5 0 ""))");
  EXPECT_NEAR(gimp->number("(aref (cadr (gimp-drawable-get-pixel layer 32 32)) 1)"), 127.5, 2);
}

TEST_F(Script, WorksOnMasksAndChannels) {
  gimp->run(
      "(gimp-image-convert-precision image PRECISION-U16-GAMMA)"
      "(define mask (car (gimp-layer-create-mask layer ADD-MASK-COPY)))"
      "(gimp-layer-add-mask layer mask)"
      "(define channel (car (gimp-channel-new-from-component image CHANNEL-RED \"red\")))"
      "(gimp-image-insert-channel image channel 0 0)");
  for (const std::string drawable : {"mask", "channel"}) {
    gimp->run("(define layer " + drawable + ")");
    expect_same_as_gegl(blur_layer, gimp->fetch(), blur_command);
  }
}

// A red subject on blue, on a layer that is moved partly off the canvas, with all else selected.
Buffer open_portrait(Session& gimp) {
  Buffer portrait = painted(size, "R'G'B' u8", [](int x, int y) {
    return contains({80, 50, 40, 50}, {x, y, 1, 1}) ? Pixel{1, 0, 0, 1} : Pixel{0, 0, 0.2F, 1};
  });
  gimp.open(portrait);
  gimp.run(
      "(gimp-layer-set-offsets layer -13 7)"
      "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 67 57 40 50)"
      "(gimp-selection-invert image)");
  return portrait;
}

TEST_F(Script, LeavesNoHaloAroundAnUnselectedSubject) {
  const Buffer before = open_portrait(*gimp);
  gimp->run(blur_layer);
  EXPECT_EQ(levels_apart(gimp->fetch(), before), 0);
}

TEST_F(Script, LetsUnselectedPixelsInWhenAskedTo) {
  const Buffer before = open_portrait(*gimp);
  gimp->run(R"((plug-in-bokeh-blur 1 image layer 12.5 6 5 "exclude-unselected=false"))");
  const Buffer after = gimp->fetch();
  EXPECT_LE(levels_apart(after, by_gegl(before, blur_command), {20, 0, 60, 140}), 1);
  EXPECT_EQ(levels_apart(after, before, {80, 50, 40, 50}), 0);
}

TEST_F(Script, BlendsByAPartialSelection) {
  gimp->open(painted(size, "R'G'B' u16", night));
  gimp->run(
      "(define half (car (gimp-channel-new image 200 150 \"half\" 100 '(0 0 0))))"
      "(gimp-image-insert-channel image half 0 0) (gimp-drawable-fill half FILL-WHITE)"
      "(gimp-drawable-levels half HISTOGRAM-VALUE 0 1 TRUE 1 0 0.7 TRUE)"
      "(gimp-image-select-item image CHANNEL-OP-REPLACE half)");
  const float share =
      static_cast<float>(gimp->number("(car (gimp-selection-value image 9 9))")) / 255;
  ASSERT_NEAR(share, 0.5, 0.3);
  const Buffer before = gimp->fetch();
  const Picture sharp = read_picture(before, extent_of(before));
  const Picture soft =
      read_picture(by_gegl(before, "bokeh:blur highlight-gain=0"), extent_of(before));
  gimp->run(R"((plug-in-bokeh-blur 1 image layer 20 5 0 ""))");
  EXPECT_LE(levels_apart(gimp->fetch(), painted(size, "RGBA float",
                                                [&](int x, int y) {
                                                  return mix(sharp.at(x, y), soft.at(x, y), share);
                                                })),
            1);
}

TEST_F(Script, GrowsTheLayerWhereTheExtentIsNotClipped) {
  gimp->run("(gimp-layer-add-alpha layer)");
  const Buffer expected = by_gegl(gimp->fetch(), "bokeh:blur radius=10 clip-extent=false");
  gimp->run(R"((plug-in-bokeh-blur 1 image layer 10 5 4 "clip-extent=false"))");
  EXPECT_LT(extent_of(expected).x, -9);
  EXPECT_EQ(gimp->number("(car (gimp-drawable-offsets layer))"), extent_of(expected).x);
  gimp->run("(gimp-layer-resize-to-image-size layer)");
  EXPECT_LE(levels_apart(gimp->fetch(), expected, {0, 0, size.width, size.height}), 1);
}

TEST_F(Script, ALayerThatIsLinkedToALockedOneKeepsItsPlace) {
  gimp->run("(gimp-layer-add-alpha layer)");
  const Buffer expected = by_gegl(gimp->fetch(), "bokeh:blur radius=10 clip-extent=false");
  gimp->run(
      "(define other (car (gimp-layer-copy layer TRUE))) (gimp-image-insert-layer image other 0 1)"
      "(gimp-item-set-linked other TRUE) (gimp-item-set-linked layer TRUE)"
      "(gimp-item-set-lock-position other TRUE)");
  gimp->run(R"((plug-in-bokeh-blur 1 image layer 10 5 4 "clip-extent=false"))");
  EXPECT_EQ(gimp->number("(car (gimp-drawable-offsets layer))"), 0);
  EXPECT_LE(levels_apart(gimp->fetch(), expected, {0, 0, size.width, size.height}), 1);
}

TEST_F(Script, RefusesTheMaskOfALockedLayer) {
  gimp->run(
      "(define mask (car (gimp-layer-create-mask layer ADD-MASK-COPY)))"
      "(gimp-layer-add-mask layer mask) (gimp-item-set-lock-content layer TRUE)");
  EXPECT_THAT(gimp->attempt(R"((plug-in-bokeh-blur 1 image mask 10 5 4 ""))"), HasSubstr("locked"));
}

TEST_F(Script, NamesABadArgumentInACallingError) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {R"(-1 5 4 "")", "radius"},
      {R"(9 13 4 "")", "components"},
      {R"(9 5 11 "")", "highlight-gain"},
      {R"(9 5 4 "rim=7")", "rim"},
      {R"(9 5 4 "sparkle=1")", "sparkle"},
      {R"(9 5 4 "profile=wavy")", "profile"},
      {R"(9 5 4 "aperture=file aperture-file=/no/heart.png")", "heart.png"}};
  for (const auto& [arguments, name] : cases) {
    EXPECT_THAT(gimp->attempt(std::string("(plug-in-bokeh-blur 1 image layer ") + arguments + ")"),
                testing::ContainsRegex(std::string("invalid input arguments: .*") + name));
  }
  EXPECT_EQ(levels_apart(gimp->fetch(), photo), 0);
}

TEST_F(Script, RefusesLockedAndIndexedLayers) {
  gimp->run("(gimp-item-set-lock-content layer TRUE)");
  EXPECT_THAT(gimp->attempt(blur_layer), HasSubstr("locked"));
  SetUp();
  gimp->run(R"((gimp-image-convert-indexed image 0 0 8 0 0 ""))");
  EXPECT_THAT(gimp->attempt(blur_layer), HasSubstr("Indexed"));
}

TEST_F(Script, RepeatsTheSavedSettings) {
  const std::filesystem::path file = gimp->settings_file("plug-in-bokeh-blur");
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file) << write_saved(settings_with("radius=7 hole=0.5"));
  expect_same_as_gegl(R"((plug-in-bokeh-blur RUN-WITH-LAST-VALS image layer 0 1 0 ""))", photo,
                      "bokeh:blur radius=7 hole=0.5");
}

TEST_F(Script, ADamagedSettingsFileGivesTheDefaultsAndAMessage) {
  const std::filesystem::path file = gimp->settings_file("plug-in-bokeh-blur");
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file) << write_saved(settings_with("radius=7")) << "hole=\xff\x01\n";
  EXPECT_THAT(gimp->attempt(R"((plug-in-bokeh-blur RUN-WITH-LAST-VALS image layer 0 1 0 ""))"),
              AllOf(HasSubstr("damaged"), HasSubstr(file.string())));
  EXPECT_LE(levels_apart(gimp->fetch(), by_gegl(photo, "bokeh:blur")), 1);
}

TEST_F(Script, TiltShiftGivesTheOperationsPixels) {
  expect_same_as_gegl(R"((plug-in-bokeh-tilt-shift 1 image layer 10 5 4 "angle=30 y=0.4"))", photo,
                      "bokeh:tilt-shift radius=10 angle=30 y=0.4");
}

Pixel ramp(int x, int /*y*/) {
  return grey(std::clamp(static_cast<float>(x - 40) / 120, 0.0F, 1.0F));
}

TEST_F(Script, ADepthLayerLinesUpByItsOffsets) {
  gimp->add_layer("depth",
                  painted({300, 200}, "R'G'B' u8", [](int x, int y) { return ramp(x - 30, y); }));
  gimp->run("(gimp-layer-set-offsets layer 11 5) (gimp-layer-set-offsets depth -19 -20)");
  expect_same_as_gegl(R"((plug-in-bokeh-depth-of-field 1 image layer depth 10 5 4 "focus=0.5"))",
                      photo, "bokeh:depth-of-field radius=10 focus=0.5",
                      painted(size, "R'G'B' u8", ramp));
}

TEST_F(Script, ADepthLayerMeansTheSameInALinearImage) {
  const Buffer map = painted(size, "R'G'B' u8", ramp);
  gimp->add_layer("depth", map);
  gimp->run("(gimp-image-convert-precision image PRECISION-FLOAT-LINEAR)");
  gimp->run(R"((plug-in-bokeh-depth-of-field 1 image layer depth 10 5 0 "focus=0.5"))");
  const Buffer expected =
      by_gegl(photo, "bokeh:depth-of-field radius=10 highlight-gain=0 focus=0.5", map);
  EXPECT_LE(levels_apart(expected, gimp->fetch()), 1);
}

TEST_F(Script, ThePortraitGivesTheOperationsPixels) {
  const std::string options =
      "focus-on-subject=false "
      "stored-depth=1:iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVQIHWNk+"
      "A8AAQUBAUNZpE0AAAAASUVORK5CYII=";
  expect_same_as_gegl("(plug-in-bokeh-portrait 1 image layer 80 5 4 \"" + options + "\")", photo,
                      "bokeh:portrait radius=80 " + options);
}

TEST_F(Script, ThePortraitSaysThatThereIsNoModel) {
  EXPECT_THAT(gimp->attempt(R"((plug-in-bokeh-portrait 1 image layer 14 5 4 ""))"),
              HasSubstr("no depth model"));
}

TEST_F(Script, RepeatNeverTakesTheMapOfAnotherImage) {
  gimp->open(painted(size, "Y' u8", ramp));
  SetUp();
  EXPECT_THAT(
      gimp->attempt(
          R"((plug-in-bokeh-depth-of-field RUN-WITH-LAST-VALS image layer layer 0 1 0 ""))"),
      HasSubstr("no depth model"));
}

TEST_F(Script, RepeatFindsAMapThatIsALayerGroup) {
  const Buffer map = painted(size, "R'G'B' u8", ramp);
  gimp->add_layer("depth", map);
  gimp->run(
      "(define group (car (gimp-layer-group-new image))) (gimp-image-insert-layer image group 0 0)"
      "(gimp-image-reorder-item image depth group 0) (gimp-layer-set-mode depth LAYER-MODE-SCREEN)"
      "(define link (string-append (number->string (car (gimp-item-get-tattoo group))) \" 0\"))"
      "(gimp-item-attach-parasite layer (list \"bokeh-depth-map\" 1 link))");
  expect_same_as_gegl(
      R"((plug-in-bokeh-depth-of-field RUN-WITH-LAST-VALS image layer layer 0 1 0 ""))", photo,
      "bokeh:depth-of-field", map);
}

TEST_F(Script, ADepthMapFromAnotherImageIsStretched) {
  const Buffer map = painted({160, 20}, "Y' u8", ramp);
  gimp->open(map);
  gimp->run("(define depth layer)");
  SetUp();
  expect_same_as_gegl(R"((plug-in-bokeh-depth-of-field 1 image layer depth 10 5 4 ""))", photo,
                      "bokeh:depth-of-field radius=10", map);
}

TEST_F(Script, ASavedSelectionIsPortraitMode) {
  const Buffer before = open_portrait(*gimp);
  gimp->run(
      "(gimp-selection-invert image) (define depth (car (gimp-selection-save image)))"
      "(gimp-selection-none image)");
  gimp->run(R"((plug-in-bokeh-depth-of-field 1 image layer depth 15 5 4 ""))");
  EXPECT_LE(levels_apart(gimp->fetch(), before), 1);
}

TEST(Translations, LoadFromTheUsersOwnFolder) {
  Session gimp;
  const std::filesystem::path folder = gimp.home() / "locale/de/LC_MESSAGES";
  std::filesystem::create_directories(folder);
  std::filesystem::copy(std::filesystem::path(g_getenv("BOKEH_BUILD_DIR")) / "po/de/LC_MESSAGES",
                        folder);
  Child({"localedef", "-i", "de_DE", "-f", "UTF-8", gimp.home() / "de_DE.UTF-8"}, {}).wait();
  gimp.restart({"LOCPATH=" + gimp.home().string(), "LC_ALL=de_DE.UTF-8"});
  gimp.open(painted(size, "R'G'B' u8", night));
  // The first message is the plug-in's and the second the operation's. 0.5 is still a number.
  EXPECT_THAT(gimp.attempt(R"((plug-in-bokeh-blur 1 image layer 9 5 4 "hole=0.5 sparkle=1"))"),
              HasSubstr("keine Option"));
  EXPECT_THAT(gimp.attempt(R"((plug-in-bokeh-blur 1 image layer 9 5 4 "hole=0.5 profile=0:0"))"),
              HasSubstr("kein Licht"));
}

}  // namespace
}  // namespace bokeh
