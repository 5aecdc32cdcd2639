#include "core/lens/restoration.h"

#include <bit>
#include <cmath>

#include "core/lens/noise/bars.h"
#include "core/tiles/checksums.h"

namespace bokeh {
namespace {

// The strongest speck has about four deviations, and is then off by under half an 8-bit level.
constexpr double unseen_deviation = 0.1 / 255;

bool looks_alike(const Noise& a, const Noise& b, double strength) {
  return std::ranges::equal(a, b, [strength](const NoiseChannel& one, const NoiseChannel& other) {
    return one.coarseness == other.coarseness &&
           std::ranges::equal(one.deviations, other.deviations, [strength](float u, float v) {
             return strength * std::abs(u - v) < unseen_deviation;
           });
  });
}

// A blur may reach beyond the frame, and gets grain there too on a side that has no bar.
Rect with_open_sides(Rect picture, Rect frame) {
  const auto side = [](int own, int of_frame, int open) { return own == of_frame ? open : own; };
  return between(side(picture.x, frame.x, everywhere.x), side(picture.y, frame.y, everywhere.y),
                 side(picture.right(), frame.right(), everywhere.right()),
                 side(picture.bottom(), frame.bottom(), everywhere.bottom()));
}

}  // namespace

Restoration::Restoration(const Host& host, const Image& image, const LensSettings& settings,
                         const Restoration* earlier)
    : recovery_(static_cast<float>(settings.recovery)),
      grain_strength_(settings.grain),
      bounds_(image.bounds) {
  if (image.bounded && settings.recovery > 0) {
    find_lights(host, image, settings, earlier);
  }
  if (image.bounded && settings.grain > 0) {
    find_grain(host, image, earlier);
  }
}

// Only a host with a Keeper has the photo summed anyway.
void Restoration::find_lights(const Host& host, const Image& image, const LensSettings& settings,
                              const Restoration* earlier) {
  const double white = settings.highlights.white;
  const bool wraps = settings.edges == Edges::wrap;
  if (host.keeper) {
    lights_source_ =
        combined(checksum_over(host.workers, host.checksum, bounds_), checksum_of(bounds_),
                 checksum_of(image.layer), image.colours, std::bit_cast<Checksum>(white), wraps);
  }
  const bool stands =
      lights_source_ && earlier != nullptr && earlier->lights_source_ == lights_source_;
  lights_ =
      stands ? earlier->lights_ : std::make_shared<const ClippedLights>(host, image, white, wraps);
}

void Restoration::find_grain(const Host& host, const Image& image, const Restoration* earlier) {
  picture_ = inside_bars(host.read, image);
  const Noise noise = measure_noise(host, image, picture_);
  const bool stands = earlier != nullptr && grain_strength_ == earlier->grain_strength_ &&
                      bounds_ == earlier->bounds_ && picture_ == earlier->picture_ &&
                      looks_alike(noise, earlier->noise_, grain_strength_);
  noise_ = stands ? earlier->noise_ : noise;
  grain_ = stands ? earlier->grain_
                  : std::make_shared<const Grain>(noise, grain_strength_,
                                                  with_open_sides(picture_, bounds_));
}

Checksum Restoration::checksum(Rect pixels) const {
  Checksum sum = combined(lights_ ? lights_->checksum(pixels) : 0, picture_.x, picture_.y,
                          picture_.width, picture_.height);
  for (const NoiseChannel& channel : noise_) {
    sum = combined(sum, std::bit_cast<Checksum>(channel.coarseness),
                   checksum_of_bytes(channel.deviations.data(), sizeof(channel.deviations)));
  }
  return sum;
}

std::shared_ptr<const Restoration> Restorer::measure(const Host& host, const Image& image,
                                                     const LensSettings& settings) const {
  const std::lock_guard lock(mutex_);
  return last_ = std::make_shared<const Restoration>(host, image, settings, last_.get());
}

}  // namespace bokeh
