// PNG, TIFF, WebP, PFM and NumPy files, against GEGL's loaders and against their known numbers.
#include <gmock/gmock.h>

#include <bit>
#include <filesystem>

#include "sources/files/bytes.h"
#include "tests/sources/loading.h"
#include "tests/sources/phone_files.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

constexpr const char* wide_profile = "/usr/share/color/icc/colord/ProPhotoRGB.icc";

template <class Number>
std::string bytes_of(std::initializer_list<Number> numbers, bool is_swapped = false) {
  std::string bytes;
  for (const Number number : numbers) {
    const auto own = std::bit_cast<std::array<char, sizeof number>>(number);
    is_swapped ? bytes.append(own.rbegin(), own.rend()) : bytes.append(own.begin(), own.end());
  }
  return bytes;
}

std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                const std::string& is_fortran = "False") {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + is_fortran + ", 'shape': " + shape + ", }\n";
  return "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + data;
}

class Formats : public testing::Test {
 protected:
  Formats() {
    save_png(lamps_picture({0, 0, 50, 37}, 1), "source.png");
    run({"convert", "source.png", "-alpha", "off", "-strip", "PNG24:photo.png"});
  }

  // photo.png, as ImageMagick writes it with these options.
  static std::string converted(Words options, const std::string& name) {
    options.insert(options.begin(), {"convert", "photo.png"});
    options.push_back(name);
    run(options);
    return name.substr(name.find(':') + 1);
  }

  static std::string encoding_of(const std::string& path) {
    return babl_format_get_encoding(gegl_buffer_get_format(load_photo(path).pixels.get()));
  }

  // Row by row, of a map that is three wide and two high.
  static std::vector<float> numbers_in(const std::string& file) {
    write_file("map.bin", file);
    const Picture map = loaded_map("map.bin");
    EXPECT_EQ(map.area, (Rect{0, 0, 3, 2}));
    std::vector<float> numbers;
    for_each_pixel(map.area, [&](int x, int y) { numbers.push_back(map.at(x, y)[0]); });
    return numbers;
  }

  ScratchFolder folder;
};

TEST_F(Formats, EveryPngOfTheSuiteComesAsGeglLoadsIt) {
  const std::optional<std::string> suite = shared_file("pngsuite");
  if (!suite) {
    GTEST_SKIP() << "there is no folder of test images beside the checkout";
  }
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(*suite)) {
    if (entry.path().extension() == ".png") {
      const Owned<GeglBuffer> ours = load_photo(entry.path()).pixels;
      EXPECT_LT(largest_difference(seen(ours.get()), seen(load(entry.path()).get())), 1e-4)
          << entry.path();
      ++count;
    }
  }
  EXPECT_EQ(count, 161);
}

TEST_F(Formats, APictureKeepsItsOwnBitsAndModelAndComesAsGeglLoadsIt) {
  const Words floats{"-define", "quantum:format=floating-point", "-compress", "Zip", "-depth"};
  const auto with = [](Words words, const std::string& last) {
    words.push_back(last);
    return words;
  };
  for (const auto& [options, name, encoding] :
       std::vector<std::tuple<Words, std::string, std::string>>{
           {{"-set", "gamma", "1"}, "PNG48:a.png", "R'G'B' u16"},
           {{"-colorspace", "Gray", "-depth", "8"}, "b.png", "Y' u8"},
           {{"-compress", "LZW"}, "a.tif", "R'G'B' u8"},
           {{"-depth", "16", "-define", "tiff:endian=msb", "-define", "tiff:tile-geometry=32x16"},
            "b.tif",
            "R'G'B' u16"},
           {{"-interlace", "Plane", "-define", "tiff:rows-per-strip=5"}, "c.tif", "R'G'B' u8"},
           {with(floats, "16"), "d.tif", "R'G'B' half"},
           {with(floats, "32"), "e.tif", "R'G'B' float"},
           {with(floats, "64"), "f.tif", "R'G'B' float"},
           {{"-colorspace", "CMYK"}, "g.tif", "CMYK u8"},
           {{"-type", "Palette"}, "h.tif", "R'G'B' u8"},
           {{"-monochrome", "-compress", "Group4"}, "i.tif", "Y' u8"},
           {{"-alpha", "set", "-channel", "A", "-evaluate", "set", "50%"}, "j.tif", "R'G'B'A u8"},
           {{"-quality", "80"}, "a.webp", "R'G'B' u8"},
           {{"-alpha", "set", "-channel", "A", "-evaluate", "set", "50%"},
            "b.webp",
            "R'G'B'A u8"}}) {
    const std::string path = converted(options, name);
    EXPECT_EQ(encoding_of(path), encoding) << name;
    EXPECT_LT(largest_difference(loaded_photo(path), seen(load(path).get())), 1e-4) << name;
  }
}

