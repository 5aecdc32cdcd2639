#include "core/kernel/profile.h"

#include <gtest/gtest.h>

#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <utility>

#include "core/kernel/text.h"

namespace bokeh {
namespace {

using Cause = ProfileError::Cause;
using Points = std::vector<std::pair<double, double>>;

Points points_of(std::string_view text) {
  Points points;
  for (const ProfilePoint& point : parse_profile(text)) {
    points.emplace_back(point.r, point.value);
  }
  return points;
}

std::optional<ProfileError> error_of(std::string_view text) {
  try {
    parse_profile(text);
    return std::nullopt;
  } catch (const ProfileError& error) {
    return error;
  }
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) {
    all += text;
  }
  return all;
}

const Points bubble = {{0, 0.4}, {0.8, 0.6}, {1, 1}};

TEST(Profile, TakesWhatPeopleType) {
  for (const char* text :
       {"0:0.4 0.8:0.6 1:1", "0:0.4;0.8:0.6;1:1", " 0:0.4 ;  0.8:0.6;; 1:1; ", "0:0,4 0,8:0,6 1:1",
        "1:1 0:0.4 0.8:0.6", "0 : 0.4\t0.8: 0.6\r\n1 :1", "0:0.4, 0.8:0.6, 1:1",
        "0:.4 +8e-1:,6 1.:1", "0\u00A0:0,4\u202F; 0,8:0,6\u30001:1"}) {
    EXPECT_EQ(points_of(text), bubble) << text;
  }
}

// Windows has no localedef.
#ifndef _WIN32
TEST(Profile, ReadsTheSameUnderALocaleWithADecimalComma) {
  const std::string folder = testing::TempDir();
  const std::string make = "localedef -i de_DE -f ISO-8859-1 '" + folder + "bokeh_de'";
  if (std::system(make.c_str()) != 0) {
    GTEST_SKIP() << "localedef cannot make a German locale here";
  }
  setenv("LOCPATH", folder.c_str(), 1);
  ASSERT_NE(std::setlocale(LC_NUMERIC, "bokeh_de"), nullptr);
  ASSERT_STREQ(std::localeconv()->decimal_point, ",");
  EXPECT_EQ(points_of("0:0.4 0,8:0,6 1:1"), bubble);
  std::setlocale(LC_NUMERIC, "C");
  std::filesystem::remove_all(folder + "bokeh_de");
}
#endif

TEST(Profile, BlankTextIsNoProfile) {
  EXPECT_TRUE(parse_profile("").empty());
  EXPECT_TRUE(parse_profile(" ;\t").empty());
}

TEST(Profile, PointsAtOneRadiusKeepTheirOrder) {
  EXPECT_EQ(points_of("1:1 0.5:0 0.5:1"), (Points{{0.5, 0}, {0.5, 1}, {1, 1}}));
}

TEST(Profile, TakesCurvesAtTheLimits) {
  EXPECT_EQ(points_of("2:1"), (Points{{2, 1}}));
  EXPECT_EQ(parse_profile(repeated("1:1 ", 256)).size(), 256U);
}

TEST(Profile, NamesTheCauseAndThePointAtFault) {
  const struct {
    std::string text;
    Cause cause;
    std::string point;
  } cases[] = {
      {"0:1 hello", Cause::not_a_point, "hello"},
      {"0:1 1", Cause::not_a_point, "1"},
      {"0:1 1:", Cause::not_a_point, "1:"},
      {"0:1:2", Cause::not_a_point, "0:1:2"},
      {"0:1,1:1", Cause::not_a_point, "0:1,1:1"},
      {"1:nan", Cause::not_a_point, "1:nan"},
      {"1:inf", Cause::not_a_point, "1:inf"},
      {"1:1e999", Cause::not_a_point, "1:1e999"},
      {"1:0x10", Cause::not_a_point, "1:0x10"},
      {"1:+-1", Cause::not_a_point, "1:+-1"},
      {"0:1 1:-0.5", Cause::negative, "1:-0.5"},
      {"-1:1 1:1", Cause::negative, "-1:1"},
      {"0:1 2.01:1", Cause::too_wide, "2.01:1"},
      {"0:0 1:0", Cause::no_light, ""},
      {"0:1", Cause::no_light, ""},
      {"0.5:0 0.5:1 0.5:0 1:0", Cause::no_light, ""},
      {repeated("1:1 ", 257), Cause::too_many_points, ""},
  };
  for (const auto& [text, cause, point] : cases) {
    const std::optional<ProfileError> error = error_of(text);
    ASSERT_TRUE(error) << text;
    EXPECT_EQ(error->cause, cause) << text;
    EXPECT_EQ(error->point, point);
    EXPECT_NE(std::string(error->what()).find(point), std::string::npos);
  }
}

TEST(Printable, KeepsValidTextAndReplacesTheRest) {
  EXPECT_EQ(printable("ä€\U0001F4A1"), "ä€\U0001F4A1");
  EXPECT_EQ(printable("a\nb\x1B"), "a?b?");
  EXPECT_EQ(printable("\xC0\x80|\xED\xA0\x80|\xF4\x90\x80\x80|\xE2\x82"), "??|???|????|??");
}

TEST(Printable, CutsLongTextBetweenCharacters) {
  EXPECT_EQ(printable("äöüß", 3), "äöü...");
}

}  // namespace
}  // namespace bokeh
