// bokeh:portrait.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "sources/files/bytes.h"
#include "tests/gegl/points.h"
#include "tests/sources/phone_files.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* operation = "bokeh:portrait";
constexpr Rect frame{0, 0, 600, 500};
constexpr Rect subject{260, 180, 80, 80};
constexpr Rect sky{20, 20, 120, 60};

class Portrait : public WithRuntime {
 protected:
  // A ball at this depth before the far sky, and ground that is nearest at the bottom.
  static Picture map_with(float depth) {
    Picture map({0, 0, 300, 250}, 1);
    for_each_pixel(map.area, [&](int x, int y) {
      const float ground = std::clamp(static_cast<float>(y - 170) / 50, 0.F, 1.F);
      const auto ball =
          static_cast<float>(std::clamp(50.5 - std::hypot(x - 150, y - 110), 0.0, 1.0));
      map.set(x, y, {std::lerp(ground, depth, ball), 1});
    });
    return map;
  }

  static std::string model_for(const Picture& map) {
    return "model=" + TinyModel().answer(map).save("model.onnx");
  }

  double psnr_over(Rect area, const Picture& output, double radius) const {
    return srgb_psnr(output.crop(area),
                     bokeh_blur(photo, {radius_of(radius), "highlight-gain=0"}).crop(area));
  }

  Picture photo = noise_picture(frame, 3, 1);
  const Properties plain{"highlight-gain=0", "grain=0"};
};

TEST_F(Portrait, TheBackdropGetsTheRadiusWhereverTheSubjectLiesAndTheFrontHalfOfIt) {
  for (const float depth : {0.2F, 0.5F, 0.95F}) {
    const Picture output = apply(operation, photo, with(plain, {model_for(map_with(depth))}));
    EXPECT_LT(largest_difference(output.crop(subject), photo.crop(subject)), 1e-4) << depth;
    EXPECT_GT(psnr_over(sky, output, 7), 50) << depth;
    if (depth < 0.6) {
      EXPECT_GT(psnr_over({20, 460, 560, 30}, output, 3.5), 50) << depth;
    }
    std::filesystem::rename("model.onnx", std::to_string(depth));
  }
}

TEST_F(Portrait, StartsWithAllThatIsAutomatic) {
  photo = lamps_picture(frame, 2);
  const std::string model = model_for(map_with(0.6F));
  const Properties automatic{"highlights=recover",
                             "grain=1",
                             "relative-radius=true",
                             "refine-edges=true",
                             "focus-on-subject=true",
                             "radius=14",
                             model};
  EXPECT_EQ(
      largest_difference(apply(operation, photo, {model}), apply(operation, photo, automatic)), 0);
  EXPECT_FALSE(gegl_node_has_pad(Graph(operation, {}).node(), "aux"));
}

TEST_F(Portrait, AFlatAnswerOrOneOfNoNumbersGetsOneWarningAndThePhotoPasses) {
  photo = lamps_picture(frame, 2);
  for (const float answer : {0.F, 7.F, NAN}) {
    const Warnings warnings;
    const Picture output =
        apply(operation, photo, {model_for(flat_picture({0, 0, 9, 9}, {answer, 1}))});
    EXPECT_LT(largest_difference(output, photo), 1e-6) << answer;
    EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr("the same number everywhere")));
    std::filesystem::rename("model.onnx", std::to_string(answer));
  }
}

// Nothing shows that the file has changed, so any further estimate is tried, and fails.
void spoil_model() {
  const auto time = std::filesystem::last_write_time("model.onnx");
  write_file("model.onnx", std::string(std::filesystem::file_size("model.onnx"), 'x'));
  std::filesystem::last_write_time("model.onnx", time);
}

TEST_F(Portrait, EachOfManyKeepsItsEstimateWhileTheirSlidersMoveInTurn) {
  const std::string model = model_for(map_with(0.6F));
  std::vector<Graph> graphs;
  for (unsigned seed = 10; seed < 17; ++seed) {
    graphs.emplace_back(operation, Properties{model})
        .input(noise_picture({0, 0, 60, 50}, 3, seed))
        .render();
  }
  spoil_model();
  for (Graph& graph : graphs) {
    graph.set({"radius=30"});
    graph.render();
    EXPECT_EQ(graph.error(), "");
  }
}

