// The files beside the checkout, through the gegl command.
#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <utility>

#include "tests/system/commands.h"
#include "tests/system/operations.h"

namespace bokeh::test {
namespace {

Words files_in(const std::string& folder) {
  Words files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    files.push_back(std::filesystem::canonical(entry));
  }
  std::ranges::sort(files);
  return files;
}

// The sum of the squared steps in green from each pixel to the next, as seen on black.
double roughness(const Picture& picture) {
  double sum = 0;
  double last = 0;
  for (std::size_t i = 0; i < picture.pixels.size(); i += picture.channels()) {
    const double green = to_srgb(picture.pixels[i + 1] * picture.pixels[i + 3]);
    if (std::isfinite(green)) {
      sum += std::pow(green - std::exchange(last, green), 2);
    }
  }
  return sum;
}

class RealFiles : public EachOperation {
 protected:
  void SetUp() override {
    EachOperation::SetUp();
    if (!shared_file("pngsuite") || !shared_file("photos")) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
  }

 private:
  ScratchFolder folder_;
};

// gegl takes long to start, so one run blurs all the files and lays them out on a sheet. Each
// grey one is also its own depth map.
TEST_P(RealFiles, EachPngSuiteFileLooksAsItsPixelsDoInFloatAndKeepsItsSize) {
  constexpr int cell = 48;                                   // The largest file is 40 pixels wide.
  const Properties lens = {"radius=5", "highlight-gain=0"};  // Gain depends on a file's primaries.
  const Words files = files_in(*shared_file("pngsuite"));
  ASSERT_FALSE(files.empty());
  const auto cell_of = [](std::size_t file) {
    return Rect{static_cast<int>(file) * cell, 0, cell, cell};
  };
  save_png(Picture({0, 0, cell_of(files.size()).x, cell}, 3), "empty.png");
  // The fifth letter of a name is the file's colour type.
  const auto map_for = [&](std::size_t file) {
    const char kind = files[file][files[file].size() - 8];
    return kind == '0' || kind == '4' ? files[file] : std::string("depth.png");
  };
  save_png(ramp_with_card({0, 0, 32, 32}), "depth.png");
  Words chain;
  for (std::size_t file = 0; file < files.size(); ++file) {
    chain.insert(chain.end(), {"gegl:over", "aux=[", "gegl:load", "path=" + files[file]});
    std::ranges::copy(chain_with(lens, map_for(file)), std::back_inserter(chain));
    chain.insert(chain.end(), {"gegl:translate", "x=" + std::to_string(cell_of(file).x), "]"});
  }
  run_gegl({"empty.png"}, "sheet.tif", chain);

  const Owned<GeglBuffer> sheet = load("sheet.tif");
  for (std::size_t file = 0; file < files.size(); ++file) {
    const Owned<GeglBuffer> input = load(files[file]);
    const Picture blurred =
        graph_with(lens, load(map_for(file)).get()).input(seen(input.get())).render();
    ASSERT_EQ(blurred.area, from_gegl(*gegl_buffer_get_extent(input.get())));
    Picture expected(cell_of(0), 3);
    expected.write(blurred.area, blurred.pixels.data());
    EXPECT_LT(largest_difference(seen(sheet.get(), cell_of(file)), expected), 1e-3) << files[file];
  }
}

TEST_P(RealFiles, EachPhotoComesOutFiniteSmootherAndOfItsOwnSize) {
  save_png(ramp_with_card({0, 0, 64, 64}), "depth.png");
  const Words photos = files_in(*shared_file("photos"));
  ASSERT_FALSE(photos.empty());
  for (const std::string& photo : photos) {
    SCOPED_TRACE(photo);
    const std::string output = "out" + std::filesystem::path(photo).extension().string();
    run_gegl({photo}, output, chain_with({"radius=16"}, "depth.png"));

    const Owned<GeglBuffer> before = load(photo);
    const Owned<GeglBuffer> after = load(output);
    const Rect area = from_gegl(*gegl_buffer_get_extent(before.get()));
    EXPECT_EQ(from_gegl(*gegl_buffer_get_extent(after.get())), area);
    EXPECT_TRUE(all_finite(seen(after.get())));
    const Rect far_strip{0, area.height * 3 / 10, area.width, 32};
    EXPECT_LT(roughness(seen(after.get(), far_strip)), roughness(seen(before.get(), far_strip)));
  }
}

INSTANTIATE_TEST_SUITE_P(, RealFiles, all_operations(), operation_name);

}  // namespace
}  // namespace bokeh::test
