// A stored map follows its picture through crops and slight rotations, and no other picture.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdio>
#include <numbers>

#include "glue/buffer_host.h"
#include "sources/stored/stored_depth.h"
#include "tests/gegl/points.h"
#include "tests/sources/tiny_models.h"
#include "tests/support/stored_maps.h"

namespace bokeh::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr Rect frame{0, 0, 900, 600};

Picture cropped(const Picture& picture, Rect area) {
  Picture part = picture.crop(area);
  part.area = {0, 0, area.width, area.height};
  return part;
}

// From the places of a canvas to those of a picture that is rotated about the middle of both.
Affine rotation(double degrees, Size canvas, Rect picture) {
  const double cos = std::cos(degrees * std::numbers::pi / 180);
  const double sin = std::sin(degrees * std::numbers::pi / 180);
  return Affine{1.0 / picture.width, 0, 0.5, 0, 1.0 / picture.height, 0.5}
      .after({cos, -sin, 0, sin, cos, 0})
      .after({1.0 * canvas.width, 0, -canvas.width / 2.0, 0, 1.0 * canvas.height,
              -canvas.height / 2.0});
}

// It is transparent beyond the picture.
Picture transformed(const Picture& picture, const Affine& source_of, Size size) {
  Picture result({0, 0, size.width, size.height}, 3);
  for (int c = 0; c < 3; ++c) {
    const Plane plane = Plane::dense(picture.area);
    for_each_pixel(picture.area, [&](int x, int y) { *plane.at(x, y) = picture.at(x, y)[c]; });
    const Plane moved = warped(plane, source_of, size);
    for_each_pixel(result.area, [&](int x, int y) { result.at(x, y)[c] = *moved.at(x, y); });
  }
  for_each_pixel(result.area, [&](int x, int y) {
    const Place at = source_of({(x + 0.5) / size.width, (y + 0.5) / size.height});
    result.at(x, y)[3] = std::max(std::abs(at.x - 0.5), std::abs(at.y - 0.5)) < 0.5 ? 1 : 0;
  });
  return result;
}

std::optional<Placement> fit(const std::string& property, const Picture& photo) {
  const Owned<GeglBuffer> buffer = to_buffer(photo);
  return fit_stored_depth(property.substr(property.find('=') + 1), host_for(buffer.get()),
                          photo_in(buffer.get()));
}

// A ball and a nearer one before the far end. The focus point is on the first, and there is a
// stroke of each kind.
class Following : public WithRuntime {
 protected:
  static Picture balls() {
    Picture map({0, 0, 300, 200}, 1);
    for_each_pixel(map.area, [&](int x, int y) {
      const auto ball = [&](int centre_x, int centre_y) {
        return static_cast<float>(
            std::clamp(30.5 - std::hypot(x - centre_x, y - centre_y), 0., 1.));
      };
      map.set(x, y, {0.6F * ball(120, 80) + ball(190, 120), 1});
    });
    return map;
  }

  Graph graph_of(const Picture& input, const Properties& more = {}) const {
    Graph graph("bokeh:portrait",
                with({stored, "use-focus-point=true", "focus-x=0.4", "focus-y=0.4", "grain=0",
                      "highlight-gain=0", "refine-edges=false", "model=/no/model",
                      "strokes=1:sharp,50,1,0,0.3,0.65,0.45,0.7;blur,40,1,0,0.4,0.35"},
                     more));
    graph.input(input);
    return graph;
  }

  Picture portrait(const Picture& input, const Properties& more = {}) const {
    return graph_of(input, more).render();
  }

  Picture photo = lamps_picture(frame, 1);
  std::string stored = stored_depth_of(balls(), photo);
};

TEST_F(Following, ACropToHalfTheAreaChangesNothingButAtTheNewEdges) {
  for (const Properties& lens : {Properties{}, Properties{"blur-by=camera", "f-number=2.8"}}) {
    const Picture whole = portrait(photo, lens);
    ASSERT_LT(srgb_psnr(whole, photo), 30);
    for (const Rect area : {Rect{131, 77, 636, 424}, Rect{0, 0, 450, 600}, Rect{3, 2, 890, 595}}) {
      const Rect inner = grow({0, 0, area.width, area.height}, {-20, -20});
      const double psnr = srgb_psnr(portrait(cropped(photo, area), lens).crop(inner),
                                    cropped(whole, area).crop(inner));
      std::printf("%.1f dB\n", psnr);
      EXPECT_GT(psnr, 50) << area.x;
    }
  }
}

