// What is put back that the camera or the blur has taken: clipped light, and grain. Both are
// measured all over the photo, before any of it is blurred.
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "core/lens/lights/clipped_lights.h"
#include "core/lens/noise/grain.h"
#include "core/lens/settings.h"

namespace bokeh {

// Safe to share between threads.
class Restoration {
 public:
  // Reads nothing unless is_wanted(). `earlier`, if not null, is from before the pixels or the
  // settings changed. Its lights stand if the pixels are the same. Its noise stands if the new
  // measure would give the same picture to within a level, so that a dab of paint does not change
  // the grain all over the photo.
  Restoration(const Host& host, const Image& image, const LensSettings& settings,
              const Restoration* earlier);

  // An image without bounds is drawn, and no photo.
  static bool is_wanted(const Image& image, const LensSettings& settings) {
    return image.bounded && (settings.recovery > 0 || settings.grain > 0);
  }

  // As ClippedLights::recovering(), or else the reader itself.
  Reader recovering(const Reader& read, const Blurs& blurs) const {
    return lights_ ? lights_->recovering(read, recovery_, blurs) : read;
  }

  // These are null if they are not wanted.
  const ClippedLights* lights() const { return lights_.get(); }
  const Grain* grain() const { return grain_.get(); }

  // Of the measures that act on some pixels of the image.
  Checksum checksum(Rect pixels) const;

 private:
  void find_lights(const Host& host, const Image& image, const LensSettings& settings,
                   const Restoration* earlier);
  void find_grain(const Host& host, const Image& image, const Restoration* earlier);

  float recovery_;
  double grain_strength_;
  Rect bounds_;
  std::optional<Checksum> lights_source_;  // Of all that the lights follow from.
  std::shared_ptr<const ClippedLights> lights_;
  Noise noise_{};
  Rect picture_;
  std::shared_ptr<const Grain> grain_;
};

// Measures an image again whenever its pixels have changed. Safe to share between threads.
class Restorer {
 public:
  std::shared_ptr<const Restoration> measure(const Host& host, const Image& image,
                                             const LensSettings& settings) const;

 private:
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Restoration> last_;
};

}  // namespace bokeh
