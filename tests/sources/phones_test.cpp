// The portraits of Pixel and Samsung phones, as the tests draw them, and files that have lost a
// part.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "sources/files/bytes.h"
#include "tests/sources/loading.h"
#include "tests/sources/phone_files.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string little_endian(std::size_t number) {
  std::string bytes = big_endian(number, 4);
  std::ranges::reverse(bytes);
  return bytes;
}

// Of the green channels.
double correlation(const Picture& a, const Picture& b, Rect area) {
  const auto mean_of = [&](const auto& term) {
    double sum = 0;
    for_each_pixel(area, [&](int x, int y) { sum += term(a.at(x, y)[1], b.at(x, y)[1]); });
    return sum / static_cast<double>(area.count());
  };
  const double mean_a = mean_of([](double p, double) { return p; });
  const double mean_b = mean_of([](double, double q) { return q; });
  return mean_of([&](double p, double q) { return (p - mean_a) * (q - mean_b); }) /
         std::sqrt(mean_of([&](double p, double) { return (p - mean_a) * (p - mean_a); }) *
                   mean_of([&](double, double q) { return (q - mean_b) * (q - mean_b); }));
}

class Phones : public testing::Test {
 protected:
  Phones() {
    start_gegl();
    for_each_pixel(stored.area, [&](int x, int y) {
      stored.set(x, y, {static_cast<float>(x) / 39, 1});
    });
  }

  // The scene is grey noise, of which the phone has blurred the right half.
  static std::string pixel_portrait(const std::string& original_size, const std::string& depth) {
    run({"convert", "-size", "240x144", "-seed", "1", "xc:gray50", "-attenuate", "1", "+noise",
         "Gaussian", "-colorspace", "Gray", "-strip", "PNG24:scene.png"});
    const auto jpeg = [](Words command) {
      command.insert(command.begin(), {"convert", "scene.png"});
      command.insert(command.end(), {"-type", "TrueColor", "-quality", "97", "part.jpg"});
      run(command);
      return read_file("part.jpg");
    };
    const std::string gain_map = jpeg({"-resize", "8x8"});
    const std::vector<std::pair<std::string, std::string>> items{
        {"Primary", ""},
        {"GainMap", gain_map},
        {"Original", jpeg({"-resize", original_size}) + gain_map},
        {"Depth", depth},
        {"Confidence", gain_map}};
    std::string directory;
    std::string tail;
    for (const auto& [meaning, bytes] : items) {
      directory += "<rdf:li rdf:parseType='Resource'><c:Item i:Semantic='" + meaning +
                   "' i:Length='" + std::to_string(bytes.size()) + "'/></rdf:li>";
      tail += bytes;
    }
    const std::string visible = jpeg({"-region", "120x144+120+0", "-blur", "0x4", "+region"});
    return with_xmp(
               with_extended_xmp(
                   visible, xmp_packet("xmlns:d='http://ns.google.com/photos/dd/1.0/depthmap/' "
                                       "d:Format='RangeInverse' d:DepthURI='android/depthmap'")),
               xmp_packet("xmlns:c='http://ns.google.com/photos/1.0/container/' "
                          "xmlns:i='http://ns.google.com/photos/1.0/container/item/'",
                          "<c:Directory><rdf:Seq>" + directory + "</rdf:Seq></c:Directory>")) +
           tail;
  }

  struct Block {
    int type;
    std::string name;
    std::string content;
  };

  static std::string with_trailer(const std::string& file, const std::vector<Block>& blocks) {
    std::string trailer;
    std::string entries;
    for (const Block& block : blocks) {
      const std::string type = little_endian(static_cast<std::size_t>(block.type) << 16U);
      const std::string whole =
          type + little_endian(block.name.size()) + block.name + block.content;
      trailer.insert(0, whole);
      entries += type + little_endian(trailer.size()) + little_endian(whole.size());
    }
    const std::string directory =
        "SEFH" + little_endian(107) + little_endian(blocks.size()) + entries;
    return file + trailer + directory + little_endian(directory.size()) + "SEFT";
  }

