// The files in graphs/ stand for what users have saved. New properties get a new pair of files.
// Never change or remove one: if this test fails, those users' graphs have broken too.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>

#include "tests/system/commands.h"
#include "tests/system/operations.h"

namespace bokeh::test {
namespace {

class StoredGraphs : public EachOperation {
 protected:
  void SetUp() override {
    EachOperation::SetUp();
    std::filesystem::copy(system_tests_folder() + "/graphs", ".");
  }

  // The operation's files, without their extensions.
  static Words names() {
    Words names;
    for (const auto& entry : std::filesystem::directory_iterator(".")) {
      const std::string name = entry.path().stem();
      if (entry.path().extension() == ".gegl" && name.starts_with(short_name(GetParam()))) {
        names.push_back(name);
      }
    }
    return names;
  }

  // The text graph's lines of the form name=value.
  static Properties stored_properties(const std::string& name) {
    Properties properties;
    std::ifstream graph(name + ".gegl");
    for (std::string line; std::getline(graph, line);) {
      if (line.starts_with("  ") && !line.starts_with("  aux=")) {
        properties.push_back(line.substr(2));
      }
    }
    return properties;
  }

 private:
  ScratchFolder folder_;
};

TEST_P(StoredGraphs, NameEveryProperty) {
  std::set<std::string> stored;
  for (const std::string& name : names()) {
    for (const std::string& property : stored_properties(name)) {
      stored.insert(property.substr(0, property.find('=')));
    }
  }
  std::set<std::string> declared;
  for (const GParamSpec* const spec : settable_properties()) {
    declared.emplace(spec->name);
  }
  EXPECT_EQ(stored, declared);
}

TEST_P(StoredGraphs, GiveWhatTheirPropertiesSay) {
  const Rect area{0, 0, 90, 60};
  save_png(lamps_picture(area, 5), "picture.png");
  save_png(ramp_with_card(area), "depth.png");
  const Owned<GeglBuffer> input = load("picture.png");
  for (const std::string& name : names()) {
    SCOPED_TRACE(name);
    const Picture expected =
        graph_with(stored_properties(name), load("depth.png").get()).input(input.get()).render();
    EXPECT_LT(srgb_psnr(expected.crop(area), seen(input.get())), 30) << "it hardly blurs";
    run_gegl({name + ".xml"}, "from-xml.tif");
    // GEGL 0.4.62 crashes on any text graph that is named as a file, so it gets the file's words.
    std::ifstream text(name + ".gegl");
    run_gegl({}, "from-text.tif", Words(std::istream_iterator<std::string>(text), {}));
    for (const char* const output : {"from-xml.tif", "from-text.tif"}) {
      const Picture result = seen(load(output).get());
      ASSERT_EQ(result.pixels.size(), expected.pixels.size()) << output;
      EXPECT_LT(largest_difference(result, expected), 1e-4) << output;
    }
  }
}

TEST_P(StoredGraphs, MeetNoVersionThatWouldMakeGimpDiscardThem) {
  // GEGL's answer for an operation that states none.
  EXPECT_STREQ(gegl_operation_get_op_version(GetParam()), "0:0");
}

INSTANTIATE_TEST_SUITE_P(, StoredGraphs, all_operations(), operation_name);

}  // namespace
}  // namespace bokeh::test
