#include "core/depth/render/lamp_radii.h"

#include <algorithm>
#include <cmath>

#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

using lights::Lamp;

// A lamp lies as far away as this share of its spot does. Its glare spills over what is nearer, and
// a model draws a subject too large more often than too small, so this is less than half.
constexpr double far_share = 0.35;
// A large spot is judged by about this many pixels to a side.
constexpr int samples_per_side = 16;
// The map has its way with a spot that is less surely a lamp.
constexpr float least_certainty = 0.5F;

Rect spot_of(const Lamp& lamp) {
  const auto reach = static_cast<int>(std::lround(lamp.radius));
  return grow({lamp.x, lamp.y, 1, 1}, {reach, reach});
}

bool is_in_spot(const Lamp& lamp, int x, int y) {
  const auto across = static_cast<float>(x - lamp.x);
  const auto down = static_cast<float>(y - lamp.y);
  return across * across + down * down <= (lamp.radius + 0.5F) * (lamp.radius + 0.5F);
}

float radius_of(const Lamp& lamp, const Plane& radius) {
  const Rect area = radius.area();
  const int stride = std::max(area.width / samples_per_side, 1);
  std::vector<float> all{radius.sample(lamp.x, lamp.y)};
  for (int y = area.y; y < area.bottom(); y += stride) {
    for (int x = area.x; x < area.right(); x += stride) {
      if (is_in_spot(lamp, x, y)) {
        all.push_back(radius.sample(x, y));
      }
    }
  }
  const auto chosen = all.begin() + static_cast<int>(far_share * static_cast<double>(all.size()));
  std::ranges::nth_element(all, chosen);
  return *chosen;
}

}  // namespace

std::vector<float> find_lamp_radii(const Host& host, const Image& image,
                                   const ClippedLights* lights, const Defocus& defocus) {
  if (lights == nullptr) {
    return {};
  }
  std::vector<float> radii(lights->lamps().size());
  host.workers(radii.size(), [&](std::size_t i) {
    const Lamp& lamp = lights->lamps()[i];
    radii[i] = radius_of(lamp, defocus.unrefined(host, intersect(spot_of(lamp), image.bounds)));
  });
  return radii;
}

void settle_spots(const ClippedLights& lights, std::span<const float> lamp_radii, Radii& radii) {
  const Rect block = radii.radius.area();
  Plane is_settled;
  for (const std::size_t i : lights.lamps_over(block)) {
    const Lamp& lamp = lights.lamps()[i];
    const Rect area = intersect(spot_of(lamp), block);
    if (lamp.is_tube || lamp.certainty < least_certainty || area.empty() ||
        (radii.radius.is_uniform() && radii.radius.value() == lamp_radii[i])) {
      continue;
    }
    if (is_settled.is_uniform()) {
      is_settled = Plane::filled(block, 0);
      radii.radius = radii.split.empty() ? copy_of(as_dense(radii.radius)) : radii.radius;
    }
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x) {
        if (is_in_spot(lamp, x, y)) {
          *radii.radius.at(x, y) = lamp_radii[i];
          *is_settled.at(x, y) = 1;
        }
      }
    }
  }
  if (!is_settled.is_uniform()) {
    std::erase_if(radii.split,
                  [&](const SplitPixel& pixel) { return *is_settled.at(pixel.x, pixel.y) > 0; });
  }
}

}  // namespace bokeh::depth
