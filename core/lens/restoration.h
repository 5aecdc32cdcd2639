// What is put back that the camera or the blur has taken: clipped light, and grain. Both are
// measured all over the photo, once, before any of it is blurred.
#pragma once

#include <optional>

#include "core/lens/clipped_lights.h"
#include "core/lens/grain.h"
#include "core/lens/settings.h"

namespace bokeh {

// Safe to share between threads.
class Restoration {
 public:
  // Reads nothing unless is_wanted().
  Restoration(const Host& host, const Image& image, const LensSettings& settings)
      : recovery_(static_cast<float>(settings.recovery)) {
    if (image.bounded && settings.recovery > 0) {
      lights_.emplace(host, image, settings.highlights.white, settings.edges == Edges::wrap);
    }
    if (image.bounded && settings.grain > 0) {
      grain_.emplace(measure_noise(host, image), settings.grain);
    }
  }

  // An image without bounds is drawn, and no photo.
  static bool is_wanted(const Image& image, const LensSettings& settings) {
    return image.bounded && (settings.recovery > 0 || settings.grain > 0);
  }

  // As ClippedLights::recovering(), or else the reader itself.
  Reader recovering(const Reader& read, const Plane& radius) const {
    return lights_ ? lights_->recovering(read, recovery_, radius) : read;
  }

  // Null if none is wanted.
  const Grain* grain() const { return grain_ ? &*grain_ : nullptr; }

 private:
  float recovery_;
  std::optional<ClippedLights> lights_;
  std::optional<Grain> grain_;
};

}  // namespace bokeh
