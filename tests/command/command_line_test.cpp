// The flags of the bokeh command: their pixels, their spellings, and what is said of wrong ones.
#include <span>

#include "tests/command/command.h"

namespace bokeh::test {
namespace {

class CommandLine : public WithCommand {
 protected:
  static void expect_pixels_of(const char* operation, const Properties& properties,
                               const std::string& arguments) {
    bokeh(arguments + " fine.png -o out.png");
    Graph graph(operation, properties);
    graph.input(picture_in("fine.png"));
    if (arguments.starts_with("depth-of-field")) {
      graph.map(load("mask.png").get());
    }
    const Picture expected = graph.render();
    EXPECT_GT(largest_difference_in_levels(expected.crop(frame), picture_in("fine.png")), 30);
    EXPECT_LT(largest_difference_in_levels(picture_in("out.png"), expected), 0.05) << arguments;
  }

  static void expect_refusal(const std::string& arguments, const std::string& cause) {
    EXPECT_THAT(outcome(arguments), AllOf(HasSubstr(cause), EndsWith("status 2\n"))) << arguments;
    EXPECT_THAT(files_in("."), ElementsAre("fine.png", "mask.png", "photo.png"));
  }
};

TEST_F(CommandLine, FlagsGiveTheOperationsPixels) {
  expect_pixels_of("bokeh:blur", {}, "blur");
  expect_pixels_of("bokeh:blur", {"radius=7.5", "aperture=blades", "blades=5", "rim=-0.5"},
                   "blur --radius 7,5 --aperture Blades --blades=5 --rim -0.5");
  expect_pixels_of("bokeh:tilt-shift", {"radius=9", "y=0.7", "relative-radius=false"},
                   "tilt-shift --radius=9 --y .7 --relative_radius no");
  expect_pixels_of("bokeh:depth-of-field", {"radius=9", "invert-depth=true"},
                   "depth-of-field --depth mask.png --radius 9 --invert-depth");
}

TEST_F(CommandLine, ACamerasFlagImpliesTheCamera) {
  expect_pixels_of("bokeh:depth-of-field", {"blur-by=camera", "f-number=0.7", "focal-length=135"},
                   "depth-of-field --depth mask.png --f-number f/0,7 --focal-length 135");
  expect_pixels_of(
      "bokeh:depth-of-field", {},
      "depth-of-field --depth mask.png --preset 85mm --radius 20 --highlights weight --grain 0");
}

TEST_F(CommandLine, APresetIsTheStartAndFlagsChangeIt) {
  const Properties lights{"relative-radius=true", "radius=25",    "highlight-gain=6", "rim=0.1",
                          "highlights=recover",   "components=3", "grain=1"};
  expect_pixels_of("bokeh:blur", lights, "blur --components 3 --preset 'city LIGHTS'");
}

TEST_F(CommandLine, PresetsAreReadAsEditorsSaveThem) {
  const Properties mine{"relative-radius=true", "radius=100.5", "lens=mirror", "highlights=recover",
                        "grain=1"};
  shell(R"(mkdir -p config/bokeh-blur/presets
    printf '\xef\xbb\xbfRadius = 100,5\r\nLENS=Mirror\r\n' >'config/bokeh-blur/presets/Mein Öl.TXT'
    printf 'radius=100.5\rlens=mirror' | iconv -t UTF-16 >notepad.txt; echo radius=wide >bad.txt)");
  expect_pixels_of("bokeh:blur", mine, "blur --preset 'mein öl'");
  expect_pixels_of("bokeh:blur", mine, "blur --preset notepad.txt");
  EXPECT_THAT(
      outcome("blur photo.png -o x.png --preset bad.txt"),
      AllOf(HasSubstr("bad.txt"), HasSubstr("radius must be a number"), EndsWith("status 2\n")));
}

TEST_F(CommandLine, AWrongLineIsNamedAndWritesNothing) {
  expect_refusal("", "Usage");
  expect_refusal("potrait photo.png -o x/", "Did you mean \"portrait\"?");
  expect_refusal("blur photo.png -o x/ --radious 3", "Did you mean \"--radius\"?");
  expect_refusal("blur photo.png -o x/ radius=3", "Did you mean \"--radius\"?");
  expect_refusal("blur photo.png -o x/ --depth mask.png", "no flag \"--depth\"");
  expect_refusal("blur photo.png --radius -o x/", "--radius needs a value");
  expect_refusal("blur photo.png -o x/ --radius 2001", "from 0 to 2000");
  expect_refusal("blur photo.png -o x/ --lens leica", "one of custom, smooth");
  expect_refusal("blur photo.png -o x/ --profile 'a b'", "profile");
  expect_refusal("blur photo.png -o x/ --quality 0", "from 1 to 100");
  expect_refusal("blur photo.png -o x/ --format heic", "one of jpeg, png");
  expect_refusal("blur photo.png -o x/ --preset dreamy", "\"85 mm\"");
  expect_refusal("blur photo.png", "-o");
  expect_refusal("blur -o x/", "Name the photos");
  expect_refusal("blur photo.png -o x.heic", "no extension of a format");
  expect_refusal("blur photo.png -o x.png --format jpeg", "no name for the format jpeg");
  expect_refusal("blur photo.png mask.png -o x.png", "Name a folder");
  expect_refusal("portrait photo.png -o x/ --depth gone.png", "\"gone.png\" does not exist");
}

TEST_F(CommandLine, AFlagThatDoesNothingIsPointedOut) {
  EXPECT_THAT(
      outcome("blur photo.png -o x.png --blades 7"),
      AllOf(HasSubstr("--blades does nothing without --aperture=blades"), EndsWith("status 0\n")));
}

TEST_F(CommandLine, EveryPropertyIsInTheHelpAndTheCompletion) {
  for (const std::string name : {"blur", "depth-of-field", "portrait", "tilt-shift"}) {
    const std::string help = shell("bokeh " + name + " --help");
    const std::string completed = shell("bokeh --complete " + name + " --");
    guint count = 0;
    const OwnedMemory<GParamSpec*> specs(
        gegl_operation_list_properties(("bokeh:" + name).c_str(), &count));
    ASSERT_GT(count, 20U);
    for (const GParamSpec* spec : std::span(specs.get(), count)) {
      if (const std::string flag = spec->name; flag != "error" && flag != "more-options") {
        EXPECT_THAT(help, testing::ContainsRegex("\n  --(.no-.)?" + flag + "[ \n]"));
        EXPECT_THAT(completed, HasSubstr("--" + flag + '\n'));
      }
    }
  }
}

TEST_F(CommandLine, BashCompletesCommandsChoicesAndPresets) {
  const auto completed = [](const std::string& words) {
    return shell(
        "source $BOKEH_SOURCE_DIR/ui/bokeh/completion/bokeh.bash; COMP_WORDS=(bokeh " + words +
        R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _bokeh bokeh; printf '%s|' "${COMPREPLY[@]}")");
  };
  EXPECT_EQ(completed("dep"), "depth-of-field|depth|");
  EXPECT_EQ(completed("blur --lens s"), "smooth|soap-bubble|six-blades|swirl|");
  EXPECT_EQ(completed("portrait --preset 8"), "85\\ mm|");
  EXPECT_EQ(completed("portrait pho"), "|");
}

TEST_F(CommandLine, ItFindsTheModuleWhereGeglDoesNot) {
  shell(
      "ln -s $BOKEH_BUILD_DIR/ui/bokeh/bokeh linked; "
      "GEGL_PATH=$(pkg-config --variable=pluginsdir gegl-0.4) ./linked blur photo.png -o out.png");
  EXPECT_GT(levels_apart("photo.png", "out.png"), 30);
}

}  // namespace
}  // namespace bokeh::test
