#include "core/lens/lights/relight.h"

#include <cmath>
#include <numbers>

#include "core/lens/lights/glare.h"
#include "core/lens/sharp.h"

namespace bokeh::lights {
namespace {

// In radii of the spot. A lamp gains its light between the first two. A disc that is not much
// larger than the spot is burnt out itself, and would look pasted on without glare around it. So
// the glare goes only between the other two.
constexpr float shut = 0.5F;
constexpr float open = 1.5F;
constexpr float with_glare = 1;
constexpr float without_glare = 2.5F;
// A pixel loses up to this many times the glare that is usual at its distance, which takes most of
// a star's rays too. Up to the second, in radii, it loses all that it has above the backdrop.
constexpr float most_glare = 2;
constexpr float spot_reach = 1.25F;
// At a strength or a certainty of this much, all of the glare is moved. None is for a lamp that is
// less sure than the second, since a disc shows even where its light is right.
constexpr float enough = 0.5F;
constexpr float doubtful = 0.2F;

// A disc that adds less than this share to its backdrop does not show, and is not worth a stamp of
// the aperture. No backdrop counts as darker than the second.
constexpr float least_contrast = 0.015F;
constexpr float darkest_backdrop = 0.005F;

float shows(const Lamp& lamp, float strength, float radius) {
  const float light = std::ranges::max(lamp.seen) * std::exp2(strength * lamp.stops);
  const float least = least_contrast * std::numbers::pi_v<float> * (radius * radius + 1) *
                      std::max(std::ranges::max(lamp.backdrop), darkest_backdrop);
  return ramp(light / least, 1, 2);
}

// How far a blur of this radius opens a lamp into a disc, from 0 to 1. A disc that is smaller than
// the lamp's spot is lost in it.
float opening(const Lamp& lamp, float radius) {
  return blurriness(radius) * ramp(std::abs(radius) / lamp.radius, shut, open);
}

float moved_share(const Lamp& lamp, float strength, float radius) {
  if (lamp.is_tube || blurriness(radius) == 0) {
    return 0;
  }
  return ramp(strength, 0, enough) * ramp(lamp.certainty, doubtful, enough) *
         ramp(std::abs(radius) / lamp.radius, with_glare, without_glare) * blurriness(radius) *
         shows(lamp, strength, radius);
}

}  // namespace

void take_glare(const Lamp& lamp, float strength, float radius, const Strip& strip) {
  const float moved = moved_share(lamp, strength, radius);
  if (moved == 0) {
    return;
  }
  Rgb floor{};
  Rgb most{};
  for (std::size_t c = 0; c < 3; ++c) {
    floor[c] = strip.white * lamp.backdrop[c];
    most[c] = strip.white * most_glare * lamp.glare[c];
  }
  const float per_square = 1 / (lamp.radius * lamp.radius);
  const float reach = outer_ring * lamp.radius;
  const Rect area = intersect(lamp.bounds, strip.area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const auto down = static_cast<float>(y - lamp.y);
    const auto half = static_cast<int>(std::sqrt(std::max(reach * reach - down * down, 0.F)));
    const int end = std::min(lamp.x + half + 1, area.right());
    for (int x = std::max(lamp.x - half, area.x); x < end; ++x) {
      const auto across = static_cast<float>(x - lamp.x);
      const float squared = (across * across + down * down) * per_square;
      const bool is_in_spot = squared < spot_reach * spot_reach;
      const float usual = is_in_spot ? 0 : std::max(Lamp::glare_at(squared), 0.F);
      const float in_spot = is_in_spot ? 2 * strip.white : 0;
      const float share =
          strip.radius.is_uniform() ? moved : moved * blurriness(*strip.radius.at(x, y));
      float* const pixel = strip.at(x, y);
      for (int c = 0; c < strip.colours; ++c) {
        pixel[c] -= share * std::clamp(pixel[c] - floor[c], 0.F, in_spot + usual * most[c]);
      }
    }
  }
}

void add_light(const Lamp& lamp, float strength, float radius, const Strip& strip) {
  const float scale = strip.white / static_cast<float>(lamp.core_pixels());
  const float moved = moved_share(lamp, strength, radius);
  for (const Rect part : lamp.core) {
    const Rect area = intersect(part, strip.area);
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x) {
        // A tube may lead away into the distance, so each of its pixels has its own radius.
        const float own = lamp.is_tube ? strip.radius_at(x, y) : radius;
        const Rgb lost = lamp.lost(strength * opening(lamp, own) * shows(lamp, strength, own));
        for (int c = 0; c < strip.colours; ++c) {
          strip.at(x, y)[c] += scale * (lost[c] + moved * lamp.seen[c]);
        }
      }
    }
  }
}

}  // namespace bokeh::lights
