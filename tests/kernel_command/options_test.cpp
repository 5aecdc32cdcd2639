#include "ui/kernel/options.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <vector>

namespace bokeh::cli {
namespace {

using Arguments = std::vector<std::string>;

Options parse(const Arguments& arguments) {
  return parse_options(arguments);
}

std::string reason_for(const Arguments& arguments) {
  try {
    parse(arguments);
    return "accepted";
  } catch (const UsageError& error) {
    return error.what();
  }
}

std::string source_file(const std::string& name) {
  std::ifstream file(std::string(std::getenv("BOKEH_SOURCE_DIR")) + "/" + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST(Options, TheDefaultsAreTheArticlesProblemAsATable) {
  const Options options = parse({});
  EXPECT_EQ(options.components, 5);
  EXPECT_EQ(options.goal.transition, 0.2);
  EXPECT_EQ(options.goal.stop_weight, 1);
  EXPECT_EQ(options.method, Method::equiripple);
  EXPECT_EQ(options.format, Format::table);
  EXPECT_FALSE(options.goal.within_square || options.preset || options.plot);
}

TEST(Options, EveryFlagIsReadAndTheLastOfTwoCounts) {
  const Options options =
      parse({"--components", "2", "--components=7", "--transition", "0,35", "--stop-weight", "1e2",
             "--profile", "1:2; 0:1", "--method", "fourier", "--within-square", "--format", "glsl",
             "--radius", "2.5", "--plot", "a.b/c.SVG"});
  EXPECT_EQ(options.components, 7);
  EXPECT_EQ(options.goal.transition, 0.35);
  EXPECT_EQ(options.goal.stop_weight, 100);
  EXPECT_EQ(options.goal.profile.at(1).value, 2);
  EXPECT_TRUE(options.goal.within_square);
  EXPECT_EQ(options.method, Method::fourier);
  EXPECT_EQ(options.format, Format::glsl);
  EXPECT_EQ(options.radius, 2.5);
  EXPECT_EQ(options.plot.value().path, "a.b/c.SVG");
  EXPECT_EQ(options.plot.value().type, PlotType::svg);
}

TEST(Options, ABadFlagGetsOneLineThatNamesItAndTheCause) {
  const std::vector<std::pair<Arguments, std::string>> cases = {
      {{"--components", "0"}, "from 1 to 12"},
      {{"--components", "13"}, "from 1 to 12"},
      {{"--components", "2.5"}, "whole number"},
      {{"--components", ""}, "whole number"},
      {{"--components"}, "missing"},
      {{"--components", "7", "--preset", "classic"}, "at most 6"},
      {{"--transition", "0"}, "from 0.001 to 10"},
      {{"--transition", "-1"}, "from 0.001 to 10"},
      {{"--transition", "nan"}, "not a number"},
      {{"--transition", "5", "--profile", "0.5:0 0.5:1 1:1"}, "no pass band"},
      {{"--transition", "0.2", "--profile", "0:1 0.01:0 2:0"}, "no pass band with light"},
      {{"--stop-weight", "inf"}, "not a number"},
      {{"--profile", "0:1 1:-1"}, "negative"},
      {{"--profile", "1e-200:1"}, "last r"},
      {{"--profile", "1:1e300"}, "largest value"},
      {{"--method", "remez"}, "equiripple, fourier"},
      {{"--method", "fourier", "--preset", "clean"}, "preset is fixed"},
      {{"--format", "x\ny"}, "table, json, csv, glsl"},
      {{"--radius", "0", "--format", "glsl"}, "from 0.01 to 2000"},
      {{"--radius", "4"}, "--format glsl"},
      {{"--plot", "disc.jpg"}, ".png, .svg, .pdf"},
      {{"--plot", "folder/"}, "name of a file"},
      {{"--colour"}, "not expected"},
      {{"stray"}, "not expected"},
  };
  for (const auto& [arguments, cause] : cases) {
    const std::string reason = reason_for(arguments);
    EXPECT_NE(reason.find(arguments[0]), std::string::npos) << reason;
    EXPECT_NE(reason.find(cause), std::string::npos) << reason;
    EXPECT_EQ(reason.find('\n'), std::string::npos) << reason;
  }
}

TEST(Options, TheManualPageAndTheDocsNameEveryFlagOfTheHelp) {
  const std::string help = parse({"--help"}).reply;
  std::string manual = source_file("ui/kernel/bokeh-kernel.1");
  std::erase(manual, '\\');
  const std::string docs = source_file("docs/bokeh-kernel.md");
  int flags = 0;
  for (std::size_t at = help.find("--"); at != std::string::npos; at = help.find("--", at + 2)) {
    const std::string flag = help.substr(at, help.find_first_of(" \n", at) - at);
    EXPECT_NE(manual.find(flag), std::string::npos) << flag;
    EXPECT_NE(docs.find(flag), std::string::npos) << flag;
    ++flags;
  }
  EXPECT_GT(flags, 10);
}

}  // namespace
}  // namespace bokeh::cli
