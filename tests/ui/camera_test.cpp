#include "ui/settings/camera.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

namespace bokeh {
namespace {

Settings started_from(const std::map<std::string, std::string>& tags) {
  std::string metadata = "<?xml version='1.0' encoding='UTF-8'?>\n<metadata>\n";
  for (const auto& [name, value] : tags) {
    metadata += "  <tag name=\"Exif.Photo." + name + "\">" + value + "</tag>\n";
  }
  Settings settings("bokeh:portrait");
  take_camera_from(metadata + "</metadata>\n", settings);
  return settings;
}

TEST(Camera, StartsFromTheLensAsOnAFullFrameSensor) {
  const auto length = [](const std::map<std::string, std::string>& tags) {
    return started_from(tags).number("focal-length");
  };
  EXPECT_EQ(length({{"FocalLength", "6/1"}, {"FocalLengthIn35mmFilm", "52"}}), 52);
  EXPECT_EQ(length({{"FocalLength", "1050/10"}, {"FocalLengthIn35mmFilm", "0"}}), 105);
  // This sensor is 24 mm wide.
  EXPECT_EQ(length({{"FocalLength", "50/1"},
                    {"PixelXDimension", "6000"},
                    {"FocalPlaneXResolution", "2500/1"},
                    {"FocalPlaneResolutionUnit", "3"}}),
            75);
}

TEST(Camera, StartsFromTheSubjectsDistance) {
  EXPECT_EQ(started_from({{"SubjectDistance", "251/100"}}).number("subject-distance"), 2.51);
}

TEST(Camera, KeepsItsSettingsWhereTheTagsSayNothingOfUse) {
  const Settings defaults("bokeh:portrait");
  EXPECT_EQ(started_from({}), defaults);
  EXPECT_EQ(started_from({{"FocalLength", "42/10"}, {"FNumber", "8/1"}}), defaults);
  for (const char* value : {"0/1", "0/0", "5/0", "4294967295/1", "-3/1", "far", ""}) {
    EXPECT_EQ(started_from({{"FocalLength", value}, {"SubjectDistance", value}}), defaults)
        << value;
  }
}

// Engraved numbers are rounded, f/1.2 and f/13 the most.
TEST(FStops, GoByThirdsOfAStop) {
  for (std::size_t i = 0; i < f_stops().size(); ++i) {
    const double exact = std::exp2((static_cast<double>(i) - 3) / 6);
    EXPECT_NEAR(f_stops()[i] / exact, 1, 0.05) << f_stops()[i];
    EXPECT_EQ(nearest_f_stop(exact), i);
    EXPECT_EQ(read_f_stop(write_f_stop(f_stops()[i])), f_stops()[i]);
  }
}

TEST(FStops, AreReadAsPeopleTypeThem) {
  for (const char* text : {"f/0.95", "F0,95", "0.95"}) {
    EXPECT_EQ(read_f_stop(text), 0.95) << text;
  }
  EXPECT_FALSE(read_f_stop("f/"));
}

}  // namespace
}  // namespace bokeh
