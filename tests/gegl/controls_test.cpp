// What GIMP 3 needs of the properties, for its dialogs and its files.
#include <gegl-plugin.h>
#include <gtest/gtest.h>

#include <span>

#include "tests/support/graph.h"

namespace bokeh::test {
namespace {

class Controls : public testing::TestWithParam<const char*> {
 protected:
  std::span<GParamSpec*> specs() const { return {list.get(), count}; }

  static std::string key(GParamSpec* spec, const char* name) {
    const char* const value = gegl_param_spec_get_property_key(spec, name);
    return value != nullptr ? value : "";
  }

  Graph graph{GetParam(), {}};
  guint count = 0;
  OwnedMemory<GParamSpec*> list{gegl_operation_list_properties(GetParam(), &count)};
};

TEST_P(Controls, AtMostNineShowUntilMoreAreAskedFor) {
  int shown = gegl_node_has_pad(graph.node(), "aux") != FALSE ? 1 : 0;
  for (GParamSpec* const spec : specs()) {
    // The camera is asked for under More options too.
    const std::string visible = key(spec, "visible");
    const bool is_asked_for = visible.starts_with("more-options") || visible == "blur-by {camera}";
    shown += is_asked_for || key(spec, "error") == "true" ? 0 : 1;
  }
  EXPECT_LE(shown, 9);
  EXPECT_STREQ(specs().front()->name, "radius");
}

TEST_P(Controls, OnlyTheStoredDepthAndTheStrokesHaveNone) {
  for (GParamSpec* const spec : specs()) {
    const std::string name = spec->name;
    EXPECT_EQ(key(spec, "role") == "output-extent", name == "stored-depth" || name == "strokes");
  }
}

// GIMP 3.0's scripts can set nothing from the first path on.
TEST_P(Controls, PathsComeLast) {
  EXPECT_TRUE(std::ranges::is_partitioned(
      specs(), [](GParamSpec* spec) { return !GEGL_IS_PARAM_SPEC_FILE_PATH(spec); }));
}

TEST_P(Controls, EveryEndOfARangeSurvivesAsAFloat) {
  for (GParamSpec* const spec : specs()) {
    if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
      for (const double end :
           {G_PARAM_SPEC_DOUBLE(spec)->minimum, G_PARAM_SPEC_DOUBLE(spec)->maximum}) {
        double kept = 0;
        gegl_node_set(graph.node(), spec->name, double{static_cast<float>(end)}, nullptr);
        gegl_node_get(graph.node(), spec->name, &kept, nullptr);
        EXPECT_NEAR(kept, end, 1e-7) << spec->name;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Controls,
                         testing::Values("bokeh:blur", "bokeh:depth-of-field", "bokeh:portrait",
                                         "bokeh:tilt-shift"));

}  // namespace
}  // namespace bokeh::test
