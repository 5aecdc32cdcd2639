// EXR files as renderers write them.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <gmock/gmock.h>

#include <functional>
#include <map>

#include "sources/files/bytes.h"
#include "tests/sources/loading.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::FloatNear;
using testing::HasSubstr;

using Formula = std::function<float(int x, int y)>;
using Channels = std::map<std::string, Formula>;

Formula flat(float value) {
  return [value](int, int) { return value; };
}

// From 2 at the left of the display window.
float distance_at(int x, int /*y*/) {
  return 2 + static_cast<float>(x) / 4;
}

Imath::Box2i box_of(Rect area) {
  return {{area.x, area.y}, {area.right() - 1, area.bottom() - 1}};
}

class Exr : public testing::Test {
 protected:
  static constexpr Rect frame{0, 0, 16, 12};

  Exr() { start_gegl(); }

  // The parts go by their names.
  static void write_parts(const std::map<std::string, Channels>& parts, Rect data = frame,
                          Rect display = frame, const Imf::Chromaticities& primaries = {}) {
    std::vector<Imf::Header> headers;
    for (const auto& [name, channels] : parts) {
      Imf::Header& header = headers.emplace_back(box_of(display), box_of(data));
      header.setName(name);
      header.setType(Imf::SCANLINEIMAGE);
      Imf::addChromaticities(header, primaries);
      for (const auto& channel : channels) {
        header.channels().insert(channel.first, Imf::Channel(Imf::FLOAT));
      }
    }
    Imf::MultiPartOutputFile file("render.exr", headers.data(), static_cast<int>(headers.size()));
    int index = 0;
    for (const auto& part : parts) {
      std::map<std::string, std::vector<float>> samples;
      Imf::FrameBuffer buffer;
      for (const auto& channel : part.second) {
        std::vector<float>& own = samples[channel.first];
        for_each_pixel(data, [&](int x, int y) { own.push_back(channel.second(x, y)); });
        buffer.insert(channel.first, Imf::Slice::Make(Imf::FLOAT, own.data(), box_of(data)));
      }
      Imf::OutputPart output(file, index++);
      output.setFrameBuffer(buffer);
      output.writePixels(data.height);
    }
  }

  static void write(const Channels& channels) { write_parts({{"only", channels}}); }

  static Channels colours(const std::string& prefix, float red) {
    return {{prefix + "R", flat(red)}, {prefix + "G", flat(0.25F)}, {prefix + "B", flat(7)}};
  }

  static std::vector<float> pixel_of(const Picture& picture) {
    return {picture.at(4, 3), picture.at(4, 3) + picture.channels()};
  }

  static void expect_picture_and_z() {
    EXPECT_THAT(pixel_of(loaded_photo("render.exr")), ElementsAre(0.5F, 0.25F, 7, 1));
    EXPECT_EQ(loaded_map("render.exr").at(4, 3)[0], 3);
    EXPECT_FLOAT_EQ(loaded_depth("render.exr").at(4, 3)[0], 2.F / 3);
    EXPECT_TRUE(load_map("render.exr").is_distances);
    EXPECT_TRUE(holds_depth("render.exr"));
  }

  ScratchFolder folder;
};

TEST_F(Exr, TheRenderAndItsZAreFoundAmongTheLayers) {
  for (const auto& [picture, z] :
       {std::pair{"View Layer.Combined.", "View Layer.Depth.Z"}, std::pair{"Color.", "Depth.V"},
        std::pair{"", "Z"}, std::pair{"rgba.", "depth.Z"}, std::pair{"", "VRayZDepth.R"}}) {
    SCOPED_TRACE(z);
    Channels channels = colours(picture, 0.5F);
    channels.merge(colours("AO.", 0.9F));
    channels.insert({{z, distance_at},
                     {"A Normal.X", flat(0)},
                     {"A Normal.Y", flat(0)},
                     {"A Normal.Z", flat(1)},
                     {"A Layer.Mist.Z", flat(0.1F)}});
    write(channels);
    expect_picture_and_z();
  }
  write_parts({{"albedo", colours("", 0.9F)},
               {"depth", {{"Z", distance_at}}},
               {"rgba", colours("", 0.5F)}});
  expect_picture_and_z();
}

