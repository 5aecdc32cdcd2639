// bokeh:load, on files that the tests build.
#include <gmock/gmock.h>

#include <cmath>
#include <random>
#include <sstream>
#include <tuple>

#include "sources/files/bytes.h"
#include "tests/sources/loading.h"
#include "tests/sources/phone_files.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Load : public testing::Test {
 protected:
  Load() {
    for_each_pixel(stored.area, [&](int x, int y) {
      stored.set(x, y, {static_cast<float>(x) / 39, 1});
    });
  }

  static std::string apple_image(const Picture& numbers, const std::string& tags) {
    return with_xmp(grey_file(numbers, "jpg"),
                    xmp_packet("xmlns:a='http://ns.apple.com/pixeldatainfo/1.0/' " + tags));
  }

  std::string apple_portrait(const std::string& tags = "a:NativeFormat='1751411059'") const {
    const std::string gain_map =
        apple_image(flat_picture(stored.area, {0.5F, 1}), "a:NativeFormat='1278226488'");
    return with_further_images(jpeg_of(sharp), {gain_map, apple_image(stored, tags)});
  }

  std::string gdepth_portrait(const std::string& format) const {
    return with_extended_xmp(
        jpeg_of(blurred),
        xmp_packet("xmlns:d='http://ns.google.com/photos/1.0/depthmap/' "
                   "xmlns:i='http://ns.google.com/photos/1.0/image/' "
                   "d:Format='" +
                       format + "' d:Near='1' d:Far='4' i:Data='" + to_base64(jpeg_of(sharp)) + "'",
                   "<d:Data>\n" + to_base64(grey_file(stored, "png")) + "\n</d:Data>"));
  }

  // As Android's library writes it, with attributes, or as Adobe's toolkit does, with elements.
  std::string android_portrait(bool has_elements) const {
    using Fields = std::vector<std::pair<std::string, std::string>>;
    const auto structure = [&](const std::string& name, const Fields& fields) {
      std::ostringstream text;
      text << '<' << name << (has_elements ? " rdf:parseType='Resource'>" : "");
      for (const auto& [field, value] : fields) {
        has_elements ? text << '<' << field << '>' << value << "</" << field << '>'
                     : text << ' ' << field << "='" << value << "'";
      }
      text << (has_elements ? "</" + name + '>' : "/>");
      return text.str();
    };
    const auto entry = [](const std::string& content) {
      return "<rdf:li rdf:parseType='Resource'>" + content + "</rdf:li>";
    };
    const auto item = [&](const std::string& address, std::size_t length, int padding) {
      return entry(structure("Container:Item", {{"Item:Mime", "image/jpeg"},
                                                {"Item:Length", std::to_string(length)},
                                                {"Item:Padding", std::to_string(padding)},
                                                {"Item:DataURI", address}}));
    };
    const auto camera = [&](const std::string& content) {
      return entry("<Device:Camera rdf:parseType='Resource'>" + content + "</Device:Camera>");
    };
    std::string spaces;
    for (const std::string name : {"Device", "Container", "Item", "Camera", "DepthMap", "Image"}) {
      spaces += "xmlns:" + name + "='http://ns.google.com/photos/dd/1.0/" +
                take_string(g_ascii_strdown(name.c_str(), -1)) + "/' ";
    }
    const std::string original = jpeg_of(sharp);
    const std::string depth = grey_file(stored, "jpg");
    const std::string packet = xmp_packet(
        spaces,
        "<Device:Container rdf:parseType='Resource'><Container:Directory><rdf:Seq>" +
            item("primary_image", 0, 3) + item("android/original_image", original.size(), 0) +
            item("android/depthmap", depth.size(), 0) +
            "</rdf:Seq></Container:Directory></Device:Container><Device:Cameras><rdf:Seq>" +
            camera(structure("Camera:Image", {{"Image:ItemSemantic", "Primary"},
                                              {"Image:ItemURI", "primary_image"}})) +
            camera(structure("Camera:DepthMap",
                             {{"DepthMap:ItemSemantic", has_elements ? "Segmentation" : "Depth"},
                              {"DepthMap:Format", "RangeInverse"},
                              {"DepthMap:Near", "0.3"},
                              {"DepthMap:Far", "8"},
                              {"DepthMap:DepthURI", "android/depthmap"}}) +
                   structure("Camera:Image", {{"Image:ItemSemantic", "Original"},
                                              {"Image:ItemURI", "android/original_image"}})) +
            "</rdf:Seq></Device:Cameras>");
    return with_extended_xmp(jpeg_of(blurred), packet) + "pad" + original + depth;
  }

  // `nearness` takes the stored number.
  void expect_portrait(const std::string& file, double (*nearness)(double)) const {
    write_file("portrait.jpg", file);
    const Warnings warnings;
    EXPECT_GT(srgb_psnr(loaded_photo("portrait.jpg"), sharp), 40);
    const Picture depth = loaded_depth("portrait.jpg");
    ASSERT_EQ(depth.area, stored.area);
    for (const int x : {0, 9, 20, 39}) {
      EXPECT_NEAR(depth.at(x, 7)[0], nearness(x / 39.0), 0.015) << x;
    }
    EXPECT_THAT(warnings.messages(), testing::IsEmpty());
  }

  // For distances from 1 to 4.
  static double of_distance(double number) { return (1 / (1 + 3 * number) - 0.25) / 0.75; }
  static double turned(double number) { return 1 - number; }

  static void expect_refusal(const std::string& path, const char* part, const char* cause) {
    const Warnings warnings;
    EXPECT_TRUE(loaded(path, part, "RGBA float").area.empty()) << path;
    EXPECT_THAT(warnings.messages(), ElementsAre(AllOf(HasSubstr(path), HasSubstr(cause))));
  }

  ScratchFolder folder;
  Picture sharp = flat_picture({0, 0, 80, 48}, {0.7F, 0.3F, 0.1F, 1});
  Picture blurred = flat_picture(sharp.area, {0.1F, 0.3F, 0.7F, 1});
  Picture stored{{0, 0, 40, 24}, 1};
};