TEST_F(Following, TheFocusStaysWhenItsPointIsCroppedAway) {
  const Rect area{460, 150, 440, 450};
  const Rect inner{20, 20, 400, 410};
  EXPECT_GT(srgb_psnr(portrait(cropped(photo, area)).crop(inner),
                      cropped(portrait(photo), area).crop(inner)),
            50);
}

TEST_F(Following, ARotationOfUpToTenDegreesTakesTheMapAlong) {
  const Picture whole = portrait(photo);
  for (const auto& [degrees, size] :
       {std::pair{2.0, Size{922, 632}}, {-10.0, {992, 748}}, {10.0, {700, 440}}}) {
    const Affine source_of = rotation(degrees, size, frame);
    const Rect middle{size.width / 2 - 300, size.height / 2 - 190, 600, 380};
    const double psnr = srgb_psnr(portrait(transformed(photo, source_of, size)).crop(middle),
                                  transformed(whole, source_of, size).crop(middle));
    std::printf("%.1f dB\n", psnr);
    EXPECT_GT(psnr, 42) << degrees;
  }
}

// GIMP does this to a layer without alpha.
TEST_F(Following, TheCornersOfARotatedPictureMayBeFilledWithAColour) {
  const Affine source_of = rotation(8, {976, 720}, frame);
  for (const float fill : {0.F, 1.F}) {
    Picture rotated = transformed(photo, source_of, {976, 720});
    for_each_pixel(rotated.area, [&](int x, int y) {
      if (rotated.alpha(x, y) == 0) {
        rotated.set(x, y, {fill, fill, fill, 1});
      }
    });
    const Placement found = fit(stored, rotated).value_or(Placement());
    EXPECT_LT(frame.width * farthest_apart(found.from_layer, source_of), 1) << fill;
  }
}

TEST_F(Following, AFlipOrATurnAfterACropTakesStrokesAndFocusPointAlong) {
  const Picture part = cropped(photo, {100, 50, 700, 500});
  const Picture blurred = portrait(part);
  for (const int orientation : {2, 3, 6}) {
    const auto turn = [orientation](const Picture& picture) {
      return Graph("gegl:nop", {}).input(upright(to_buffer(picture), orientation).get()).render();
    };
    EXPECT_GT(srgb_psnr(portrait(turn(part)), turn(blurred)), 45) << orientation;
  }
}

TEST_F(Following, TheMapOverACroppedLayerGivesTheSamePicture) {
  const Picture part = cropped(photo, {131, 77, 636, 424});
  const Placement placement = fit(stored, part).value_or(Placement());
  const std::string strokes = "1:sharp,50,1,0,0.3,0.65";
  const depth::PlacedMap map =
      placed(plane_of(balls()), depth::read_strokes(strokes), placement).over_layer({636, 424});
  const Place point = focus_point_in_layer({0.4, 0.4}, placement);
  EXPECT_NEAR(636 * point.x, 360 - 131, 1e-6);
  const Properties pixels{"relative-radius=false", "radius=9", "strokes=" + strokes};
  const Properties anew{stored_depth_of(picture_of(map.disparity), part),
                        "strokes=" + write_strokes(map.strokes),
                        "focus-x=" + std::to_string(point.x), "focus-y=" + std::to_string(point.y)};
  EXPECT_GT(srgb_psnr(portrait(part, with(pixels, anew)), portrait(part, pixels)), 42);
}

TEST_F(Following, NewTonesAndPaintMoveNothing) {
  Picture changed = apply("gegl:exposure", photo, {"exposure=-1"});
  changed.fill({0, 0, 300, 250}, {0.3F, 0.2F, 0.1F, 1});
  const std::optional<Placement> placement = fit(stored, changed);
  EXPECT_TRUE(placement && placement->from_layer == Affine());
}

