// Maps as people bring them: probably wrong, with holes that are marked white, or in indented XML.
#include <gmock/gmock.h>

#include "sources/map_advice.h"
#include "tests/sources/loading.h"
#include "tests/sources/phone_files.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Maps : public testing::Test {
 protected:
  static constexpr Rect frame{0, 0, 120, 80};
  static constexpr Rect subject{30, 24, 40, 40};

  static Picture map_of(float near, float far, Rect area = frame) {
    Picture map = flat_picture(area, {far, 1});
    map.fill(intersect(subject, area), {near, 1});
    return map;
  }

  Picture blurred(const Picture& map, Properties properties = {}) const {
    properties.emplace_back("radius=4");
    return Graph("bokeh:depth-of-field", properties).input(photo).map(map).render();
  }

  std::vector<std::string> warnings_for(const Picture& map,
                                        const Properties& properties = {}) const {
    const Warnings warnings;
    blurred(map, properties);
    return warnings.messages();
  }

  Picture photo = noise_picture(frame, 3, 1);
};

TEST_F(Maps, AMapOutside0To1GetsOneWarningAndIsClippedAsEver) {
  const Warnings warnings;
  Graph graph("bokeh:depth-of-field", {"radius=3"});
  graph.input(photo).map(map_of(900, -60)).render_in_pieces({32, 32});
  graph.set({"radius=4"});
  EXPECT_EQ(largest_difference(graph.render(), blurred(map_of(1, 0))), 0);
  EXPECT_EQ(graph.error(), "");
  EXPECT_THAT(warnings.messages(),
              ElementsAre(AllOf(HasSubstr("from -60 to 900"), HasSubstr("normalize-depth"))));
}

TEST_F(Maps, ADimMapLooksLikeDistances) {
  Picture holed = map_of(0.01F, 0.06F);
  holed.fill({40, 40, 4, 4}, {1, 1});
  Picture with_far_wall = map_of(0.05F, 0.1F);
  with_far_wall.fill({0, 0, 120, 8}, {0.6F, 1});
  for (const Picture& map : {map_of(0.006F, 0.03F), holed, with_far_wall}) {
    EXPECT_THAT(warnings_for(map), ElementsAre(HasSubstr("depth-kind=distance")));
  }
  EXPECT_THAT(warnings_for(with_far_wall, {"focus=0.6"}), IsEmpty());
}

TEST_F(Maps, AMapOfAnotherShapeGetsAWarning) {
  EXPECT_THAT(warnings_for(map_of(1, 0, {0, 0, 240, 80})),
              ElementsAre(AllOf(HasSubstr("shapes differ"), HasSubstr("Crop"))));
  EXPECT_THAT(warnings_for(map_of(1, 0, {0, 0, 80, 120})),
              ElementsAre(AllOf(HasSubstr("shapes differ"), HasSubstr("on its side"))));
  EXPECT_THAT(
      advice_on_map(to_buffer(photo).get(), to_buffer(map_of(1, 0, {0, 0, 240, 80})).get(), {}),
      HasSubstr("shapes differ"));
}

TEST_F(Maps, ASoundMapOrTheRemedyGetsNoWarning) {
  Picture speck = flat_picture(frame, {0, 1});
  speck.fill({50, 40, 5, 5}, {1, 1});
  for (const auto& [map, property] : std::vector<std::pair<Picture, std::string>>{
           {map_of(1.05F, -0.05F), "focus=1"},
           {speck, "focus=1"},
           {map_of(0, 0), "focus=1"},
           {map_of(1, 0, {0, 0, 98, 70}), "focus=1"},
           {map_of(1, 0, {0, 0, 70, 70}), "focus=1"},
           {map_of(900, 60), "normalize-depth=true"},
           {map_of(0.006F, 0.03F), "depth-kind=distance"},
           {map_of(1, 0, {0, 0, 240, 80}), "depth-fit=align"}}) {
    EXPECT_THAT(warnings_for(map, {property}), IsEmpty()) << property << ' ' << map.area.width;
  }
}

TEST_F(Maps, WhiteAmongShortDistancesIsAHoleUnlessItIsTheSky) {
  const Properties distances{"depth-kind=distance"};
  const Picture whole = map_of(0.01F, 0.06F);
  Picture holed = whole;
  holed.fill({46, 40, 8, 8}, {1, 1});
  EXPECT_LT(largest_difference(blurred(holed, distances), blurred(whole, distances)), 1e-3);

  Picture white_sky = whole;
  Picture far_sky = whole;
  white_sky.fill({0, 0, 120, 12}, {1, 1});
  far_sky.fill({0, 0, 120, 12}, {0.9999F, 1});
  EXPECT_LT(largest_difference(blurred(white_sky, distances), blurred(far_sky, distances)), 1e-3);
}

TEST_F(Maps, AStoredDepthMayHaveWhiteSpaceAroundIt) {
  const ScratchFolder folder;
  const std::string text = "1:" + to_base64(grey_file(map_of(1, 0), "png"));
  const auto portrait = [&](const std::string& stored) {
    return apply("bokeh:portrait", photo, {"radius=50", "stored-depth=" + stored});
  };
  const Picture plain = portrait(text);
  EXPECT_GT(largest_difference(plain, photo), 0.1);
  EXPECT_EQ(largest_difference(portrait("\r\n\t  " + text + "\n    "), plain), 0);
}

}  // namespace
}  // namespace bokeh::test