TEST_F(Load, ApplesDepthIsToldByItsTagsAndNotByItsPlace) {
  expect_portrait(apple_portrait(), [](double number) { return number; });
  expect_portrait(
      apple_portrait("a:NativeFormat='1751410032' a:FloatMinValue='1' a:FloatMaxValue='4'"),
      of_distance);
}

TEST_F(Load, GDepthGivesTheSharpPhotoAndBothItsRanges) {
  expect_portrait(gdepth_portrait("RangeInverse"), turned);
  expect_portrait(gdepth_portrait("RangeLinear"), of_distance);
}

TEST_F(Load, DynamicDepthGivesTheItemsThatExifToolSees) {
  for (const bool has_elements : {false, true}) {
    expect_portrait(android_portrait(has_elements), turned);
    EXPECT_THAT(run({"exiftool", "-XMP-Device:all", "-a", "portrait.jpg"}),
                AllOf(HasSubstr("android/original_image"), HasSubstr("RangeInverse")));
  }
}

TEST_F(Load, AMatteGivesTheDepthItsOutlineAndItsSize) {
  Picture matte = flat_picture({0, 0, 160, 96}, {0, 1});
  matte.fill({80, 0, 80, 96}, {1, 1});
  matte.fill({48, 40, 32, 8}, {0.5F, 1});
  // The depth's own outline is soft, and lies beside the matte's.
  for_each_pixel(stored.area, [&](int x, int y) {
    stored.set(x, y, {x < 20 ? 0.2F : x < 22 ? 0.5F : 0.8F, 1});
  });
  write_file(
      "matte.jpg",
      with_further_images(
          jpeg_of(sharp),
          {apple_image(
               matte,
               "a:AuxiliaryImageType='depth' a:AuxiliaryImageSubType='portraiteffectsmatte'"),
           apple_image(stored, "a:NativeFormat='1751411059'")}));
  const Picture depth = loaded_depth("matte.jpg");
  ASSERT_EQ(depth.area, matte.area);
  for_each_pixel(matte.area, [&](int x, int y) {
    matte.set(x, y, {0.2F + 0.6F * matte.at(x, y)[0], 1});
  });
  EXPECT_LT(largest_difference(depth, matte), 0.02);
}

