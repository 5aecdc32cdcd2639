// The phones' files beside the checkout, against what ExifTool and libheif extract from them.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/sources/loading.h"

namespace bokeh::test {
namespace {

class RealPhones : public testing::Test {
 protected:
  void SetUp() override {
    if (phones_.empty()) {
      GTEST_SKIP() << "there is no folder of test images beside the checkout";
    }
  }

  std::string path_of(const std::string& name) const { return phones_ + '/' + name; }

  void extract(const std::string& name, const std::string& tag, const std::string& file) const {
    run({"exiftool", "-b", '-' + tag, "-W", file, path_of(name)});
  }

  static Picture numbers_in(const std::string& file) { return loaded(file, "photo", "Y'A float"); }

 private:
  std::string phones_ =
      shared_file("phones") ? std::filesystem::absolute(shared_file("phones").value_or("")) : "";
  ScratchFolder folder_;
};

TEST_F(RealPhones, ApplesHeic) {
  run({"heif-convert", "--with-aux", "-q", "100", path_of("pug.heic"), "pug.jpg"});
  EXPECT_LT(largest_difference(loaded_depth(path_of("pug.heic")), numbers_in("pug-depth.jpg")),
            0.01);
  EXPECT_GT(srgb_psnr(loaded_photo(path_of("pug.heic")), seen(load("pug.jpg").get())), 44);
}

// libheif 1.15 refuses this file, so ExifTool gives the size. The mean depth is that of
// libheif 1.23.
TEST_F(RealPhones, ApplesHeicWithAToneMap) {
  const std::string path = path_of("ios-26.heic");
  start_gegl();
  const Loaded photo = load_photo(path);
  EXPECT_EQ(run({"exiftool", "-s3", "-ImageSize", path}), "3024x3024\n");
  EXPECT_EQ(from_gegl(*gegl_buffer_get_extent(photo.pixels.get())), (Rect{0, 0, 3024, 3024}));
  EXPECT_NE(photo.exif.find("iPhone 17 Pro Max"), std::string::npos);
  EXPECT_EQ(photo.profile.substr(36, 4), "acsp");
  const Picture depth = loaded_depth(path);
  ASSERT_EQ(depth.area, (Rect{0, 0, 576, 576}));
  double sum = 0;
  for_each_pixel(depth.area, [&](int x, int y) { sum += depth.at(x, y)[0]; });
  EXPECT_NEAR(sum / (576 * 576), 0.3817, 1e-3);
}

TEST_F(RealPhones, ApplesJpeg) {
  extract("vase.jpg", "MPImage2", "depth.jpg");
  EXPECT_LT(largest_difference(loaded_depth(path_of("vase.jpg")), numbers_in("depth.jpg")), 1e-4);
  EXPECT_LT(
      largest_difference(loaded_photo(path_of("vase.jpg")), seen(load(path_of("vase.jpg")).get())),
      1e-4);
}

TEST_F(RealPhones, ApplesJpegWithAMatteOnItsSide) {
  extract("drawn-head.jpg", "MPImage3", "matte.jpg");
  run({"convert", "matte.jpg", "-rotate", "90", "-strip", "matte.png"});
  const Picture matte = numbers_in("matte.png");
  const Picture depth = loaded_depth(path_of("drawn-head.jpg"));
  ASSERT_EQ(depth.area, matte.area);
  EXPECT_EQ(loaded_photo(path_of("drawn-head.jpg")).area, matte.area);
  const float person = depth.at(240, 300)[0];
  for_each_pixel({100, 100, 280, 200}, [&](int x, int y) {
    ASSERT_NEAR(depth.at(x, y)[0], std::lerp(depth.at(2, y)[0], person, matte.at(x, y)[0]), 0.04)
        << x << ' ' << y;
  });
}

TEST_F(RealPhones, GooglesGDepth) {
  extract("flowers.jpg", "ImageData", "photo.jpg");
  extract("flowers.jpg", "DepthImage", "depth.png");
  run({"convert", "depth.png", "-strip", "-negate", "near.png"});
  EXPECT_LT(largest_difference(loaded_depth(path_of("flowers.jpg")), numbers_in("near.png")), 1e-3);
  EXPECT_LT(largest_difference(loaded_photo(path_of("flowers.jpg")), seen(load("photo.jpg").get())),
            1e-4);
}

}  // namespace
}  // namespace bokeh::test
