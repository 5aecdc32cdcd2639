#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "ui/settings/condition.h"
#include "ui/settings/options.h"

namespace bokeh {
namespace {

using testing::HasSubstr;

constexpr std::array operations{"bokeh:blur", "bokeh:depth-of-field", "bokeh:portrait",
                                "bokeh:tilt-shift"};

Settings with(std::string_view options, const char* operation = "bokeh:blur") {
  Settings settings(operation);
  read_options(options, settings);
  return settings;
}

template <class Read>
std::string complaint(Read read, std::string_view text) {
  Settings settings("bokeh:blur");
  try {
    read(text, settings);
  } catch (const OptionError& error) {
    EXPECT_EQ(settings, Settings("bokeh:blur")) << "A failed reading changed the settings";
    return error.what();
  }
  return "no complaint";
}

TEST(Options, SetEveryKindOfValue) {
  const Settings settings =
      with(" rim=-0.25\tblades=7\naperture=blades clip_extent=No profile='0:1 1:0.5' ");
  EXPECT_EQ(settings.number("rim"), -0.25);
  EXPECT_EQ(settings.number("blades"), 7);
  EXPECT_EQ(settings.choice("aperture"), "blades");
  EXPECT_FALSE(settings.toggle("clip-extent"));
  EXPECT_EQ(settings.text("profile"), "0:1 1:0.5");
}

TEST(Options, MayBeEmpty) {
  EXPECT_EQ(with(""), Settings("bokeh:blur"));
  EXPECT_EQ(with(" \n"), Settings("bokeh:blur"));
}

TEST(Options, TextGoesOnToTheNextPairWithoutQuotes) {
  const Settings settings = with("profile=0:1 1:0.5 aperture-file=/my shapes/#1.png hole=0.5");
  EXPECT_EQ(settings.text("profile"), "0:1 1:0.5");
  EXPECT_EQ(settings.text("aperture-file"), "/my shapes/#1.png");
  EXPECT_EQ(settings.number("hole"), 0.5);
}

TEST(Options, ComplaintsNameWhatIsWrong) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"rim=0.5 colour=red", "colour"},
      {"rim=2", "rim must be a number from -1 to 1"},
      {"highlight-threshold=1", "from 0 to 0.99,"},
      {"rim=", "rim"},
      {"rim=0.5x", "0.5x"},
      {"rim=nan", "rim"},
      {"radius=1e999", "radius"},
      {"blades=4.5", "blades must be a whole number from 3 to 16"},
      {"edges=mirror", "ignore, clamp, wrap, transparent"},
      {"clip-extent=maybe", "clip-extent"},
      {"softness", "softness"},
      {"profile='0:1", "quote"},
      {"error=x", "error"}};
  for (const auto& [options, expected] : cases) {
    EXPECT_THAT(complaint(read_options, options), HasSubstr(expected)) << options;
  }
}

TEST(Options, ComplaintsAreValidUtf8) {
  EXPECT_TRUE(g_utf8_validate(complaint(read_options, "\xff\xfe=1").c_str(), -1, nullptr));
}

TEST(SavedSettings, ReadBackExactly) {
  std::mt19937 random(4);
  for (const char* operation : operations) {
    Settings settings = with("edges=wrap exclude-unselected=false blades=11", operation);
    settings.set("aperture-file", std::string("/it's a \"file\"\n#\\\xff.png"));
    for (GParamSpec* spec : settings.specs()) {
      if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
        const GParamSpecDouble* range = G_PARAM_SPEC_DOUBLE(spec);
        settings.set(spec->name,
                     std::uniform_real_distribution(range->minimum, range->maximum)(random));
      }
    }
    Settings restored(operation);
    read_saved(write_saved(settings), restored);
    EXPECT_EQ(restored, settings) << operation;
  }
}

TEST(SavedSettings, DamageIsNoticed) {
  const std::string good = write_saved(with("radius=123"));
  for (const std::string& damaged :
       {std::string(), std::string(good.size(), '\0'), good.substr(0, good.find("123") + 2),
        good + std::string("\0\n", 2), good + "radius=-1\n"}) {
    EXPECT_NE(complaint(read_saved, damaged), "no complaint");
  }
}

TEST(Conditions, FollowGimpsLanguage) {
  const Settings settings = with("aperture=blades clip-extent=false");
  GParamSpec* spec = g_param_spec_ref_sink(g_param_spec_boolean("a", "", "", FALSE, {}));
  const auto value_of = [&](const char* condition) {
    gegl_param_spec_set_property_key(spec, "visible", condition);
    return holds(spec, "visible", settings);
  };
  EXPECT_TRUE(holds(spec, "sensitive", settings));
  EXPECT_TRUE(value_of("aperture {file, blades}"));
  EXPECT_FALSE(value_of("aperture{round}"));
  EXPECT_TRUE(value_of("! clip-extent"));
  EXPECT_TRUE(value_of("1 | 1 & 0"));
  EXPECT_FALSE(value_of("(1 | 1) & 0"));
  for (const char* bad : {"", "radius", "aperture", "aperture {square}", "(1", "1 1"}) {
    EXPECT_THROW(value_of(bad), std::invalid_argument) << bad;
  }
  g_param_spec_unref(spec);
}

TEST(Conditions, OfEveryPropertyCanBeRead) {
  for (const char* operation : operations) {
    const Settings settings(operation);
    for (GParamSpec* spec : settings.specs()) {
      EXPECT_NO_THROW(holds(spec, "visible", settings)) << spec->name;
      EXPECT_NO_THROW(holds(spec, "sensitive", settings)) << spec->name;
    }
  }
}

TEST(Conditions, TurnOffTheControlsThatDoNothing) {
  const auto is_live = [](const char* name, const char* options) {
    const Settings settings = with(std::string("more-options=true ") + options);
    return holds(settings.find(name), "visible", settings) &&
           holds(settings.find(name), "sensitive", settings);
  };
  EXPECT_FALSE(is_live("blades", ""));
  EXPECT_TRUE(is_live("blades", "aperture=blades"));
  EXPECT_FALSE(is_live("aperture-file", "aperture=blades"));
  EXPECT_TRUE(is_live("rotation", "aperture=file"));
  EXPECT_FALSE(is_live("components", "kernel=exact"));
  EXPECT_FALSE(is_live("rim", "kernel=classic"));
  EXPECT_TRUE(is_live("rim", "kernel=classic aperture=blades"));
  EXPECT_FALSE(is_live("edges", "clip-extent=false"));
}

}  // namespace
}  // namespace bokeh
