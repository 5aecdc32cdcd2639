// A stored map, and the fingerprint that ties it to its picture.
#include "sources/stored/stored_depth.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <random>

#include "glue/buffer_host.h"
#include "sources/files/bitmap.h"
#include "sources/files/turn.h"
#include "sources/photo_file.h"
#include "tests/support/graph.h"

namespace bokeh::test {
namespace {

Plane random_plane(Size size, int levels) {
  std::mt19937 random(size.width);
  Plane plane = Plane::dense({0, 0, size.width, size.height});
  for (int y = 0; y < size.height; ++y) {
    std::generate_n(plane.row(y), size.width, [&] {
      return static_cast<float>(random() % (levels + 1)) / static_cast<float>(levels);
    });
  }
  return plane;
}

Plane fingerprint_in(const Owned<GeglBuffer>& photo) {
  return fingerprint_of(host_for(photo.get()), photo_in(photo.get()));
}

// Blocks of random greys, which a fingerprint can tell apart.
Picture blocks(Size size, unsigned seed) {
  Picture picture({0, 0, size.width, size.height}, 3);
  std::mt19937 random(seed);
  for (const Rect block : tiles_over(picture.area, {7, 7}, picture.area)) {
    const float level = std::uniform_real_distribution(0.05F, 0.6F)(random);
    picture.fill(block, {level, level, level, 1});
  }
  return picture;
}

Picture upright_copy(const Picture& picture, int orientation) {
  return Graph("gegl:nop", {}).input(upright(to_buffer(picture), orientation).get()).render();
}

// The top left quarter is near.
std::string stored_for(const Picture& photo) {
  const Plane depth = Plane::filled(photo.area, 0);
  for (int y = 0; y < photo.area.height / 2; ++y) {
    std::fill_n(depth.row(y), photo.area.width / 2, 1);
  }
  return "stored-depth=" +
         with_fingerprint(write_stored_depth(depth), fingerprint_in(to_buffer(photo)));
}

Picture portrait(const Picture& photo, const std::string& stored) {
  return apply("bokeh:portrait", photo,
               {stored, "radius=30", "grain=0", "focus-on-subject=false", "refine-edges=false"});
}

TEST(StoredDepth, ReadsBackExactlyInEightAndSixteenBits) {
  start_gegl();
  for (const int levels : {255, 65535}) {
    const Plane depth = random_plane({37, 21}, levels);
    const Plane back = read_stored_depth(write_stored_depth(depth));
    ASSERT_EQ(back.area(), depth.area());
    for (int y = 0; y < 21; ++y) {
      EXPECT_TRUE(std::equal(back.row(y), back.row(y) + 37, depth.row(y))) << levels;
    }
  }
}

TEST(StoredDepth, IsShrunkToFitIntoAnXcfFile) {
  start_gegl();
  const std::string text = write_stored_depth(random_plane({4000, 2400}, 255));
  EXPECT_LT(text.size(), 12U << 20U);
  EXPECT_EQ(read_stored_depth(text).area(), (Rect{0, 0, 2000, 1200}));
}

TEST(StoredDepth, FollowsEveryFlipAndRotation) {
  const Picture photo = blocks({240, 160}, 1);
  const std::string stored = stored_for(photo);
  const Picture blurred = portrait(photo, stored);
  ASSERT_LT(srgb_psnr(blurred, photo), 25);
  for (int orientation = 2; orientation <= 8; ++orientation) {
    EXPECT_GT(srgb_psnr(portrait(upright_copy(photo, orientation), stored),
                        upright_copy(blurred, orientation)),
              40)
        << orientation;
  }
}

TEST(StoredDepth, OutlastsRetouchingAndNewTones) {
  const Picture photo = blocks({240, 160}, 1);
  Picture changed = apply("gegl:exposure", photo, {"exposure=-1.5"});
  changed.fill({0, 0, 240, 70}, {0.3F, 0.2F, 0.1F, 1});
  EXPECT_EQ(find_turn(fingerprint_in(to_buffer(photo)), fingerprint_in(to_buffer(changed))),
            Turn());
}

TEST(StoredDepth, IsNotUsedForAnotherPicture) {
  const Picture other = blocks({240, 160}, 2);
  const Warnings warnings;
  const std::string stored = stored_for(blocks({240, 160}, 1));
  EXPECT_EQ(largest_difference(apply("bokeh:portrait", other, {stored, "model=/no/model"}), other),
            0);
  EXPECT_THAT(warnings.messages(), testing::ElementsAre(testing::HasSubstr("another picture")));
}

// This text stands for what users have saved, and must never change.
TEST(StoredDepth, TheFirstFormatOfFingerprintIsStillRead) {
  const std::string stored =
      "1:iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAAAXNSR0IArs4c6QAAAApJREFUCFtj+A8AAQEBAJ"
      "vXHQ0AAAAASUVORK5CYII=:iVBORw0KGgoAAAANSUhEUgAAACAAAAAgEAAAAAAGgflrAAAABGdBTUEAAYagMeiWX"
      "wAAACBjSFJNAAB6JgAAgIQAAPoAAACA6AAAdTAAAOpgAAA6mAAAF3CculE8AAAAIUlEQVRIiWNgGAVQ8P//QLtgR"
      "IDRYB4Fo2CkgtHcP7QAAM/hBfuxmwzhAAAAAElFTkSuQmCC";
  const auto turn_for = [&](const Picture& photo) {
    const Owned<GeglBuffer> buffer = to_buffer(photo);
    const auto placement = fit_stored_depth(stored, host_for(buffer.get()), photo_in(buffer.get()));
    return placement ? std::optional(placement->turn) : std::nullopt;
  };
  Picture photo = flat_picture({0, 0, 32, 32}, {0, 0, 0, 1});
  for (const Rect light : {Rect{3, 4, 1, 1}, Rect{20, 9, 1, 1}, Rect{11, 25, 1, 1}}) {
    photo.fill(light, {1, 1, 1, 1});
  }
  EXPECT_EQ(turn_for(photo), Turn());
  EXPECT_EQ(turn_for(upright_copy(photo, 2)), Turn{.flips_x = true});
  EXPECT_EQ(turn_for(blocks({32, 32}, 1)), std::nullopt);
}

TEST(StoredDepth, RealPhotosAreToldApart) {
  const std::optional<std::string> folder = shared_file("estimates");
  if (!folder) {
    GTEST_SKIP() << "there are no shared photos";
  }
  start_gegl();
  std::vector<Plane> fingerprints;
  for (const auto& file : std::filesystem::directory_iterator(*folder)) {
    if (file.path().stem().string().find("-map") == std::string::npos) {
      fingerprints.push_back(fingerprint_in(load_photo(file.path()).pixels));
    }
  }
  ASSERT_GE(fingerprints.size(), 8U);
  for (std::size_t i = 0; i < fingerprints.size(); ++i) {
    for (std::size_t j = 0; j < fingerprints.size(); ++j) {
      EXPECT_EQ(find_turn(fingerprints[i], fingerprints[j]).has_value(), i == j) << i << ' ' << j;
    }
  }
}

}  // namespace
}  // namespace bokeh::test
