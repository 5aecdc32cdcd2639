// bokeh:estimate-depth, on the real runtime with tiny models.
#include <gmock/gmock.h>
#include <malloc.h>

#include <array>
#include <cmath>

#include "sources/files/bitmap.h"
#include "sources/model/depth_model.h"
#include "tests/gegl/points.h"
#include "tests/sources/tiny_models.h"
#include "tests/support/render.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* operation = "bokeh:estimate-depth";

class Estimate : public WithRuntime {
 protected:
  // The stored numbers.
  static Picture depth_of(const Graph& graph) {
    Picture depth(graph.bounds(), 1);
    const GeglRectangle area = to_gegl(depth.area);
    gegl_node_blit(graph.node(), 1, &area, babl_format("Y'A float"), depth.pixels.data(),
                   GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
    return depth;
  }

  // Grey, and rising evenly in sRGB from left to right.
  static Picture ramp(Rect area) {
    Picture picture(area, 3);
    for_each_pixel(area, [&](int x, int y) {
      const auto light = static_cast<float>(from_srgb((x - area.x + 0.5) / area.width));
      picture.set(x, y, {light, light, light, 1});
    });
    return picture;
  }
};

double standardised(double encoded, int colour) {
  constexpr std::array means{0.485, 0.456, 0.406};
  constexpr std::array deviations{0.229, 0.224, 0.225};
  return (encoded - means.at(colour)) / deviations.at(colour);
}

TEST_F(Estimate, TheModelGetsStandardisedSrgbFromEveryKindOfPhoto) {
  struct Case {
    const Babl* format;
    std::array<float, 4> light;  // Linear, in the format's primaries.
    std::array<double, 3> seen;
  };
  const std::array<float, 4> orange{0.8F, 0.2F, 0.05F, 1};
  const std::array encoded{to_srgb(0.8), to_srgb(0.2), to_srgb(0.05)};
  const std::string model = "model=" + TinyModel().whole_input().save("model.onnx");
  for (const auto& [format, light, seen] : std::vector<Case>{
           {babl_format("R'G'B' u8"), orange, encoded},
           {babl_format("RGBA float"), orange, encoded},
           {babl_format_with_space("R'G'B' u16", babl_space("Rec2020")),
            {0.5699F, 0.2398F, 0.0755F, 1},
            encoded},
           {babl_format("Y' u16"), {0.2F, 0.2F, 0.2F, 1}, {encoded[1], encoded[1], encoded[1]}},
           {babl_format("RGBA float"), {0, 1, 0, 0}, {0.485, 0.456, 0.406}},
           {babl_format("RGBA float"), {900, -1, 0.05F, 1}, {1, 0, encoded[2]}}}) {
    const Picture photo = flat_picture({5, -7, 90, 60}, {light[0], light[1], light[2], light[3]});
    const Picture depth = depth_of(Graph(operation, {model}).input(to_buffer(photo, format).get()));
    for (int c = 0; c < 3; ++c) {
      EXPECT_NEAR(8 * depth.at(40, 3 + 20 * c)[0] - 4, standardised(seen.at(c), c), 0.01)
          << babl_get_name(format);
    }
  }
}

TEST_F(Estimate, TheInputHasTheModelsSizeAndThePhotosPixels) {
  const DepthModel model(TinyModel().whole_input().save("model.onnx"), 1);
  for (const auto& [photo, expected] :
       std::vector<std::pair<Size, Size>>{{{3000, 2000}, {784, 518}},
                                          {{300, 400}, {518, 686}},
                                          {{1, 1}, {518, 518}},
                                          {{8000, 1000}, {2352, 294}},
                                          {{2, 60000}, {14, 49994}}}) {
    const auto encoded = [size = photo](double x, double y, int c) {
      return c == 0 ? x : c == 1 && size.height > 1 ? y : 0.5;
    };
    Host host;
    host.workers = threads(2);
    host.read_srgb = [&, size = photo](Rect area, float* pixels) {
      for_each_pixel(area, [&](int x, int y) {
        for (int c = 0; c < 4; ++c) {
          *pixels++ =
              c == 3
                  ? 1
                  : static_cast<float>(encoded((x + 0.5) / size.width, (y + 0.5) / size.height, c));
        }
      });
    };
    const Plane input = model.estimate(host, {{0, 0, photo.width, photo.height}});
    ASSERT_EQ(input.area(), (Rect{0, 0, expected.width, 3 * expected.height + 2})) << photo.width;
    const int x = expected.width / 2;
    const int y = expected.height / 5;
    for (int c = 0; c < 3; ++c) {
      const double right = encoded(photo.width == 1 ? 0.5 : (x + 0.5) / expected.width,
                                   (y + 0.5) / expected.height, c);
      EXPECT_NEAR(8 * input.sample(x, c * expected.height + y) - 4, standardised(right, c), 1e-3)
          << photo.width << ' ' << c;
    }
  }
}

TEST_F(Estimate, OtherNamesRanksAndSizesGiveDepthFromBlackToWhiteAtThePhotosSize) {
  const Picture photo = ramp({-3, 9, 300, 120});
  for (const std::string& model :
       {TinyModel().mean().save("usual.onnx"),
        TinyModel({1, 3, 256, 256}, "image").mean(1, true).times(1e6).save("fixed.onnx", "out"),
        TinyModel().mean().in_half_floats().save("half.onnx"),
        TinyModel({1, -1, -1, 3}).mean(3, true).save("interleaved.onnx"),
        TinyModel({3, 64, -1}).mean(0).times(1e-6F).save("no-batch.onnx"),
        TinyModel({1, 1, 3, -1, -1}).mean(2).save("views.onnx")}) {
    Graph graph(operation, {"model=" + model});
    const Picture depth = depth_of(graph.input(photo));
    ASSERT_EQ(graph.error(), "") << model;
    EXPECT_EQ(depth.area, photo.area);
    EXPECT_EQ(graph.output_format(), depth_format());
    for (const int x : {0, 100, 299}) {
      EXPECT_NEAR(depth.at(x - 3, 50)[0], x / 299.0, 0.01) << model;
    }
  }
}

TEST_F(Estimate, AChangedPictureIsEstimatedAgain) {
  const Owned<GeglBuffer> buffer = to_buffer(ramp({0, 0, 300, 300}));
  Graph graph(operation, {"model=" + TinyModel().mean().save("model.onnx")});
  graph.input(buffer.get()).render({0, 0, 20, 20});
  const Picture white = flat_picture({30, 200, 40, 40}, {1, 1, 1, 1});
  const GeglRectangle area = to_gegl(white.area);
  gegl_buffer_set(buffer.get(), &area, 0, babl_format("RGBA float"), white.pixels.data(),
                  GEGL_AUTO_ROWSTRIDE);
  EXPECT_GT(depth_of(graph).at(50, 220)[0], 0.99);
}

// The depth of a ramp of this width, which each test chooses anew so that none is remembered.
Plane estimate_ramp(const DepthModel& model, int width) {
  Host host;
  host.workers = threads(1);
  host.read_srgb = [=](Rect area, float* pixels) {
    for_each_pixel(area, [&](int x, int /*y*/) {
      pixels = std::fill_n(pixels, 3, static_cast<float>(x) / static_cast<float>(width));
      *pixels++ = 1;
    });
  };
  return model.estimate(host, {{0, 0, width, 100}});
}

TEST_F(Estimate, AModelThatIsKeptLoadedReadsItsFileOnlyOnce) {
  const std::string path = TinyModel().mean().save("model.onnx");
  const DepthModel usual(path, 1);
  DepthModel kept(path, 1);
  kept.keep_loaded();
  estimate_ramp(usual, 101);
  estimate_ramp(kept, 102);
  std::filesystem::remove(path);
  EXPECT_THROW(estimate_ramp(usual, 103), ModelError);
  const Plane depth = estimate_ramp(kept, 150);
  EXPECT_NEAR(depth.sample(depth.area().width / 4, 9), 0.25, 0.01);
}

TEST_F(Estimate, AModelThatIsKeptLoadedDoesNotGrowWithPhotosOfOtherSizes) {
  const auto megabytes_in_use = [] {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
  };
  // Each run needs 100 to 170 MB, and the block that its answer lay in may stay until the next.
  DepthModel model(TinyModel().repeat(30).mean().save("model.onnx"), 1);
  model.keep_loaded();
  const double before = megabytes_in_use();
  for (int width = 110; width < 180; width += 6) {
    estimate_ramp(model, width);
    EXPECT_LT(megabytes_in_use() - before, 200) << width;
  }
}

TEST_F(Estimate, HolesInTheAnswerAreFilled) {
  Picture answer = flat_picture({0, 0, 40, 40}, {3, 1});
  answer.fill({20, 0, 20, 40}, {7, 1});
  answer.fill({30, 10, 3, 3}, {NAN, 1});
  answer.fill({5, 10, 3, 3}, {INFINITY, 1});
  const Picture depth =
      depth_of(Graph(operation, {"model=" + TinyModel().answer(answer).save("m.onnx")})
                   .input(ramp(answer.area)));
  EXPECT_NEAR(depth.at(31, 11)[0], 1, 0.01);
  EXPECT_NEAR(depth.at(6, 11)[0], 0, 0.01);
}

TEST_F(Estimate, WithNoUsableModelOneWarningSaysWhatToDoAndThePhotoPasses) {
  const std::string whole = read_file(TinyModel().mean().save("whole.onnx"));
  write_file("cut.onnx", whole.substr(0, whole.size() / 2));
  write_file("empty.onnx", "");
  write_file("no-operators.onnx", {"\x3a\0", 2});
  const Picture photo = lamps_picture({0, 0, 200, 150}, 1);
  for (const auto& [model, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "No depth model is installed"},
           {"missing.onnx", "does not exist"},
           {"empty.onnx", "is empty"},
           {".", "a folder"},
           {"cut.onnx", "cut short"},
           {TinyModel().mean().versions(99, 13).save("new.onnx"), "too new"},
           {"no-operators.onnx", "ONNX Runtime says \"Missing opset"},
           {TinyModel().mean(7).save("no-such-axis.onnx"), "ONNX Runtime says"},
           {TinyModel().classify().save("classes.onnx"), "no depth model"},
           {TinyModel({-1, -1}).times(2).save("words.onnx"), "no depth model"},
           {TinyModel({1, 4, -1, -1}).mean().save("four.onnx"), "no depth model"}}) {
    for (const char* const name : {operation, "bokeh:portrait"}) {
      const Warnings warnings;
      Graph graph(name, {"model=" + model});
      EXPECT_LT(largest_difference(graph.input(photo).render_in_pieces({128, 128}), photo), 1e-6)
          << model;
      EXPECT_THAT(warnings.messages(),
                  ElementsAre(AllOf(HasSubstr(cause), HasSubstr("bokeh-model get"))))
          << name << model;
    }
  }
}

