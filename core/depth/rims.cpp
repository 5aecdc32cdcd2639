#include "core/depth/rims.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "core/depth/arithmetic.h"

namespace bokeh::depth {
namespace {

// In slices: what is this much nearer hides a pixel altogether.
constexpr float least_jump = 3;
// A mixed pixel has between these shares of the near side's colour.
constexpr float least_mix = 0.03F;
constexpr float most_mix = 0.8F;
// It differs from that mix, and the far side from itself, by less than this share of what the near
// side adds. Texture passes this test so seldom that it costs under 0.1 dB on cards.
constexpr float tolerance = 0.35F;

using Colour = std::array<float, 3>;

// Straight colour, or black where the pixel has no ordinary light.
Colour colour_at(const Planes& light, int x, int y) {
  const float weight = light[weight_plane].sample(x, y);
  Colour colour{};
  for (std::size_t i = colour_plane; weight > 0 && i < light.size(); ++i) {
    colour[i - colour_plane] = light[i].sample(x, y) / weight;
  }
  return colour;
}

Colour operator-(const Colour& a, const Colour& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

double dot(const Colour& a, const Colour& b) {
  return double{a[0]} * b[0] + double{a[1]} * b[1] + double{a[2]} * b[2];
}

// The near side lies one step of (dx, dy) away. Its own first pixel may be mixed too.
bool is_mixed(const Planes& light, int x, int y, int dx, int dy) {
  const auto at = [&](int steps) { return colour_at(light, x + steps * dx, y + steps * dy); };
  const Colour far = at(-1);
  const Colour contrast = at(2) - far;
  const Colour tint = at(0) - far;
  const Colour texture = at(-2) - far;
  const double along = dot(tint, contrast);
  const double whole = dot(contrast, contrast);
  if (along <= least_mix * whole || along > most_mix * whole) {
    return false;
  }
  const double added = along * along / whole;
  return std::max(dot(tint, tint) - added, dot(texture, texture)) < tolerance * tolerance * added;
}

}  // namespace

void drop_mixed_rims(Block& block) {
  if (block.place.is_uniform()) {
    return;
  }
  const Plane before = block.place;
  const Rect area = before.area();
  const auto hide = [&](int x, int y, float place) {
    if (block.place.same_as(before)) {
      block.place = copy_of(before);
      block.matte = copy_of(block.matte);
    }
    *block.place.at(x, y) = place;
    *block.matte.at(x, y) = 0;
  };
  for (const auto [dx, dy] : {std::array{1, 0}, {0, 1}}) {
    const Rect inner = grow(area, {-2 * dx, -2 * dy});
    const std::ptrdiff_t step = dx + dy * before.stride();
    for (int y = inner.y; y < inner.bottom(); ++y) {
      const float* place = before.at(inner.x, y);
      for (int x = inner.x; x < inner.right(); ++x, ++place) {
        if (std::abs(place[step] - place[-step]) < least_jump) {
          continue;
        }
        const int way = place[step] > place[-step] ? 1 : -1;
        if (place[way * step] - *place >= least_jump &&
            is_mixed(block.light.ordinary, x, y, way * dx, way * dy)) {
          hide(x, y, place[way * step]);
        }
      }
    }
  }
}

}  // namespace bokeh::depth
