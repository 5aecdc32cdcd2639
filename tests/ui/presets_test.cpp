#include "ui/settings/presets.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "tests/ui/scenes.h"
#include "ui/settings/preset_files.h"

namespace bokeh {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr Size image{6000, 4000};
constexpr const char* of_one_photo =
    " focus=0.3 focus-range=0.8 focus-on-subject=false use-focus-point=true focus-x=0.1 focus-y=0.2"
    " foreground=0 subject-distance=7 strokes=1:blur,9,1,0,0.5,0.5";

Settings portrait(const std::string& options) {
  return settings_with(options, "bokeh:portrait");
}

TEST(Presets, ReplaceTheLookAndKeepThePicturesSettings) {
  for (const Preset& preset : presets()) {
    Settings used =
        settings_with("hole=0.9 kernel=classic edges=wrap size=0.7", "bokeh:tilt-shift");
    Settings fresh = settings_with("edges=wrap size=0.7", "bokeh:tilt-shift");
    apply_look(preset.look(), image, used);
    apply_look(preset.look(), image, fresh);
    EXPECT_EQ(used, fresh) << preset.label;
    EXPECT_EQ(used.choice("edges"), "wrap");
    EXPECT_EQ(used.number("size"), 0.7);
  }
}

TEST(Looks, HoldAtAnySizeAndInEitherUnit) {
  const Settings look = look_of(settings_with("radius=80"), image);
  for (Settings settings : {portrait(""), settings_with("")}) {
    const bool was_relative = settings.toggle("relative-radius");
    apply_look(look, {3000, 2000}, settings);
    EXPECT_NEAR(radius_in_pixels(settings, {3000, 2000}), 40, 1e-9);
    EXPECT_EQ(settings.toggle("relative-radius"), was_relative);
  }
}

TEST(Looks, GiveAnOperationWithoutACameraThatCamerasRadius) {
  Settings even = settings_with("");
  apply_look(portrait("blur-by=camera focal-length=100 f-number=2"), image, even);
  EXPECT_NEAR(even.number("radius"), 100.0 * 100 / (2 * 2 * 2900) / 36 * 6000, 0.01);
}

TEST(Looks, HoldNothingOfOnePhoto) {
  const std::string lens = "blur-by=camera f-number=2.8 focal-length=135 lens=swirl grain=0.5";
  const Settings used = portrait(lens + of_one_photo + " stored-depth=1:AAAA model=/my.onnx");
  EXPECT_EQ(write_look(look_of(used, image)), write_look(portrait(lens)));
  EXPECT_EQ(read_look(write_saved(used)), portrait(lens));

  Settings other = portrait(of_one_photo);
  apply_look(look_of(used, image), image, other);
  EXPECT_EQ(other, portrait(lens + of_one_photo));
}

TEST(Looks, HoldEverySettingOfTheLens) {
  const Settings even("bokeh:blur");
  std::vector<std::string> others;
  for (GParamSpec* spec : even.specs()) {
    if (std::ranges::count(look_names(), std::string_view(spec->name)) == 0) {
      others.emplace_back(spec->name);
    }
  }
  EXPECT_THAT(others, testing::UnorderedElementsAre("highlight-white", "edges", "clip-extent",
                                                    "more-options", exclude_unselected));
}

TEST(Places, DoNotCarryOverToAnotherPhoto) {
  Settings settings = portrait(std::string("radius=30") + of_one_photo);
  take_place_from(portrait(""), settings);
  EXPECT_EQ(settings, portrait("radius=30"));
}

TEST(PresetText, ForgivesWhatEditorsDo) {
  const Settings expected =
      portrait("lens=six-blades f-number=1.4 aperture-file='C:\\My Heart.PNG'");
  EXPECT_EQ(read_look("\xef\xbb\xbf# Mine\r\n\r\nLENS = Six-Blades\r\n F_Number=1,4\r\n"
                      "Aperture-File=C:\\My Heart.PNG"),
            expected);
  EXPECT_EQ(read_look(write_look(expected)), expected);
  EXPECT_EQ(read_look({"\xff\xfer\0i\0m\0=\0001\0", 12}), portrait("rim=1"));
}

class OwnPresets : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(home); }

  const std::filesystem::path home = take_string(g_dir_make_tmp(nullptr, nullptr));
  const std::filesystem::path folder = home / "presets";
  const PresetFiles files{folder};
};

TEST_F(OwnPresets, AreSavedRenamedAndDeleted) {
  EXPECT_THAT(files.names(), ElementsAre());
  files.save("100 mm", portrait("rim=0.5"));
  files.save(" 85 mm at f/1.8 ", portrait("hole=0.5"));
  EXPECT_THAT(files.names(), ElementsAre("85 mm at f/1.8", "100 mm"));
  files.save("100 MM", portrait("rim=0.25"));
  files.rename("100 mm", "Été");
  files.rename("ÉTÉ", "été");
  files.remove("85 MM at F/1.8");
  EXPECT_THAT(files.names(), ElementsAre("été"));
  EXPECT_EQ(files.load("Été"), portrait("rim=0.25"));
}

TEST_F(OwnPresets, StayInTheirFolderWhateverTheyAreCalled) {
  for (const std::string name : {"../up", ".hidden", "a\\b:c*?\"<>|", "50%", "%41", "a.txt"}) {
    files.save(name, portrait(""));
    EXPECT_THAT(files.names(), ElementsAre(name));
    files.remove(name);
  }
  EXPECT_TRUE(std::filesystem::is_empty(folder));
}

TEST_F(OwnPresets, MayBeWrittenByHand) {
  std::filesystem::create_directory(folder);
  std::ofstream(folder / "100% Mine.TXT") << "radius=9";
  std::ofstream(folder / "notes.md") << "no preset";
  EXPECT_THAT(files.names(), ElementsAre("100% Mine"));
  EXPECT_EQ(files.load("100% mine"), portrait("radius=9"));
}

TEST_F(OwnPresets, WhatCannotBeDoneIsNamedAndLosesNothing) {
  files.save("one", portrait("rim=0.1"));
  files.save("two", portrait("rim=0.2"));
  std::ofstream(folder / "bad.txt") << "rim=7\n";
  std::ofstream(folder / "empty.txt") << "";
  const auto says = [](const char* words) { return ThrowsMessage<OptionError>(HasSubstr(words)); };
  EXPECT_THAT([&] { files.rename("one", "TWO"); }, says("already"));
  EXPECT_THAT([&] { files.rename("one", " "); }, says("needs a name"));
  EXPECT_THAT([&] { files.save(std::string(300, 'a'), portrait("")); }, says("too long"));
  EXPECT_THAT([&] { files.load("three"); }, says("no preset \"three\""));
  EXPECT_THAT([&] { files.load("bad"); }, says("\"bad\" cannot be used. rim must be"));
  EXPECT_THAT([&] { files.load("empty"); }, says("no settings"));
  EXPECT_THAT([&] { PresetFiles(folder / "one.txt").save("new", portrait("")); }, says("one.txt"));
  EXPECT_EQ(files.load("one"), portrait("rim=0.1"));
  EXPECT_EQ(files.load("two"), portrait("rim=0.2"));
}

}  // namespace
}  // namespace bokeh