TEST_F(Portrait, EstimatesOnceForAllRequestsAndSliders) {
  Graph graph(operation, {model_for(map_with(0.6F))});
  graph.input(photo).render({0, 0, 8, 8});
  spoil_model();

  const Picture pieces = graph.render_in_pieces({200, 170});
  graph.set({"radius=30", "lens=mirror"});
  EXPECT_GT(largest_difference(graph.render(), pieces), 0.05);
  EXPECT_EQ(graph.error(), "");

  const Warnings warnings;
  graph.input(noise_picture(frame, 3, 2)).render();
  EXPECT_THAT(graph.error(), HasSubstr("ONNX Runtime says"));
}

TEST_F(Portrait, AStoredDepthGivesTheEstimatesPictureWithNoModel) {
  photo = lamps_picture(frame, 3);
  const std::string model = model_for(map_with(0.6F));
  save_png(photo, "photo.png");
  run_gegl({"photo.png"}, "depth.png", {"bokeh:estimate-depth", model});
  const Picture stored =
      apply(operation, photo, {"stored-depth=1:" + to_base64(read_file("depth.png"))});
  EXPECT_GT(srgb_psnr(stored, apply(operation, photo, {model})), 45);
  EXPECT_LT(srgb_psnr(stored, photo), 35);
}

// This text stands for what users have saved, and must never change. It is a black and a white
// pixel.
TEST_F(Portrait, TheFirstFormatOfStoredDepthIsStillRead) {
  const Picture output = apply(
      operation, photo,
      with(plain, {"focus-on-subject=false",
                   "stored-depth=1:iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVQIHWNk+"
                   "A8AAQUBAUNZpE0AAAAASUVORK5CYII="}));
  EXPECT_GT(psnr_over({0, 0, 100, 500}, output, 7), 50);
  EXPECT_LT(largest_difference(output.crop({500, 0, 100, 500}), photo.crop({500, 0, 100, 500})),
            1e-4);
}

TEST_F(Portrait, AStoredDepthThatCannotBeUsedGetsOneWarningAndIsKept) {
  const std::string good = to_base64(grey_file(map_with(0.5F), "png"));
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"nonsense", "damaged"},
           {"1:", "damaged"},
           {":" + good, "damaged"},
           {"1:" + good.substr(0, good.size() / 2), "damaged"},
           {"2:" + good, "newer version"},
           {"1:" + good + std::string(12 << 20, ' '), "too large"}}) {
    const Warnings warnings;
    Graph graph(operation, {"stored-depth=" + text});
    EXPECT_EQ(largest_difference(graph.input(photo).render(), photo), 0);
    EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr(cause)));
    char* kept = nullptr;
    gegl_node_get(graph.node(), "stored-depth", &kept, nullptr);
    EXPECT_TRUE(take_string(kept) == text);
  }
}

TEST_F(Portrait, TakesAnyPictureAndRefusesOneWithoutEdges) {
  const std::string model = "model=" + TinyModel().mean().save("model.onnx");
  Picture odd = noise_picture({-40, 1 << 20, 90, 70}, 1, 3);
  odd.set(0, 1 << 20, {NAN, 1});
  odd.set(1, 1 << 20, {1e30F, 0.5F});
  for (const Picture& input :
       {odd, noise_picture({0, 0, 1, 1}, 3, 1), noise_picture({0, 0, 1, 500}, 3, 1)}) {
    Graph graph(operation, {model, "radius=300"});
    EXPECT_TRUE(all_finite(graph.input(input).render()));
    EXPECT_EQ(graph.error(), "");
  }
  const Warnings warnings;
  Graph(operation, {model}).input("gegl:checkerboard", {}).render({0, 0, 9, 9});
  EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr("no edges")));
}

}  // namespace
}  // namespace bokeh::test
