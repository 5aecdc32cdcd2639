#include "ui/preview/swatch.h"

#include <algorithm>

namespace bokeh {
namespace {

// Of the swatch's side: leaves room for the corners of a square, and for a fringe.
constexpr double radius_share = 0.33;
// A shape that is still this bright at the border is drawn again, smaller.
constexpr float spill = 0.01F;
constexpr double shrinking = 0.7;
constexpr int most_attempts = 8;
// The swatch is the corner of a picture that is this many times as wide, where a lens swirls.
constexpr int frame_sides = 5;
// Linear. Below white, so that ripple in the kernel shows as it does in a picture.
constexpr float brightest = 0.85F;

Picture blur_point(const Settings& lens, Rect area) {
  const Rect frame{0, 0, frame_sides * area.width, frame_sides * area.height};
  Picture point(frame);
  for_pixels(frame, [&](int x, int y) {
    const float light = x == area.width / 2 && y == area.height / 2 ? 1 : 0;
    point.at(x, y) = {light, light, light, 1};
  });
  const Buffer input = make_buffer(frame, babl_format("RGBA float"));
  write_picture(point, input);
  const Pass pass(lens, input, {});
  Picture blurred = pass.render(area);
  if (!pass.error().empty()) {
    blurred.at(area.width / 2, area.height / 2) = {0, 0, 0, 1};
  }
  return blurred;
}

float peak_in(const Picture& picture, Rect area) {
  float peak = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      peak = std::max({peak, picture.at(x, y)[0], picture.at(x, y)[1], picture.at(x, y)[2]});
    }
  }
  return peak;
}

bool spills(const Picture& picture) {
  const int side = picture.area().width;
  const float border =
      std::max({peak_in(picture, {0, 0, side, 1}), peak_in(picture, {0, side - 1, side, 1}),
                peak_in(picture, {0, 0, 1, side}), peak_in(picture, {side - 1, 0, 1, side})});
  const float peak = peak_in(picture, picture.area());
  return peak == 0 || border > spill * peak;
}

}  // namespace

Settings swatch_lens(const Settings& settings) {
  Settings lens("bokeh:blur");
  const Settings defaults = lens;
  lens.take_from(settings);
  for (const char* name :
       {"radius", "relative-radius", "highlights", "grain", "cat-eye", "highlight-threshold",
        "highlight-white", "clip-extent", exclude_unselected}) {
    lens.set(name, defaults.value(name));
  }
  lens.set("highlight-gain", 0.0);
  lens.choose("edges", "clamp");
  return lens;
}

ScreenPixels draw_swatch(Settings lens, int side) {
  const Rect area{0, 0, side, side};
  double radius = radius_share * side * std::min(lens.number("squeeze"), 1.0) /
                  (1 + lens.number("softness") / 2);
  Picture picture;
  for (int attempt = 0; attempt == 0 || (attempt < most_attempts && spills(picture)); ++attempt) {
    lens.set("radius", radius);
    picture = blur_point(lens, area);
    radius *= shrinking;
  }
  const float peak = peak_in(picture, area);
  const float gain = peak > 0 ? brightest / peak : 0;
  for_pixels(area, [&](int x, int y) {
    Pixel& pixel = picture.at(x, y);
    pixel = {gain * pixel[0], gain * pixel[1], gain * pixel[2], 1};
  });
  return to_screen(picture, nullptr);
}

}  // namespace bokeh
