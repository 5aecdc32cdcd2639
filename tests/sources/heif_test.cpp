// HEIF files that libheif's encoder writes, and that the tests then give what phones and cameras
// add.
#include <gmock/gmock.h>

#include <cmath>

#include "sources/files/bytes.h"
#include "tests/sources/loading.h"
#include "tests/sources/phone_files.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

constexpr int pq = 16;
constexpr int hlg = 18;

class Heif : public testing::Test {
 protected:
  // A grey photo whose alpha rises from left to right. That image is then called its depth.
  static std::string portrait(const Words& options = {}) {
    run({"convert", "-size", "64x128", "xc:#808080", "(", "gradient:black-white", "-rotate", "-90",
         "-resize", "64x128!", ")", "-alpha", "off", "-compose", "CopyOpacity", "-composite",
         "PNG32:portrait.png"});
    Words command{"heif-enc", "-L", "-o", "portrait.heic", "portrait.png"};
    command.insert(command.end(), options.begin(), options.end());
    run(command);
    std::string file = read_file("portrait.heic");
    for (std::size_t at = 0; (at = file.find("auxid:1")) != std::string::npos;) {
      file[at + 6] = '2';
    }
    return file;
  }

  // Adds bytes to the end of the last of these boxes, each of which lies in the one before. The
  // longer `meta` goes to the end of the file, so that no image moves.
  static std::string with_more_in(std::string file, const Words& boxes, const std::string& more) {
    const std::size_t start = file.find("meta") - 4;
    std::string meta = file.substr(start, number_at(file, start, 4));
    std::size_t end = 0;
    for (const std::string& box : boxes) {
      const std::size_t at = meta.find(box) - 4;
      end = at + number_at(meta, at, 4);
      meta.replace(at, 4, big_endian(end - at + more.size(), 4));
    }
    return file.replace(start + 4, 4, "free") + meta.insert(end, more);
  }

  // The light of a flat grey with this signal.
  static float light_of(int transfer, double signal) {
    run({"convert", "-size", "64x64", "xc:gray(" + std::to_string(100 * signal) + "%)",
         "PNG48:hdr.png"});
    run({"heif-enc", "-L", "-o", "hdr.heic", "hdr.png"});
    // The encoder gives the image three properties. The fourth names BT.2020's primaries, the
    // transfer, and the encoder's own matrix and full range.
    const std::string colours = big_endian(19, 4) + "colrnclx" + big_endian(9, 2) +
                                big_endian(transfer, 2) + big_endian(6, 2) + '\x80';
    std::string file = with_more_in(read_file("hdr.heic"), {"meta", "iprp", "ipco"}, colours);
    ++file[file.rfind("ipma") + 14];
    write_file("hdr.heic", with_more_in(file, {"meta", "iprp", "ipma"}, "\4"));
    return loaded_photo("hdr.heic").at(9, 9)[1];
  }

  ScratchFolder folder;
};

// The signals are those of ITU-R BT.2408 for the white of paper and for a grey card, and those of
// BT.2100 for 1000 cd/m².
TEST_F(Heif, PqAndHlgBecomeLightWithPaperWhiteAtOne) {
  EXPECT_NEAR(light_of(pq, 0.5807), 1, 0.02);
  EXPECT_NEAR(light_of(pq, 0.38), 26.0 / 203, 0.004);
  EXPECT_NEAR(light_of(pq, 0.7518), 1000.0 / 203, 0.08);
  EXPECT_NEAR(light_of(hlg, 0.75), 1, 0.02);
  EXPECT_NEAR(light_of(hlg, 0.38), 26.0 / 203, 0.004);
  EXPECT_NEAR(light_of(hlg, 1), 1000.0 / 203, 0.08);
  // A map is its stored numbers, whatever they stand for.
  EXPECT_NEAR(loaded_map("hdr.heic").at(9, 9)[0], 1, 0.01);
  EXPECT_THAT(load_photo("hdr.heic").profile, HasSubstr("acsp"));
}

TEST_F(Heif, ADepthThatIsEvenInDistanceIsTurnedIntoNearness) {
  write_file("disparity.heic", portrait());
  // HEVC's message 177, with the bits for: both distances given, uniform_Z, near 1 and far 4.
  const std::string message =
      big_endian(13, 4) + big_endian(9, 4) + "\x4e\x01\xb1\x05\xc6\x3e\x01\x08\x00"s;
  write_file("distance.heic", with_more_in(portrait(), {"meta", "iprp", "ipco", "auxC"}, message));
  const Picture stored = loaded_depth("disparity.heic");
  const Picture depth = loaded_depth("distance.heic");
  ASSERT_EQ(depth.area, (Rect{0, 0, 64, 128}));
  EXPECT_GT(std::abs(stored.at(63, 9)[0] - stored.at(0, 9)[0]), 0.9);
  for (const int x : {0, 9, 30, 63}) {
    EXPECT_NEAR(depth.at(x, 9)[0], (1 / (1 + 3 * stored.at(x, 9)[0]) - 0.25) / 0.75, 1e-4) << x;
  }
}

TEST_F(Heif, ADepthThatIsSharedWithAToneMapIsFound) {
  write_file("plain.heic", portrait());
  // The thumbnail becomes the tone map. An entry has its item's number four bytes before its type.
  std::string file = portrait({"--thumb", "64", "--no-thumb-alpha"});
  const std::size_t reference = file.find("thmb");
  const std::string item = file.substr(reference + 4, 2);
  file.replace(reference, 4, "dimg").replace(file.find("infe\2\0\0\0"s + item) + 12, 4, "tmap");
  file[file.find("auxl") + 7] = 2;
  write_file("shared.heic", with_more_in(file, {"meta", "iref", "auxl"}, item));
  EXPECT_TRUE(holds_depth("shared.heic"));
  EXPECT_EQ(refusal("shared.heic"), "");
  EXPECT_EQ(largest_difference(loaded_depth("shared.heic"), loaded_depth("plain.heic")), 0);
}

TEST_F(Heif, AMissingPlugInIsNamed) {
  write_file("phone.heic", portrait());
  start_gegl();
  std::filesystem::copy(g_getenv("BOKEH_BUILD_DIR") + "/tests/sources/libbare-heif.so"s,
                        "libheif.so.1");
  const std::string printed = run(
      {"env", "LD_LIBRARY_PATH=.", "gegl", "-o", "out.png", "--", "bokeh:load", "path=phone.heic"});
  EXPECT_THAT(printed, HasSubstr("Install libheif-plugin-libde265"));
  EXPECT_THAT(printed, testing::Not(HasSubstr("damaged")));
}

// Bokeh Studio offers a file that holds depth, and so comes to say why it cannot be read.
TEST_F(Heif, AFileThatLibheifRefusesStillHoldsItsDepth) {
  std::string file = portrait();
  write_file("refused.heic", file.replace(file.find("pitm"), 4, "free"));
  EXPECT_TRUE(holds_depth("refused.heic"));
  EXPECT_THAT(refusal("refused.heic", load_depth), HasSubstr("damaged"));
}

}  // namespace
}  // namespace bokeh::test