TEST_F(Formats, AProfileIsUsedAndKeptByteForByte) {
  const Picture expected = seen(load(converted({"-profile", wide_profile}, "wide.png")).get());
  for (const char* const name : {"wide.png", "wide.tif", "wide.webp"}) {
    converted({"-profile", wide_profile, "-define", "webp:lossless=true"}, name);
    EXPECT_EQ(load_photo(name).profile, read_file(wide_profile)) << name;
    EXPECT_LT(largest_difference(loaded_photo(name), expected), 1e-4) << name;
  }
  EXPECT_EQ(load_photo("photo.png").profile, "");
}

TEST_F(Formats, TheProfileThatIsMadeFromAGammaGivesTheSameColours) {
  for (const char* const model : {"sRGB", "Gray"}) {
    converted({"-colorspace", model, "-set", "gamma", "0.8"}, "gamma.png");
    write_file("made.icc", load_photo("gamma.png").profile);
    run({"convert", "gamma.png", "-strip", "-profile", "made.icc", "tagged.tif"});
    EXPECT_NE(load_photo("tagged.tif").profile, "") << model;
    EXPECT_LT(largest_difference(loaded_photo("tagged.tif"), loaded_photo("gamma.png")), 2e-3);
  }
}

TEST_F(Formats, AnyNumberOfProfilesThatDifferOnlyInTheirDatesAreUsed) {
  std::string file = read_file(converted({"-profile", wide_profile}, "wide.jpg"));
  const Babl* const format = gegl_buffer_get_format(load_photo("wide.jpg").pixels.get());
  for (int i = 0; i < 200; ++i) {
    file[file.find("acsp") - 1] = static_cast<char>(i);
    write_file("dated.jpg", file);
    ASSERT_EQ(gegl_buffer_get_format(load_photo("dated.jpg").pixels.get()), format) << i;
  }
}

// In a process of its own, since babl never forgets a space.
TEST_F(Formats, ProfilesBeyondBablsRoomAreKeptWithAWarning) {
  const auto load_many = [] {
    std::string file = read_file(converted({"-profile", wide_profile}, "wide.jpg"));
    const std::size_t red = file.find("acsp") - 36 + number_at(file, file.find("rXYZ") + 4, 4);
    Loaded last;
    for (int i = 0; i < 200; ++i) {
      file[red + 10] = static_cast<char>(i);
      write_file("other.jpg", file);
      last = load_photo("other.jpg");
    }
    std::_Exit(last.warnings.size() == 1 && file.find(last.profile) > 0 ? 0 : 1);
  };
  EXPECT_EXIT(load_many(), testing::ExitedWithCode(0), "");
}

TEST_F(Formats, EachFormatComesUprightAndIsToldByItsContent) {
  const Picture expected = loaded_photo(converted({"-rotate", "90", "-strip"}, "upright.png"));
  for (const char* const name : {"side.png", "side.webp", "side.tif"}) {
    converted({"-strip", "-define", "webp:lossless=true"}, name);
    run({"exiftool", "-n", "-Orientation=6", name});
    std::filesystem::rename(name, "misnamed.jpg");
    EXPECT_LT(largest_difference(seen(load_photo("misnamed.jpg").pixels.get()), expected), 1e-4)
        << name;
  }
  converted({"-orient", "RightTop"}, "TIFF64:big.tif");
  EXPECT_LT(largest_difference(loaded_photo("big.tif"), expected), 1e-4);
}