TEST_F(Estimate, OnAuxAFailureGetsOneWarningAndThePhotoIsNotItsOwnMap) {
  const std::string flat = TinyModel().answer(flat_picture({0, 0, 9, 9}, {7, 1})).save("flat.onnx");
  for (const int colours : {1, 3}) {
    save_png(noise_picture({0, 0, 60, 40}, colours, 1), "photo.png");
    for (const std::string& model : {std::string("missing.onnx"), flat}) {
      const std::string said =
          run({"gegl", "photo.png", "-o", "out.png", "--", "id=photo", "bokeh:depth-of-field",
               "aux=[", "ref=photo", operation, "model=" + model, "gegl:invert-gamma", "]"});
      EXPECT_THAT(said, HasSubstr("bokeh-model get"));
      EXPECT_EQ(said.find("left unchanged"), said.rfind("left unchanged")) << said;
      EXPECT_LT(largest_difference(seen(load("out.png").get()), seen(load("photo.png").get())),
                1e-4)
          << colours << model;
    }
  }
}

TEST_F(Estimate, WithNoRuntimeOneWarningSaysSoAndTheBlursStillWork) {
  save_png(lamps_picture({0, 0, 60, 40}, 1), "photo.png");
  const Words gegl{
      "env", "BOKEH_ONNXRUNTIME=/no/such/library", "gegl", "photo.png", "-o", "out.png", "--"};
  const std::string said =
      run(with(gegl, {"bokeh:portrait", "model=" + TinyModel().mean().save("m.onnx")}));
  EXPECT_THAT(said, HasSubstr("\"/no/such/library\", which is not ONNX Runtime"));
  EXPECT_EQ(said.find("WARNING"), said.rfind("WARNING"));
  EXPECT_LT(largest_difference(seen(load("out.png").get()), seen(load("photo.png").get())), 1e-4);
  EXPECT_EQ(run(with(gegl, {"bokeh:blur"})), "");
}

}  // namespace
}  // namespace bokeh::test
