// What the bokeh command's results keep: bit depth, colours and tags. ExifTool is the judge.
#include <cmath>

#include "tests/command/command.h"

namespace bokeh::test {
namespace {

constexpr const char* wide_profile = "/usr/share/color/icc/colord/AdobeRGB1998.icc";

class CommandFormats : public WithCommand {
 protected:
  static std::string tags(const std::string& names, const std::string& path) {
    return shell("exiftool -n -s3 " + names + ' ' + path + " | paste -sd '|'");
  }

  static void tag(const std::string& values, const std::string& path) {
    shell("exiftool -q -q -overwrite_original -n " + values + ' ' + path);
  }

  // The most columns side by side whose mean level is the same, where a band would be.
  static int widest_band(const std::string& path) {
    const Picture picture = picture_in(path);
    int widest = 0;
    int width = 0;
    double last = -1;
    for (int x = 0; x < picture.area.width; ++x) {
      double sum = 0;
      for (int y = 0; y < picture.area.height; ++y) {
        sum += std::round(255 * to_srgb(picture.at(x, y)[1]));
      }
      width = sum == std::exchange(last, sum) ? width + 1 : 1;
      widest = std::max(widest, width);
    }
    return widest;
  }
};

TEST_F(CommandFormats, WhatIsNotBlurredComesBackBitForBit) {
  shell(R"(mkdir in; cp photo.png in/rgb.png; cp fine.png in/deep.png
    convert fine.png -colorspace Gray -alpha off -depth 8 in/grey.png
    convert photo.png \( photo.png -colorspace Gray \) -compose CopyOpacity -composite PNG32:in/alpha.png
    convert photo.png in/rgb.tif; convert fine.png -alpha off in/deep.tif
    convert fine.png -alpha off -depth 32 -define quantum:format=floating-point -compress zip in/float.tif
    convert photo.png -define webp:lossless=true in/lossless.webp; gegl fine.png -o in/float.exr)");
  bokeh("blur in -o out --radius 0");
  for (const std::string& name : files_in("in")) {
    const auto format_of = [&](const char* folder) {
      return std::string(
          babl_get_name(gegl_buffer_get_format(load_photo(folder + name).pixels.get())));
    };
    EXPECT_EQ(format_of("out/"), format_of("in/")) << name;
    EXPECT_LT(levels_apart("in/" + name, "out/" + name), 0.005) << name;
  }
}

TEST_F(CommandFormats, EveryFormatShowsTheSameColours) {
  shell(std::string("convert photo.png -profile ") + wide_profile + " wide.tif");
  const Picture expected = [] {
    Graph graph("bokeh:blur", {"radius=6"});
    graph.input(load("wide.tif").get());
    const Owned<GeglBuffer> result = to_buffer(graph.render());
    gegl_buffer_set_format(result.get(),
                           babl_format_with_space("RGBA float", graph.output_format()));
    return seen(result.get());
  }();
  for (const std::string format : {"jpg", "png", "tif", "webp", "exr"}) {
    shell("bokeh blur wide.tif --radius 6 --quality 100 -o out." + format);
    EXPECT_GT(srgb_psnr(picture_in("out." + format), expected), 40) << format;
    if (format != "exr") {
      EXPECT_EQ(shell("exiftool -b -ICC_Profile out." + format + " | cksum"),
                shell(std::string("cksum <") + wide_profile))
          << format;
    }
  }
  bokeh("blur out.exr --radius 0 -o back.png");
  EXPECT_GT(srgb_psnr(picture_in("back.png"), expected), 40);
}

TEST_F(CommandFormats, ADarkSlopeHasNoBands) {
  shell("convert -size 200x400 gradient:'#121212-#181818' -rotate 90 -strip PNG24:dark.png");
  ASSERT_GT(widest_band("dark.png"), 50);
  for (const std::string result : {"out.png", "out.jpg"}) {
    bokeh("blur dark.png --radius 60 -o " + result);
    EXPECT_LT(widest_band(result), 16) << result;
  }
}

// In PQ, these signals are a grey card, the white of paper, and 1000 cd/m².
TEST_F(CommandFormats, AnHdrPhotosHighlightsRollOffAndFloatsKeepThem) {
  shell(
      "convert -size 16x16 xc:'gray(38%)' xc:'gray(58.07%)' xc:'gray(75.18%)' +append -strip "
      "PNG48:plain.png");
  // The chunk cICP for BT.709's primaries and PQ, with its checksum, follows the header.
  using namespace std::string_literals;
  write_file("hdr.png",
             read_file("plain.png").insert(33, "\0\0\0\4cICP\1\x10\0\1\x88\x97\x0b\x11"s));
  bokeh("blur hdr.png --radius 0 -o out.jpg");
  const Picture fitted = picture_in("out.jpg");
  EXPECT_NEAR(fitted.at(8, 8)[1], 26.0 / 203, 0.005);
  EXPECT_NEAR(fitted.at(24, 8)[1], 0.75, 0.02);
  EXPECT_NEAR(fitted.at(40, 8)[1], 1, 0.01);
  bokeh("blur hdr.png --radius 0 -o out.png");
  EXPECT_LT(largest_difference(picture_in("out.png"), fitted), 0.02);
  bokeh("blur hdr.png --radius 0 -o out.exr");
  EXPECT_NEAR(picture_in("out.exr").at(40, 8)[1], 1000.0 / 203, 0.08);
}

TEST_F(CommandFormats, WhatAFormatCannotHoldIsSaid) {
  EXPECT_THAT(outcome("blur photo.png --no-clip-extent --radius 8 -o out.jpg"),
              HasSubstr("laid on white"));
  EXPECT_GT(picture_in("out.jpg").at(0, 0)[1], 0.97);
  save_png(flat_picture({0, 0, 16384, 1}, {1, 1}), "long.png");
  EXPECT_THAT(outcome("blur long.png -o long.webp"),
              AllOf(HasSubstr("at most 16383"), EndsWith("status 1\n")));
}

TEST_F(CommandFormats, TagsSurviveFromEveryFormatIntoEveryOther) {
  shell(
      "mkdir in; for format in jpg png tif webp; do convert photo.png in/$format.$format; done; "
      "heif-enc -o in/heic.heic photo.png");
  tag("-EXIF:Copyright='© Zoë' -EXIF:ISO=800 -EXIF:XResolution=300 -EXIF:YResolution=300 "
      "-EXIF:ResolutionUnit=2 -GPSLatitude=51.5 -XMP:Rating=4 -XMP:Subject=猫 "
      "-XMP:Subject=cat",
      "in");
  for (const std::string format : {"jpeg", "png", "tiff", "webp"}) {
    bokeh("blur in --format " + format + " -o " + format);
    const std::string found = shell(
        "exiftool -q -n -p "
        "'$EXIF:Copyright|$EXIF:ISO|$EXIF:XResolution|$GPS:GPSLatitude|$XMP:Rating|$XMP:Subject' " +
        format + " | uniq -c; exiftool -q -Warning " + format);
    EXPECT_THAT(found, testing::MatchesRegex(" *5 © Zoë.800.300.51.5.4.猫, cat\n")) << format;
  }
}

TEST_F(CommandFormats, IptcAndTextsFindAPlaceInEveryFormat) {
  shell("mkdir in; for format in jpg png tif; do convert photo.png in/$format.$format; done");
  tag("-IPTC:Keywords=harbour -IPTC:City=Kiel", "in");
  tag("-PNG:Author=Zoë -PNG:Comment=Hello", "in/png.png");
  for (const std::string format : {"jpg", "png", "tif", "webp"}) {
    bokeh("blur in --format " + format + " -o " + format);
    EXPECT_THAT(tags("-q -Keywords -Subject -City", format),
                testing::MatchesRegex("(harbour.Kiel.){3}"))
        << format;
    EXPECT_EQ(tags("-Author -Creator -Comment -UserComment", format + "/png.*"), "Zoë|Hello\n")
        << format;
  }
}

TEST_F(CommandFormats, TheResultIsUprightWithItsPlacesAndWithoutItsThumbnails) {
  shell("convert photo.png side.jpg; convert photo.png -resize 24x -set comment SECRET small.jpg");
  tag("-Orientation=6 -XMP-tiff:Orientation=6 -ExifImageWidth=96 -ExifImageHeight=64 "
      "-SubjectArea='24 16 10 20' "
      "'-ThumbnailImage<=small.jpg' '-PhotoshopThumbnail<=small.jpg' -IPTC:City=Kiel "
      "-RegionInfo='{RegionList=[{Name=Zoë,Area={X=0.25,Y=0.25,W=0.1,H=0.2}}]}'",
      "side.jpg");
  ASSERT_THAT(read_file("side.jpg"), HasSubstr("SECRET"));
  shell("convert side.jpg -auto-orient -strip upright.png");
  for (const std::string result : {"out.jpg", "out.png", "out.tif", "out.webp"}) {
    bokeh("blur side.jpg --radius 0 --quality 100 -o " + result);
    EXPECT_GT(srgb_psnr(picture_in(result), picture_in("upright.png")), 40);
    EXPECT_EQ(tags("-EXIF:Orientation -XMP:Orientation -EXIF:ExifImageWidth -SubjectArea "
                   "-RegionName -RegionAreaX "
                   "-RegionAreaY -RegionAreaW -ThumbnailImage",
                   result),
              "1|1|64|48 24 20 10|Zoë|0.75|0.25|0.2\n");
    EXPECT_THAT(read_file(result), Not(HasSubstr("SECRET")));
  }
}

TEST_F(CommandFormats, XmpTooLargeForOneSegmentIsKept) {
  shell("convert photo.png long.jpg; seq -s ' ' 30000 | head -c 150000 >story.txt");
  tag("'-XMP:Description<=story.txt' -XMP:Rating=2", "long.jpg");
  bokeh("blur long.jpg -o out.jpg");
  EXPECT_EQ(shell("exiftool -b -Description out.jpg"), read_file("story.txt"));
  EXPECT_EQ(tags("-Rating -Warning", "out.jpg"), "2\n");
}

TEST_F(CommandFormats, XmpThatBreaksTheRulesIsKeptAsItIs) {
  shell(R"(convert photo.png loose.jpg; echo '<x:xmpmeta xmlns:x="adobe:ns:meta/">
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description
    xmlns:tiff="http://ns.adobe.com/tiff/1.0/" tiff:Orientation="6"><tiff:Make>One</tiff:Make>
    <tiff:Make>Two</tiff:Make><odd:Tag/></rdf:Description></rdf:RDF></x:xmpmeta>' >loose.xmp)");
  tag("'-XMP<=loose.xmp'", "loose.jpg");
  bokeh("blur loose.jpg -o out.jpg");
  EXPECT_EQ(tags("-a -Orientation -Make", "out.jpg"), "1|One|Two\n");
}

TEST_F(CommandFormats, RealPhonesKeepTheirMakersNotes) {
  for (const char* name : {"phones/vase.jpg", "phones/pug.heic"}) {
    const std::optional<std::string> photo = shared_file(name);
    if (!photo) {
      GTEST_SKIP() << "The folder of real test images is absent.";
    }
    bokeh("blur " + *photo + " --radius 0 -o out.jpg");
    const std::string names =
        "-MakerNotes:all -ExifIFD:all --ExifImage* --SubjectArea -ProfileDescription";
    EXPECT_EQ(tags(names, "out.jpg"), tags(names, *photo));
    EXPECT_THAT(tags(names, "out.jpg"), HasSubstr("iPhone"));
  }
}

}  // namespace
}  // namespace bokeh::test
