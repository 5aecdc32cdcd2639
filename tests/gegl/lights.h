// What the tests of lights and glass share.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "tests/gegl/points.h"

namespace bokeh::test {

// Each operation, set up to blur all of a picture by its full radius.
class EachBlur : public testing::TestWithParam<const char*> {
 protected:
  static Picture blurred(const Picture& input, const Properties& properties) {
    return graph_of(input, properties).render();
  }

  static Graph graph_of(const Picture& input, const Properties& properties) {
    const std::string operation = GetParam();
    Graph graph(GetParam(),
                operation == "bokeh:tilt-shift" ? with({"y=9"}, properties) : properties);
    graph.input(input);
    if (operation == "bokeh:depth-of-field") {
      graph.map(flat_picture({0, 0, 4, 4}, {0, 1}));
    }
    return graph;
  }
};

inline auto all_blurs() {
  return testing::Values("bokeh:blur", "bokeh:depth-of-field", "bokeh:tilt-shift");
}

}  // namespace bokeh::test