TEST_F(Exr, ALayerOrAChannelIsTakenByItsName) {
  Channels channels = colours("Back.Combined.", 0.1F);
  channels.merge(colours("Front.Combined.", 0.2F));
  channels.merge(colours("Front.DiffCol.", 0.3F));
  channels.insert({{"Back.Depth.Z", flat(30)}, {"Front.Depth.Z", flat(20)}});
  write(channels);
  const auto first_of = [](const std::string& part, const std::string& layer) {
    const Graph graph("bokeh:load", {"path=render.exr", "part=" + part, "layer=" + layer});
    std::array<float, 3> pixel{};
    const GeglRectangle corner{0, 0, 1, 1};
    gegl_node_blit(graph.node(), 1, &corner, babl_format(part == "map" ? "Y' float" : "RGB float"),
                   pixel.data(), GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
    return pixel[0];
  };
  EXPECT_EQ(first_of("photo", ""), 0.1F);
  EXPECT_EQ(first_of("photo", "Front"), 0.2F);
  EXPECT_EQ(first_of("photo", "diffcol"), 0.3F);
  EXPECT_EQ(first_of("map", ""), 30);
  EXPECT_EQ(first_of("map", "Front"), 20);
  EXPECT_EQ(first_of("map", "Front.DiffCol.B"), 7);
  EXPECT_THAT(refusal("render.exr", load_map, "Mist"),
              AllOf(HasSubstr("\"Mist\""), HasSubstr("Back.Depth, Front.Combined")));
}

TEST_F(Exr, AZAloneIsAMapAndAPictureAloneHasNoDepth) {
  for (const Channels& z :
       {Channels{{"Z", distance_at}}, Channels{{"V", distance_at}},
        Channels{{"R", distance_at}, {"G", distance_at}, {"B", distance_at}, {"A", flat(1)}}}) {
    write(z);
    EXPECT_EQ(loaded_map("render.exr").at(4, 3)[0], 3);
    EXPECT_FLOAT_EQ(loaded_depth("render.exr").at(4, 3)[0], 2.F / 3);
    EXPECT_NEAR(loaded_photo("render.exr").at(4, 3)[0], 3, 1e-4);
    EXPECT_FALSE(holds_depth("render.exr"));
  }
  for (const Channels& picture : {colours("", 2), Channels{{"Y", flat(0.5F)}}}) {
    write(picture);
    EXPECT_EQ(refusal("render.exr", load_depth), "it holds no depth");
  }
}

TEST_F(Exr, TheSkyIsInfinitelyFarHoweverItIsWritten) {
  for (const float sky : {1e10F, 65504.F, INFINITY, 0.F}) {
    write({{"Z", [sky](int x, int y) { return x < 8 ? (y == 3 && x == 4 ? NAN : 5) : sky; }}});
    const Picture depth = loaded_depth("render.exr");
    EXPECT_EQ(depth.at(12, 3)[0], 0) << sky;
    EXPECT_NEAR(depth.at(4, 3)[0], 1, 0.01) << sky;
  }
}

TEST_F(Exr, ItIsLaidOnTheDisplayWindow) {
  const Channels z{{"Z", [](int x, int y) { return static_cast<float>(1000 + 20 * y + x); }}};
  write_parts({{"only", z}}, {-5, -3, 30, 20}, {2, 1, 16, 12});
  ASSERT_EQ(loaded_map("render.exr").area, frame);
  EXPECT_EQ(loaded_map("render.exr").at(4, 3)[0], 1000 + 20 * 4 + 6);

  write_parts({{"only", z}}, {3, 2, 4, 4});
  const Picture cropped = loaded_map("render.exr");
  ASSERT_EQ(cropped.area, frame);
  EXPECT_EQ(cropped.at(4, 3)[0], 1000 + 20 * 3 + 4);
  EXPECT_EQ(cropped.at(0, 0)[0], 1000 + 20 * 5 + 6);

  write_parts({{"only", colours("", 1)}}, {40, 0, 4, 4});
  EXPECT_EQ(largest_difference(loaded_photo("render.exr"), flat_picture(frame, {0, 0, 0, 1})), 0);
}

TEST_F(Exr, LuminanceAndChromaGiveTheirColours) {
  {
    const std::vector<Imf::Rgba> pixels(frame.count(), {0.5F, 0.25F, 2.F});
    Imf::RgbaOutputFile file("render.exr", frame.width, frame.height, Imf::WRITE_YC);
    file.setFrameBuffer(pixels.data(), 1, frame.width);
    file.writePixels(frame.height);
  }
  EXPECT_THAT(pixel_of(loaded_photo("render.exr")),
              ElementsAre(FloatNear(0.5F, 0.02F), FloatNear(0.25F, 0.02F), FloatNear(2, 0.04F), 1));
}

TEST_F(Exr, ItsColoursArePremultipliedAndInItsOwnPrimaries) {
  write({{"R", flat(0.2F)}, {"G", flat(0.1F)}, {"B", flat(0)}, {"A", flat(0.5F)}});
  EXPECT_THAT(pixel_of(loaded_photo("render.exr")), ElementsAre(0.4F, 0.2F, 0, 0.5F));
  const auto is = [](float value) { return FloatNear(value, 2e-3F); };
  // sRGB's red in XYZ, and then in the primaries of BT.2020.
  write_parts({{"only", {{"R", flat(0.4124F)}, {"G", flat(0.2126F)}, {"B", flat(0.0193F)}}}}, frame,
              frame, {{1, 0}, {0, 1}, {0, 0}, {1.F / 3, 1.F / 3}});
  EXPECT_THAT(pixel_of(loaded_photo("render.exr")), ElementsAre(is(1), is(0), is(0), 1));
  write_parts({{"only", {{"R", flat(0.6274F)}, {"G", flat(0.0691F)}, {"B", flat(0.0164F)}}}}, frame,
              frame, {{0.708F, 0.292F}, {0.170F, 0.797F}, {0.131F, 0.046F}, {0.3127F, 0.3290F}});
  EXPECT_THAT(pixel_of(loaded_photo("render.exr")), ElementsAre(is(1), is(0), is(0), 1));
}

TEST_F(Exr, AFileThatCannotBeUsedIsRefusedWithTheCause) {
  write_parts({{"only", colours("", 1)}}, frame, {0, 0, 100'000, 100'000});
  EXPECT_THAT(refusal("render.exr"), HasSubstr("too large"));
  write(colours("", 1));
  std::string file = read_file("render.exr");
  write_file("cut.exr", file.substr(0, file.size() - 9));
  EXPECT_THAT(refusal("cut.exr"), HasSubstr("damaged"));
  write_file("long.exr", std::string(file).replace(file.find("string") + 7, 4, "\xff\xff\xff\x7f"));
  EXPECT_THAT(refusal("long.exr"), HasSubstr("damaged"));
  file[file.rfind("compression") + 16] = 99;
  write_file("newer.exr", file);
  EXPECT_THAT(refusal("newer.exr"), HasSubstr("compression"));
}

TEST_F(Exr, BlendersOwnFileGivesAGreenCubeBeforeTheSky) {
  const std::optional<std::string> path = shared_file("maps/blender-layers.exr");
  if (!path) {
    GTEST_SKIP() << "there is no folder of test images beside the checkout";
  }
  const Picture photo = loaded_photo(*path);
  ASSERT_EQ(photo.area, (Rect{0, 0, 480, 270}));
  EXPECT_GT(photo.at(250, 60)[1], 5 * photo.at(250, 60)[0]);
  EXPECT_EQ(loaded_map(*path).at(0, 0)[0], 65504);
  EXPECT_EQ(loaded_depth(*path).at(0, 0)[0], 0);
  EXPECT_GT(loaded_depth(*path).at(250, 60)[0], 0.8);
}

}  // namespace
}  // namespace bokeh::test