  static std::string samsung_ramp() {
    std::string bytes;
    for (int i = 0; i < 40 * 24; ++i) {
      bytes += static_cast<char>(i % 40 * 255 / 39);
    }
    return bytes;
  }

  ScratchFolder folder;
  Picture stored{{0, 0, 40, 24}, 1};
  Picture sharp = flat_picture({0, 0, 80, 48}, {0.7F, 0.3F, 0.1F, 1});
  Picture blurred = flat_picture(sharp.area, {0.1F, 0.3F, 0.7F, 1});
};

TEST_F(Phones, APixelGivesItsOriginalAtFullSizeWithTheFinerDetailOfWhatIsSharp) {
  for (const auto& [size, back] : {std::pair{"120x72", "50%"}, std::pair{"160x96", "66.67%"}}) {
    write_file("pixel.jpg", pixel_portrait(size, grey_file(stored, "jpg")));
    const Warnings warnings;
    const Picture photo = loaded_photo("pixel.jpg");
    ASSERT_EQ(photo.area, (Rect{0, 0, 240, 144}));
    run({"convert", "scene.png", "-resize", back, "-resize", "240x144!", "PNG24:enlarged.png"});
    const Picture scene = loaded_photo("scene.png");
    const Picture enlarged = loaded_photo("enlarged.png");
    const Rect subject{0, 0, 100, 144};
    const Rect backdrop{140, 0, 100, 144};
    EXPECT_LT(correlation(enlarged, scene, subject), 0.7);
    EXPECT_GT(correlation(photo, scene, subject), 0.98) << size;
    EXPECT_LT(correlation(seen(load("pixel.jpg").get()), enlarged, backdrop), 0.6);
    EXPECT_GT(correlation(photo, enlarged, backdrop), 0.95) << size;
    EXPECT_NEAR(loaded_depth("pixel.jpg").at(9, 7)[0], 1 - 9 / 39.0, 0.015);
    EXPECT_THAT(warnings.messages(), IsEmpty());
  }
}

TEST_F(Phones, APortraitThatWasSavedAgainIsSoundAndHasNoDepth) {
  const std::string file = pixel_portrait("120x72", grey_file(stored, "jpg"));
  const std::string first = file.substr(0, file.find("\xff\xd9\xff\xd8") + 2);
  const std::string apples = with_further_images(jpeg_of(sharp), {jpeg_of(blurred)});
  for (const std::string& saved :
       {first, first + jpeg_of(sharp), apples.substr(0, apples.find("\xff\xd9") + 2),
        with_xmp(jpeg_of(sharp), "<a>R&D</b>")}) {
    write_file("saved.jpg", saved);
    EXPECT_THAT(load_photo("saved.jpg").warnings, IsEmpty());
    EXPECT_FALSE(holds_depth("saved.jpg"));
    EXPECT_EQ(refusal("saved.jpg", load_depth), "it holds no depth");
  }
}

TEST_F(Phones, APixelsFileThatIsCutShortGivesTheVisiblePhotoAndSaysSo) {
  const std::string file = pixel_portrait("120x72", grey_file(stored, "jpg"));
  write_file("cut.jpg", file.substr(0, file.find("\xff\xd9\xff\xd8") + 2000));
  EXPECT_THAT(load_photo("cut.jpg").warnings, ElementsAre(HasSubstr("unblurred photo is lost")));
  EXPECT_THAT(refusal("cut.jpg", load_depth), HasSubstr("damaged"));
}

TEST_F(Phones, AJpegMayLackItsEndMarkerButNoMore) {
  save_png(lamps_picture({0, 0, 64, 48}, 1), "photo.png");
  for (const char* const interlace : {"None", "JPEG"}) {
    run({"convert", "photo.png", "-interlace", interlace, "whole.jpg"});
    const std::string whole = read_file("whole.jpg");
    for (const std::size_t lost : {1, 2}) {
      write_file("cut.jpg", whole.substr(0, whole.size() - lost));
      EXPECT_EQ(largest_difference(loaded_photo("cut.jpg"), loaded_photo("whole.jpg")), 0);
    }
    for (const std::size_t kept : {whole.size() - 20, whole.rfind("\xff\xc4")}) {
      write_file("cut.jpg", whole.substr(0, kept));
      EXPECT_THAT(refusal("cut.jpg"), HasSubstr("damaged")) << interlace;
    }
  }
}

