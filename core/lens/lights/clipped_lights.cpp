#include "core/lens/lights/clipped_lights.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "core/lens/lights/relight.h"
#include "core/lens/sharp.h"
#include "core/tiles/checksums.h"

namespace bokeh {
namespace {

using lights::Lamp;
using lights::Strip;

constexpr int band_rows = 64;

using Floats = float __attribute__((vector_size(16)));
// Most pixels are not bright, so this many floats are tested at once.
constexpr int floats_at_once = 32;

bool has_bright(const float* pixels, int colours, float bright) {
  Floats most{};
  for (int i = 0; i < floats_at_once; i += 4) {
    Floats own;
    std::memcpy(&own, pixels + i, sizeof(own));
    most = own > most ? own : most;
  }
  return std::max({most[0], most[2], colours == 1 ? 0 : most[1]}) > bright;
}

void recover_surfaces(const lights::Surfaces& surfaces, float strength, Rect area,
                      const Strip& strip) {
  const float bright = lights::Surfaces::least_clipped * strip.white;
  const int count = floats_at_once / (strip.colours + 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int left = area.x; left < area.right(); left += count) {
      if (left + count <= area.right() && !has_bright(strip.at(left, y), strip.colours, bright)) {
        continue;
      }
      for (int x = left; x < std::min(left + count, area.right()); ++x) {
        const std::span colours(strip.at(x, y), strip.colours);
        if (std::max({colours.front(), colours[colours.size() / 2], colours.back()}) > bright) {
          surfaces.recover(strength * blurriness(strip.radius_at(x, y)), strip.white, x, y,
                           colours);
        }
      }
    }
  }
}

Checksum checksum_of(const Lamp& lamp) {
  const std::array figures{lamp.hue, lamp.seen, lamp.backdrop, lamp.glare,
                           lights::Rgb{lamp.radius, lamp.certainty, lamp.stops}};
  return combined(checksum_of_bytes(figures.data(), sizeof(figures)),
                  checksum_of_bytes(lamp.core.data(), lamp.core.size() * sizeof(Rect)));
}

}  // namespace

ClippedLights::ClippedLights(const Host& host, const Image& image, double white, bool wraps)
    : frame_(frame_of(image)),
      colours_(image.colours),
      white_(static_cast<float>(white)),
      wraps_(wraps),
      bands_(frame_.height / band_rows + 1) {
  const lights::Overview overview(host, image, white_);
  if (!overview.is_clipped()) {
    return;
  }
  surfaces_ = {host.workers, overview};
  lamps_ = find_lamps(host.workers, overview, surfaces_, frame_);
  for (std::size_t i = 0; i < lamps_.size(); ++i) {
    const Rect bounds = lamps_[i].bounds;
    for (int band = bounds.y / band_rows; band * band_rows < bounds.bottom(); ++band) {
      bands_[band].push_back(i);
    }
  }
}

std::vector<std::size_t> ClippedLights::lamps_over(Rect pixels) const {
  pixels = intersect(pixels, frame_);
  std::vector<std::size_t> found;
  for (int band = pixels.y / band_rows; band * band_rows < pixels.bottom(); ++band) {
    std::ranges::copy_if(bands_[band], std::back_inserter(found), [&](std::size_t i) {
      return !intersect(lamps_[i].bounds, pixels).empty();
    });
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Checksum ClippedLights::checksum(Rect pixels) const {
  Checksum sum = surfaces_.checksum(pixels);
  for (const std::size_t i : lamps_over(pixels)) {
    sum = combined(sum, checksum_of(lamps_[i]));
  }
  return sum;
}

Reader ClippedLights::recovering(Reader read, float strength, Blurs blurs) const {
  if (blurs.pixels.is_uniform() && blurriness(blurs.pixels.value()) == 0) {
    return read;
  }
  return
      [this, read = std::move(read), strength, blurs = std::move(blurs)](Rect area, float* pixels) {
        read(area, pixels);
        const Size size{frame_.width, frame_.height};
        // Each copy of a frame that repeats is recovered as the frame itself is.
        for (const Rect copy : wraps_ ? tiles_over(area, size) : std::vector{frame_}) {
          const Strip strip{shift(area, -copy.x, -copy.y), colours_, white_, pixels,
                            blurs.pixels.moved(-copy.x, -copy.y)};
          const auto radius_of = [&](std::size_t i) {
            return blurs.lamps.empty() ? blurs.pixels.value() : blurs.lamps[i];
          };
          recover_surfaces(surfaces_, strength, wraps_ ? intersect(strip.area, frame_) : strip.area,
                           strip);
          const std::vector<std::size_t> near = lamps_over(strip.area);
          for (const std::size_t i : near) {
            take_glare(lamps_[i], strength, radius_of(i), strip);
          }
          for (const std::size_t i : near) {
            add_light(lamps_[i], strength, radius_of(i), strip);
          }
        }
      };
}

}  // namespace bokeh
