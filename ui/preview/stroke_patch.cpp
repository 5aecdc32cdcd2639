#include "ui/preview/stroke_patch.h"

#include <algorithm>
#include <cmath>

#include "core/lens/sharp.h"

namespace bokeh {
namespace {

// A radius that has changed by this share of itself is drawn wholly anew.
constexpr float plain_change = 0.5F;
// Brushwork is coarser than the screen may be, and so reaches a little beyond a brush. This is a
// share of the shorter side.
constexpr double coarseness = 0.004;

Rect area_of(const depth::Stroke& stroke, Size picture) {
  const int side = std::min(picture.width, picture.height);
  const int reach = 2 + static_cast<int>((stroke.size / 1000 + coarseness) * side);
  Rect area;
  for (const Place point : stroke.points) {
    area = enclose(area, {static_cast<int>(point.x * picture.width),
                          static_cast<int>(point.y * picture.height), 1, 1});
  }
  return grow(area, {reach, reach});
}

std::size_t offset_in(Rect area, int x, int y) {
  return 4 * (static_cast<std::size_t>(y - area.y) * area.width + (x - area.x));
}

}  // namespace

std::vector<depth::Stroke> strokes_or_none(std::string_view text) {
  try {
    return depth::read_strokes(text);
  } catch (const depth::BadStrokes&) {
    return {};
  }
}

// Only the strokes after those that both have are read, since there may be thousands.
Rect changed_area(std::string_view earlier, std::string_view later, Size picture) {
  const std::size_t alike = std::ranges::mismatch(earlier, later).in1 - earlier.begin();
  const auto ends_there = [alike](std::string_view text) {
    return alike == text.size() || text[alike] == ';';
  };
  const std::size_t start = ends_there(earlier) && ends_there(later)
                                ? alike
                                : earlier.substr(0, alike).find_last_of(":;");
  Rect area;
  for (const std::string_view text : {earlier, later}) {
    const std::string rest =
        start == std::string_view::npos || start == 0
            ? std::string(text)
            : "1:" + std::string(text.substr(std::min(start + 1, text.size())));
    for (const depth::Stroke& stroke : strokes_or_none(rest)) {
      area = enclose(area, area_of(stroke, picture));
    }
  }
  return area;
}

ScreenPixels patched(const Frame& earlier, const Frame& rough, const Plane& earlier_radii,
                     const Plane& radii) {
  auto result = std::make_shared<std::vector<std::uint8_t>>(*earlier.after);
  for_pixels(rough.view.area, [&](int x, int y) {
    const float was = *earlier_radii.at(x, y);
    const float radius = *radii.at(x, y);
    if (was == radius) {
      return;
    }
    const float larger = std::max({std::abs(was), std::abs(radius), blurred_radius});
    const float change = ramp(std::abs(radius - was) / larger, 0, plain_change);
    const std::size_t own = offset_in(earlier.view.area, x, y);
    const std::size_t part = offset_in(rough.view.area, x, y);
    const float of_rough = change * blurriness(radius);
    for (std::size_t c = 0; c < 4; ++c) {
      std::uint8_t& level = (*result)[own + c];
      const float mixed = (1 - change) * static_cast<float>(level) +
                          (change - of_rough) * static_cast<float>((*earlier.before)[own + c]) +
                          of_rough * static_cast<float>((*rough.after)[part + c]);
      level = static_cast<std::uint8_t>(std::lrint(mixed));
    }
  });
  return result;
}

}  // namespace bokeh
