// lens and relative-radius.
#include <utility>

#include "tests/gegl/lights.h"

namespace bokeh::test {
namespace {

class ReadyLenses : public EachBlur {
 protected:
  Picture input = lamps_picture({0, 0, 240, 160}, 1);
};
INSTANTIATE_TEST_SUITE_P(, ReadyLenses, all_blurs());

// Users' files name these, so what they stand for is pinned here.
TEST_P(ReadyLenses, StandInForTheShapesPropertiesAndLeaveTheRest) {
  const Properties rest{"radius=14", "highlight-gain=3", "edges=clamp"};
  const Properties hidden{"aperture=file", "profile=nonsense", "hole=0.9", "squeeze=3",
                          "fringe=-1"};
  for (const auto& [lens, shape] : std::vector<std::pair<std::string, Properties>>{
           {"smooth", {"softness=0.5"}},
           {"soap-bubble", {"components=10", "rim=0.9", "fringe=0.1"}},
           {"mirror", {"components=8", "hole=0.55"}},
           {"anamorphic", {"squeeze=2", "rim=0.15", "fringe=0.2"}},
           {"six-blades", {"aperture=blades", "rotation=15"}},
           {"vintage", {"aperture=blades", "blades=5", "curvature=0.3", "rim=0.3", "fringe=0.25"}},
           {"swirl", {"components=8", "rim=0.25", "cat-eye=0.9"}}}) {
    EXPECT_EQ(largest_difference(blurred(input, with(with(rest, hidden), {"lens=" + lens})),
                                 blurred(input, with(rest, shape))),
              0)
        << lens;
  }
}

TEST_P(ReadyLenses, TakeACatsEyeToo) {
  EXPECT_EQ(largest_difference(blurred(input, {"lens=smooth", "cat-eye=0.5"}),
                               blurred(input, {"softness=0.5", "cat-eye=0.5"})),
            0);
}

TEST_P(ReadyLenses, ARelativeRadiusIsInThousandthsOfTheShorterSide) {
  const Properties relative{"radius=100", "relative-radius=true", "highlight-gain=0"};
  const Picture output = blurred(input, relative);
  EXPECT_EQ(largest_difference(output, blurred(input, {"radius=16", "highlight-gain=0"})), 0);
  EXPECT_GT(srgb_psnr(blurred(halved(input), relative), halved(output)), 45);
}

}  // namespace
}  // namespace bokeh::test