TEST_F(Phones, AMatteThatIsCutShortCostsOnlyItselfAndOneWarning) {
  const auto apples = [](const Picture& numbers, const std::string& tags) {
    return with_xmp(grey_file(numbers, "jpg"),
                    xmp_packet("xmlns:a='http://ns.apple.com/pixeldatainfo/1.0/' " + tags));
  };
  const std::string matte =
      apples(noise_picture(sharp.area, 1, 1), "a:AuxiliaryImageSubType='portraiteffectsmatte'");
  const std::string file =
      with_further_images(jpeg_of(sharp), {apples(stored, "a:NativeFormat='1751411059'"), matte});
  for (const std::size_t lost : {std::size_t{200}, matte.size() - 50}) {
    write_file("cut.jpg", file.substr(0, file.size() - lost));
    const Warnings warnings;
    EXPECT_EQ(loaded_depth("cut.jpg").area, stored.area);
    EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr("matte is lost")));
  }
}

TEST_F(Phones, SamsungsTrailerGivesTheMapThatExifToolSees) {
  const std::string info = std::string(60, '\0') + "\x01\0\xff\xff"s + little_endian(40) +
                           little_endian(24) + std::string(64, '\0');
  write_file(
      "samsung.jpg",
      with_trailer(jpeg_of(blurred), {{0x0001, "DualShot_1", with_orientation(jpeg_of(sharp), 6)},
                                      {0x0ab3, "DualShot_Extra_Info", info},
                                      {0x0ab1, "DualShot_DepthMap_1", samsung_ramp()}}));
  run({"exiftool", "-b", "-DepthMapTiff", "-W", "map.tif", "samsung.jpg"});
  run({"convert", "map.tif", "-rotate", "90", "-negate", "near.png"});
  EXPECT_TRUE(holds_depth("samsung.jpg"));
  EXPECT_LT(largest_difference(loaded_depth("samsung.jpg"), loaded_map("near.png")), 1e-4);
  EXPECT_GT(
      srgb_psnr(loaded_photo("samsung.jpg"), flat_picture({0, 0, 48, 80}, {0.7F, 0.3F, 0.1F, 1})),
      40);
}

TEST_F(Phones, SamsungsFrontCameraGivesTheMapThatExifToolSees) {
  const std::string fields =
      "\2\0\0\10segWidth\4\0"s + little_endian(40) + "\0\11segHeight\4\0"s + little_endian(24);
  const std::string info =
      "DOFS" + little_endian(3) + little_endian(0) + little_endian(16 + fields.size()) + fields;
  const Block map{0x0b41, "SingeShot_DepthMap_1", samsung_ramp()};
  write_file("samsung.jpg", with_trailer(jpeg_of(sharp), {{0x0b40, "SingleShotMeta", info}, map}));
  run({"exiftool", "-b", "-SingleShotDepthMapTiff", "-W", "map.tif", "samsung.jpg"});
  run({"convert", "map.tif", "-negate", "near.png"});
  EXPECT_LT(largest_difference(loaded_depth("samsung.jpg"), loaded_map("near.png")), 1e-4);

  write_file("unknown.jpg", with_trailer(jpeg_of(sharp), {map}));
  EXPECT_THAT(refusal("unknown.jpg", load_depth), HasSubstr("layout"));
  write_file("plain.jpg", with_trailer(jpeg_of(sharp), {{0x0a01, "Image_UTC_Data", "1"}}));
  EXPECT_EQ(refusal("plain.jpg", load_depth), "it holds no depth");
}

}  // namespace
}  // namespace bokeh::test