TEST_F(Load, EveryOrientationComesUprightAsImageMagickTurnsIt) {
  sharp.fill({0, 0, 32, 16}, {0, 0, 0, 1});
  stored.fill({0, 0, 16, 8}, {1, 1});
  const std::string depth = apple_image(stored, "a:NativeFormat='1751411059'");
  for (int code = 1; code <= 8; ++code) {
    write_file("turned.jpg", with_further_images(with_orientation(jpeg_of(sharp), code), {depth}));
    write_file("depth.jpg", with_orientation(depth, code));
    run({"convert", "turned.jpg", "-auto-orient", "-strip", "PNG24:photo.png"});
    run({"convert", "turned.jpg", "turned.tif"});
    run({"convert", "depth.jpg", "-auto-orient", "-strip", "depth.png"});
    const Picture expected = seen(load("photo.png").get());
    for (const char* const file : {"turned.jpg", "turned.tif"}) {
      const Picture photo = loaded_photo(file);
      ASSERT_EQ(photo.area, expected.area) << code << file;
      EXPECT_GT(srgb_psnr(photo, expected), 40) << code << file;
    }
    EXPECT_LT(
        largest_difference(loaded_depth("turned.jpg"), loaded("depth.png", "photo", "Y'A float")),
        0.01)
        << code;
  }
}

TEST_F(Load, OtherImagesAndProfilesComeAsGeglLoadsThem) {
  save_png(lamps_picture({0, 0, 64, 48}, 1), "photo.png");
  run({"convert", "photo.png", "-colorspace", "Gray", "grey.jpg"});
  run({"convert", "photo.png", "-colorspace", "CMYK", "inks.jpg"});
  run({"convert", "photo.png", "-strip", "-interlace", "JPEG", "-profile",
       "/usr/share/color/icc/colord/ProPhotoRGB.icc", "wide.jpg"});
  for (const char* const file : {"photo.png", "grey.jpg", "inks.jpg", "wide.jpg"}) {
    EXPECT_LT(largest_difference(loaded_photo(file), seen(load(file).get())), 1e-4) << file;
  }
}

TEST_F(Load, AFileThatCannotBeUsedGetsOneWarningWithItsNameAndTheCause) {
  const std::string plain = jpeg_of(lamps_picture({0, 0, 200, 200}, 1));
  std::string huge = plain;
  huge.replace(huge.find("\xff\xc2") + 5, 4, "\x7f\xff\x7f\xff");
  const std::string portrait = apple_portrait();
  const std::string android = android_portrait(false);
  const std::string png = grey_file(noise_picture({0, 0, 99, 99}, 1, 1), "png");
  for (const auto& [path, bytes, part, cause] :
       std::vector<std::tuple<std::string, std::string, const char*, const char*>>{
           {"plain.jpg", plain, "depth", "holds no depth"},
           {"plain.png", png, "depth", "holds no depth"},
           {"cut.png", png.substr(0, png.size() / 2), "photo", "damaged"},
           {"cut.jpg", plain.substr(0, plain.size() / 2), "photo", "damaged"},
           {"huge.jpg", huge, "photo", "too large"},
           {"cut-apple.jpg", portrait.substr(0, portrait.size() - 90), "depth", "damaged"},
           {"cut-android.jpg", android.substr(0, android.size() - 9), "depth", "damaged"},
           {"cut.heic", std::string("\0\0\0\x18", 4) + "ftypheic", "photo", "damaged"},
           {"text.jpg", "Dear reader", "photo", "not an image"},
           {"empty.jpg", "", "photo", "is empty"}}) {
    write_file(path, bytes);
    expect_refusal(path, part, cause);
  }
  expect_refusal("missing.jpg", "photo", "does not exist");
  EXPECT_GT(srgb_psnr(loaded_photo("cut-apple.jpg"), sharp), 40);
}

TEST_F(Load, NoDamageEndsTheProgram) {
  std::minstd_rand random(1);
  for (const std::string& whole :
       {apple_portrait(), gdepth_portrait("RangeLinear"), android_portrait(true)}) {
    for (int trial = 0; trial < 100; ++trial) {
      std::string file = whole;
      for (int i = 0; i <= trial % 8; ++i) {
        file[random() % file.size()] = static_cast<char>(random());
      }
      write_file("damaged.jpg", file);
      for (const char* const part : {"photo", "depth"}) {
        const Warnings warnings;
        const bool is_refused =
            Graph("bokeh:load", {std::string("part=") + part, "path=damaged.jpg"}).bounds().empty();
        if (is_refused) {
          EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr("cannot be loaded"))) << trial;
        } else if (!warnings.messages().empty()) {
          EXPECT_THAT(warnings.messages(),
                      ElementsAre(testing::ContainsRegex(" is lost|colour profiles")))
              << trial;
        }
      }
    }
  }
}

}  // namespace
}  // namespace bokeh::test
