#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "tests/gegl/points.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;

class ApertureFile : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path_of(const std::string& name) const { return folder_ + "/" + name; }

  std::string save(const Picture& picture, const std::string& name, int bits = 8) const {
    Graph graph("gegl:png-save", {"path=" + path_of(name), "bitdepth=" + std::to_string(bits)});
    gegl_node_process(graph.input(picture).node());
    return path_of(name);
  }

  // An L that is 40 wide and 80 high.
  static Picture letter(std::initializer_list<float> ink, std::initializer_list<float> paper) {
    Picture picture = flat_picture({0, 0, 40, 80}, paper);
    picture.fill({0, 0, 16, 80}, ink);
    picture.fill({0, 64, 40, 16}, ink);
    return picture;
  }

  static Properties lens(const std::string& path) {
    return {"aperture=file", "aperture-file=" + path, "radius=40"};
  }

  // Returns the warnings.
  static std::vector<std::string> expect_refused(const std::string& path, const char* cause) {
    const Picture input = noise_picture({0, 0, 200, 30}, 3, 1);
    const Warnings warnings;
    Graph graph("bokeh:blur", lens(path));
    EXPECT_TRUE(graph.input(input).render_in_pieces({64, 64}).pixels == input.pixels);
    EXPECT_THAT(warnings.messages(), Contains(AllOf(HasSubstr(path), HasSubstr(cause))).Times(1));
    EXPECT_THAT(graph.error(), AllOf(HasSubstr(path), HasSubstr(cause)));
    return warnings.messages();
  }

 private:
  std::string folder_ = take_string(g_dir_make_tmp("bokeh-XXXXXX", nullptr));
};

TEST_F(ApertureFile, AnLGivesAnUprightLHoweverItIsStored) {
  Picture expected = letter({1.0F / (16 * 80 + 24 * 16), 1}, {0, 1});
  // Its pixels' corners lie on the point's pixel centres, so compare where that does not matter.
  const std::vector<std::pair<int, int>> places{{3, 3}, {12, 70}, {36, 75}, {30, 10}, {30, 55}};
  for (const std::string& path :
       {save(letter({1, 1}, {0, 1}), "grey.png"), save(letter({0.3F, 1}, {0, 1}), "deep.png", 16),
        save(letter({0, 0, 1, 1}, {0, 0, 0, 1}), "blue é #1 100%.PNG"),
        save(letter({0, 0, 0, 1}, {1, 1, 1, 0}), "black on transparent.png"),
        save(letter({1, 1}, {0, 1}), "no extension"), save(letter({1, 1}, {0, 1}), "\xff.jpg")}) {
    const Picture point = point_image(60, lens(path));
    for (const auto& [x, y] : places) {
      EXPECT_NEAR(point.at(x - 20, y - 40)[0], expected.at(x, y)[0], 1e-6) << path;
    }
  }
}

TEST_F(ApertureFile, EveryFormatThatGeglSavesGivesTheSameShape) {
  const Picture shape = letter({1, 1, 1, 1}, {0, 0, 0, 1});
  const Picture expected = point_image(60, lens(save(shape, "shape.png")));
  for (const std::string type : {"jpg", "tiff", "webp", "exr", "ppm"}) {
    const std::string path = path_of("shape." + type);
    Graph graph(("gegl:" + type + "-save").c_str(), {"path=" + path});
    gegl_node_process(graph.input(shape).node());
    EXPECT_LT(largest_difference(point_image(60, lens(path)), expected),
              0.1 * expected.at(-12, 0)[0])
        << type;
  }
}

TEST_F(ApertureFile, IsReadAgainOnlyWhenItChanges) {
  const std::string path = save(letter({1, 1}, {0, 1}), "shape.png");
  const Picture input = lamps_picture({0, 0, 100, 100}, 1);
  const Picture before = bokeh_blur(input, lens(path));

  // The same size and time, and no picture any more.
  const auto time = std::filesystem::last_write_time(path);
  const std::string junk(std::filesystem::file_size(path), 'x');
  std::ofstream(path) << junk;
  std::filesystem::last_write_time(path, time);
  EXPECT_EQ(largest_difference(bokeh_blur(input, lens(path)), before), 0);

  save(letter({0, 1}, {1, 1}), "shape.png", 16);
  EXPECT_GT(largest_difference(bokeh_blur(input, lens(path)), before), 0.01);
}

TEST_F(ApertureFile, OneThatMissesTheImageKeepsTheInput) {
  Picture corner = flat_picture({0, 0, 80, 80}, {0, 1});
  corner.fill({70, 36, 10, 8}, {1, 1});
  Picture input = flat_picture({0, 0, 100, 50}, {0.2F, 1});
  input.fill({10, 0, 5, 50}, {0.6F, 1});
  const Picture output = bokeh_blur(input, lens(save(corner, "off centre.png")));
  EXPECT_EQ(largest_difference(output.crop({0, 0, 29, 50}), input.crop({0, 0, 29, 50})), 0);
  EXPECT_NEAR(output.at(47, 25)[0], 0.4, 1e-4);
}

TEST_F(ApertureFile, OneThatCannotBeUsedGetsOneWarningWithItsNameAndTheCause) {
  std::ofstream(path_of("text.png")) << "This is no picture.\n";
  std::ofstream(path_of("nothing.png")).flush();
  const std::vector<std::pair<std::string, const char*>> cases{
      {path_of("missing.png"), "does not exist"},
      {path_of(""), "folder"},
      {path_of("text.png"), "not an image"},
      {path_of("nothing.png"), "empty"},
      {save(letter({0, 1}, {0, 1}), "black.png"), "no light"},
      {save(letter({1, 0}, {1, 0}), "clear.png"), "no light"},
      {"", "no aperture file"}};
  for (const auto& [path, cause] : cases) {
    EXPECT_EQ(expect_refused(path, cause).size(), 1) << path;
  }
}

TEST_F(ApertureFile, ATruncatedOneIsDamaged) {
  const std::string path = save(noise_picture({0, 0, 200, 200}, 3, 1), "cut.png");
  std::filesystem::resize_file(path, std::filesystem::file_size(path) / 2);
  expect_refused(path, "damaged");
}

TEST_F(ApertureFile, OneOver64MegapixelsIsTurnedDownByItsHeader) {
  std::ofstream(path_of("huge.pgm")) << "P5\n8001 8000\n255\n";
  EXPECT_EQ(expect_refused(path_of("huge.pgm"), "64 MP").size(), 1);
}

}  // namespace
}  // namespace bokeh::test
