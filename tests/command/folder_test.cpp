// The bokeh command on many files: names, failures, and what it must never destroy.
#include "tests/command/command.h"

namespace bokeh::test {
namespace {

using CommandFolder = WithCommand;

TEST_F(CommandFolder, EachResultKeepsItsNameAndFormat) {
  shell(R"(mkdir in; cd in; convert ../photo.png 'a b.JPG'; convert ../photo.png 写真.tif
    convert ../photo.png ./-c.webp; heif-enc -o d.HEIC ../photo.png; cp ../photo.png $'\xe9.png'
    echo >notes.txt; echo >._d.HEIC)");
  bokeh("blur in -o out");
  EXPECT_THAT(files_in("out"), ElementsAre("-c.webp", "a b.JPG", "d.jpg", "写真.tif", "\xe9.png"));
  EXPECT_EQ(shell("identify -format '%m ' out/*"), "WEBP JPEG JPEG TIFF PNG ");
  // A wildcard puts the name with a dash among the flags.
  shell("cd in; bokeh blur *.webp *.tif -o ../deep/er/ --format PNG");
  EXPECT_THAT(files_in("deep/er"), ElementsAre("-c.png", "写真.png"));
}

TEST_F(CommandFolder, WildcardsThatTheShellLeftAreExpanded) {
  shell("mkdir a1 a2; cp photo.png a1/x.PNG; cp photo.png a2/y.png; cp photo.png a2/zz.png");
  bokeh("blur 'a*/?.png' a1/x.PNG -o out/");
  EXPECT_THAT(files_in("out"), ElementsAre("x.PNG", "y.png"));
}

TEST_F(CommandFolder, ABadFileIsNamedAndTheRestGoOn) {
  shell("head -c 300 photo.png >cut.png");
  EXPECT_THAT(outcome("blur photo.png cut.png gone.png mask.png -o out/"),
              testing::MatchesRegex("photo.png -> out/photo.png\n"
                                    "bokeh: cut.png: It cannot be read: it is damaged[^\n]*\n"
                                    "bokeh: gone.png: It cannot be read: it does not exist.\n"
                                    "mask.png -> out/mask.png\n"
                                    "bokeh: 2 of 4 were written.\nstatus 1\n"));
  EXPECT_THAT(files_in("out"), ElementsAre("mask.png", "photo.png"));
}

TEST_F(CommandFolder, AnotherFormatIsNamedAsThatWhateverItsName) {
  shell("convert photo.png HDR:sky.jpg; echo hello >text.png");
  for (const std::string name : {"sky.jpg", "text.png"}) {
    EXPECT_THAT(outcome("blur -o out/ " + name),
                AllOf(HasSubstr("it is no JPEG, HEIC"), EndsWith("status 1\n")));
  }
  EXPECT_THAT(files_in("out"), IsEmpty());
}

TEST_F(CommandFolder, TwoInputsForOneNameAreRefusedBeforehand) {
  shell("convert photo.png PHOTO.jpg");
  EXPECT_THAT(outcome("blur mask.png photo.png PHOTO.jpg -o out/ --format jpeg"),
              AllOf(HasSubstr("\"photo.png\" and \"PHOTO.jpg\""), EndsWith("status 2\n")));
  EXPECT_THAT(files_in("out"), IsEmpty());
}

TEST_F(CommandFolder, AFileIsReplacedOnlyIfAskedFor) {
  shell("mkdir out; echo mine >out/photo.png");
  EXPECT_THAT(outcome("blur photo.png mask.png -o out"),
              AllOf(HasSubstr("--overwrite"), EndsWith("status 1\n")));
  EXPECT_EQ(read_file("out/photo.png"), "mine\n");
  EXPECT_THAT(files_in("out"), ElementsAre("mask.png", "photo.png"));
  bokeh("blur photo.png -o out");
  EXPECT_GT(levels_apart("photo.png", "out/photo.png"), 30);
}

TEST_F(CommandFolder, AnInputIsNeverReplacedByAnyOfItsNames) {
  const std::string before = shell("ln -s . here; ln photo.png same.png; cksum *.png");
  for (const char* output : {".", "here/", "same.png", "mask.png"}) {
    EXPECT_THAT(
        outcome(std::string("portrait photo.png --depth mask.png --overwrite -o ") + output),
        AllOf(HasSubstr("is an input"), EndsWith("status 1\n")));
  }
  EXPECT_EQ(shell("cksum *.png"), before);
}

TEST_F(CommandFolder, AFullDiskLeavesTheOldFileAndNoOther) {
  shell("mkdir out; echo old >out/fine.png");
  EXPECT_THAT(shell("(ulimit -f 2; bokeh blur fine.png -o out --overwrite) || echo status $?"),
              AllOf(HasSubstr("\"out/fine.png\" cannot be written: File too large"),
                    EndsWith("status 1\n")));
  EXPECT_THAT(files_in("out"), ElementsAre("fine.png"));
  EXPECT_EQ(read_file("out/fine.png"), "old\n");
}

// The shell's job control lets a job in the background get Ctrl+C's signal.
TEST_F(CommandFolder, CtrlCLeavesOnlyWholeFiles) {
  bokeh("blur photo.png -o whole.png");
  EXPECT_THAT(shell(R"(mkdir in; tee in/{1..900}.png <photo.png >/dev/null
    set -m; bokeh blur in -o out -q & until [[ -e out/3.png ]]; do sleep 0.01; done
    kill -INT $!; wait $! || echo status $?)"),
              EndsWith("status 130\n"));
  EXPECT_LT(files_in("out").size(), 900U);
  for (const std::string& name : files_in("out")) {
    EXPECT_THAT(name, EndsWith(".png"));
    EXPECT_EQ(read_file("out/" + name), read_file("whole.png"));
  }
}

TEST_F(CommandFolder, ATerminalGetsABarWithTheTimeLeft) {
  EXPECT_THAT(shell("script -qec 'bokeh blur photo.png mask.png -o out/' /dev/null </dev/null"),
              testing::ContainsRegex("\r.##########----------. 1/2  0:[0-9]+ left  photo.png"));
}

}  // namespace
}  // namespace bokeh::test