TEST_F(Following, TheBlurIsBackWhenWhatLostTheMapIsUndone) {
  const Picture whole = portrait(photo);
  const Warnings warnings;
  const Picture askew = transformed(photo, rotation(45, {600, 400}, frame), {600, 400});
  Graph graph = graph_of(askew);
  EXPECT_EQ(largest_difference(graph.render(), askew), 0);
  EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr("changed too much")));
  EXPECT_EQ(largest_difference(graph.input(photo).render(), whole), 0);
  EXPECT_EQ(graph.error(), "");
}

TEST_F(Following, AnotherPictureGetsItsOwnEstimateWithNoStrokesOrFocusOfTheFirst) {
  const Picture other = lamps_picture(frame, 2);
  const std::string model = "model=" + TinyModel().answer(balls()).save("model.onnx");
  EXPECT_EQ(
      largest_difference(portrait(other, {model, "focus-range=0.8"}),
                         apply("bokeh:portrait", other, {model, "grain=0", "highlight-gain=0"})),
      0);
}

TEST_F(Following, ADamagedMiniatureOrSizeGetsOneWarning) {
  const std::string sizeless = stored.substr(0, stored.rfind(':'));
  for (const std::string& text : {sizeless, sizeless + ":900", sizeless + ":0x600",
                                  sizeless.substr(0, sizeless.size() - 999) + ":900x600"}) {
    const Warnings warnings;
    EXPECT_EQ(largest_difference(portrait(photo, {text}), photo), 0);
    EXPECT_THAT(warnings.messages(), ElementsAre(HasSubstr("damaged")));
  }
}

TEST_F(Following, TinyAndPlainPicturesKeepTheirMaps) {
  for (const Rect area : {Rect{0, 0, 1, 1}, Rect{0, 0, 3, 700}, Rect{0, 0, 40, 30}}) {
    const std::string own = stored_depth_of(balls(), flat_picture(area, {0.5F, 1}));
    EXPECT_TRUE(fit(own, flat_picture({0, 0, 2, 500}, {0.2F, 1}))) << area.width;
  }
  EXPECT_FALSE(fit(stored, noise_picture({0, 0, 1, 1}, 3, 1)));
  EXPECT_FALSE(fit(stored, noise_picture({0, 0, 3, 700}, 3, 1)));
}

TEST_F(Following, RealPhotosAreFollowedAndToldApart) {
  if (!shared_file("estimates")) {
    GTEST_SKIP() << "there are no shared photos";
  }
  std::vector<Picture> photos;
  for (const std::string name :
       {"alley", "burgers", "dog", "dragonfly", "gravestones", "river", "sign", "sunflowers"}) {
    const Owned<GeglBuffer> file = load(shared_file("estimates/" + name + ".jpg").value_or(name));
    const Picture full = seen(file.get());
    photos.push_back(full.area.width > 1500 ? halved(full.crop({0, 0, 2000, 1300})) : full);
  }
  for (std::size_t i = 0; i < photos.size(); ++i) {
    const Picture& own = photos[i];
    const std::string text = stored_depth_of(balls(), own);
    const double width = own.area.width;
    const double height = own.area.height;
    const auto crop = [&](Rect area) {
      return std::pair{
          Affine{area.width / width, 0, area.x / width, 0, area.height / height, area.y / height},
          Size{area.width, area.height}};
    };
    const auto turn = [&](double degrees, Size size) {
      return std::pair{rotation(degrees, size, own.area), size};
    };
    double worst = 0;
    for (const auto& [source_of, size] :
         {crop({7, 11, 700, 460}), crop({290, 180, 700, 460}), crop({330, 0, 400, 640}),
          crop({300, 200, 400, 260}), turn(2, {1050, 720}), turn(-10, {1130, 850}),
          turn(6, {800, 520})}) {
      const std::optional<Placement> found = fit(text, transformed(own, source_of, size));
      const double off = found ? width * farthest_apart(found->from_layer, source_of) : width;
      EXPECT_LT(off, 1) << i << ' ' << size.width;
      worst = std::max(worst, off);
    }
    std::printf("photo %zu: within %.2f px\n", i, worst);
    const Picture& other = photos[(i + 1) % photos.size()];
    EXPECT_FALSE(fit(text, i % 2 == 0 ? other : cropped(other, {200, 100, 600, 500}))) << i;
  }
}

}  // namespace
}  // namespace bokeh::test