TEST_F(Formats, ATiffInWhichZeroIsWhiteIsNoNegative) {
  converted({"-colorspace", "Gray", "-depth", "16"}, "white.tif");
  run({"convert", "white.tif", "-negate", "black.tif"});
  run({"exiftool", "-n", "-PhotometricInterpretation=0", "white.tif"});
  EXPECT_EQ(largest_difference(loaded_map("white.tif"), loaded_map("black.tif")), 0);
}

TEST_F(Formats, AMapGivesItsStoredNumbersUnclipped) {
  const std::vector<float> expected{-7, 0, 1, 900, 5, 6};
  const std::string floats = bytes_of<float>({-7, 0, 1, 900, 5, 6});
  for (const std::string& file :
       {"Pf\n3 2\n-1.0\n" + bytes_of<float>({900, 5, 6, -7, 0, 1}),
        "Pf\r\n# A comment\r\n3 2\r\n1\r\n" + bytes_of<float>({900, 5, 6, -7, 0, 1}, true),
        npy("<f4", "(2, 3)", floats), npy("<f4", "(1, 1, 2, 3)", floats),
        npy("<f4", "(2L, 3L, 1L)", floats),
        npy(">f8", "(2, 3)", bytes_of<double>({-7, 0, 1, 900, 5, 6}, true)),
        npy("<i8", "(2, 3)", bytes_of<std::int64_t>({-7, 900, 0, 5, 1, 6}), "True"),
        npy("<f2", "(2, 3)",
            bytes_of<std::uint16_t>({0xc700, 0, 0x3c00, 0x6308, 0x4500, 0x4600}))}) {
    EXPECT_THAT(numbers_in(file), testing::Pointwise(testing::FloatNear(1e-3F), expected))
        << file.substr(0, 64);
  }
  const std::vector<float> mask{0, 1, 1, 0, 0, 1};
  EXPECT_EQ(numbers_in(npy("|b1", "(2, 3)", "\0\1\1\0\0\1"s)), mask);
  EXPECT_EQ(numbers_in(npy("|u1", "(2, 3)", "\0\xff\xff\0\0\xff"s)), mask);
}

TEST_F(Formats, AFileThatCannotBeUsedIsRefusedWithTheCause) {
  const std::string tiff = read_file(converted({"-compress", "Zip"}, "whole.tif"));
  const std::string webp = read_file(converted({}, "whole.webp"));
  run({"exiftool", "-DNGVersion=1.4.0.0", "-o", "raw.tif", "whole.tif"});
  for (const auto& [file, cause] : std::vector<std::pair<std::string, const char*>>{
           {"Pf\n3 2\n-1\n" + bytes_of<float>({1}), "damaged"},
           {"Pf\n3 two\n-1\n", "damaged"},
           {"PF\n99999999999 20000\n-1\n", "too large"},
           {npy("<f4", "(2, 3)", "1234"), "damaged"},
           {npy("<f4", "(20000, 20000)", ""), "too large"},
           {npy("<f4", "(9, 20, 30)", ""), "shape (9, 20, 30)"},
           {npy("<f4", "(6,)", ""), "shape (6)"},
           {npy("<c16", "(2, 3)", ""), "32-bit floats"},
           {npy("|O", "(2, 3)", ""), "32-bit floats"},
           {"PK\3\4 depth.npy", "numpy.save"},
           {tiff.substr(0, tiff.size() / 2), "damaged"},
           {std::string(tiff).replace(20, 200, 200, 'x'), "damaged"},
           {read_file("raw.tif"), "raw file"},
           {webp.substr(0, webp.size() / 2), "damaged"},
           {read_file(converted({"(", "+clone", "-negate", ")"}, "two.webp")), "animation"}}) {
    write_file("bad.bin", file);
    EXPECT_THAT(refusal("bad.bin", load_map), HasSubstr(cause)) << file.substr(0, 64);
  }
}

}  // namespace
}  // namespace bokeh::test
