// Where the bokeh command takes the depth from.
#include "tests/command/command.h"
#include "tests/sources/phone_files.h"

namespace bokeh::test {
namespace {

class CommandDepth : public WithCommand {
 protected:
  static void expect_sharp_subject(const std::string& result,
                                   const std::string& photo = "photo.png") {
    const auto levels_over = [&](Rect area) {
      return largest_difference_in_levels(picture_in(result).crop(area),
                                          picture_in(photo).crop(area));
    };
    EXPECT_LT(levels_over(grow(subject, {-6, -6})), 1.1) << result;
    EXPECT_GT(levels_over({0, 0, 24, 64}), 30) << result;
  }

  // One number for the subject and one for the backdrop, as a depth model's script saves them.
  static void write_pfm(const std::string& path, float near, float far) {
    std::string file = "Pf\n96 64\n-1.0\n";
    for_each_pixel(frame, [&](int x, int y) {
      const float number = contains(subject, {x, frame.height - 1 - y, 1, 1}) ? near : far;
      file.append(reinterpret_cast<const char*>(&number), sizeof number);
    });
    write_file(path, file);
  }

  static void write_phones_photo(const std::string& path) {
    const std::string depth =
        R"(xmlns:GDepth="http://ns.google.com/photos/1.0/depthmap/" )"
        R"(GDepth:Format="RangeInverse" GDepth:Near="1" GDepth:Far="9" GDepth:Data=")";
    shell("convert mask.png -alpha off -negate far.png");
    write_file(path, with_xmp(jpeg_of(picture_in("photo.png")),
                              xmp_packet(depth + to_base64(read_file("far.png")) + '"')));
  }
};

TEST_F(CommandDepth, AMaskKeepsItsSubjectSharpAndMayBeInverted) {
  bokeh("portrait photo.png -o out.png --depth mask.png --radius 100");
  expect_sharp_subject("out.png");
  shell("convert mask.png -alpha off -negate black.png");
  bokeh("portrait photo.png -o inverted.png --depth black.png --invert-depth --radius 100");
  EXPECT_EQ(read_file("inverted.png"), read_file("out.png"));
}

TEST_F(CommandDepth, APhonesDepthIsUsedAndThenLeftOut) {
  write_phones_photo("phone.jpg");
  bokeh("portrait phone.jpg -o out.png --radius 100");
  expect_sharp_subject("out.png", "phone.jpg");
  bokeh("portrait phone.jpg -o out.jpg");
  EXPECT_THAT(read_file("out.jpg"), Not(HasSubstr("GDepth")));
}

TEST_F(CommandDepth, AMapOfAnyRangeIsNormalised) {
  write_pfm("raw.pfm", 12.5, -3);
  for (const std::string command : {"portrait --radius 100", "depth-of-field --radius 6"}) {
    bokeh(command + " photo.png -o out.png --depth raw.pfm");
    expect_sharp_subject("out.png");
  }
  // One inside 0 to 1 means what it says.
  write_pfm("flat.pfm", 0.5, 0);
  bokeh("depth-of-field photo.png -o out.png --depth flat.pfm --radius 12 --focus 0.5");
  expect_sharp_subject("out.png");
}

TEST_F(CommandDepth, DistancesAreFocusedByTheCamera) {
  write_pfm("metres.pfm", 0.8F, 50);
  bokeh(
      "depth-of-field photo.png -o out.png --depth metres.pfm --depth-kind distance "
      "--subject-distance 0,8");
  expect_sharp_subject("out.png");
  bokeh("portrait photo.png -o out.png --depth metres.pfm --depth-kind distance --radius 100");
  expect_sharp_subject("out.png");
}

TEST_F(CommandDepth, ARendersZCountsAsDistances) {
  const std::optional<std::string> render = shared_file("maps/blender-layers.exr");
  if (!render) {
    GTEST_SKIP() << "The folder of real test images is absent.";
  }
  bokeh("depth-of-field " + *render + " -o out.exr --subject-distance 4.2");
  Graph graph("bokeh:depth-of-field",
              {"depth-kind=distance", "blur-by=camera", "subject-distance=4.2"});
  graph.input(load_photo(*render).pixels.get()).map(load_map(*render).pixels.get());
  EXPECT_LT(largest_difference_in_levels(picture_in("out.exr"), graph.render()), 0.5);
  EXPECT_GT(levels_apart("out.exr", *render), 10);
}

TEST_F(CommandDepth, AFolderOfMapsIsMatchedByName) {
  shell(
      "mkdir in maps; tee in/{a,b,c}.png <photo.png >/dev/null; convert mask.png -alpha off "
      "maps/A.TIF; "
      "cp mask.png maps/b_depth.png");
  write_phones_photo("in/d.jpg");
  EXPECT_THAT(outcome("portrait in -o out --depth maps --radius 100 --format png"),
              AllOf(HasSubstr("c.png: No map in the folder"), EndsWith("status 1\n")));
  ASSERT_THAT(files_in("out"), ElementsAre("a.png", "b.png", "d.png"));
  expect_sharp_subject("out/a.png");
  expect_sharp_subject("out/b.png");
  expect_sharp_subject("out/d.png", "in/d.jpg");
}

TEST_F(CommandDepth, APhotoThatCannotBeBlurredIsNotWritten) {
  for (const auto& [arguments, cause] :
       {std::pair{"portrait", "bokeh-model get"},
        {"portrait --depth fine.png", "colour picture"},
        {"depth-of-field --depth fine.png", "colour picture"},
        {"portrait --stored-depth 1:abc", "damaged"},
        {"portrait --depth mask.png --strokes 1:smudge", "strokes"},
        {"depth --model mask.png", "mask.png"}}) {
    EXPECT_THAT(outcome(std::string(arguments) + " photo.png -o out/"),
                AllOf(HasSubstr("photo.png: "), HasSubstr(cause), EndsWith("status 1\n")));
  }
  EXPECT_THAT(files_in("out"), IsEmpty());
}

TEST_F(CommandDepth, AMapOfAnotherShapeIsWarnedOf) {
  shell("convert mask.png -rotate 90 sideways.png");
  for (const std::string command : {"portrait", "depth-of-field"}) {
    EXPECT_THAT(outcome(command + " photo.png -o out.png --overwrite -q --depth sideways.png"),
                testing::MatchesRegex("bokeh: warning: photo.png: [^\n]*shape[^\n]*\nstatus 0\n"));
  }
}

TEST_F(CommandDepth, TheModelServesTheRestAndItsMapsCanBeWritten) {
  skip_without_runtime();
  if (IsSkipped()) {
    return;
  }
  TinyModel().answer(picture_in("mask.png")).save("model.onnx");
  shell(
      "mkdir in; cp photo.png in/a.png; convert photo.png -flop in/b.jpg; exiftool -q "
      "-overwrite_original -Artist=Me in/b.jpg");
  bokeh("portrait in -o out --model model.onnx --radius 100");
  expect_sharp_subject("out/a.png");
  bokeh("depth in -o maps --model model.onnx");
  EXPECT_EQ(shell("identify -format '%f %z %[colorspace] ' maps/*; exiftool -q -Artist maps"),
            "a.png 16 Gray b.png 16 Gray ");
  EXPECT_LT(levels_apart("maps/b.png", "mask.png"), 0.01);
}

}  // namespace
}  // namespace bokeh::test
