// The blurs whose radius changes from pixel to pixel, with nearer things hiding farther ones.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "core/depth/focus/tilt.h"
#include "core/depth/map/placed_map.h"
#include "core/depth/map/settings.h"
#include "core/lens/restoration.h"
#include "core/lens/settings.h"
#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh {

// A scene lives for as long as somebody holds it, and all filters of the same map then share it. So
// a host that keeps one of these between filters has no scene made again when a setting changes,
// and no lamps looked for.
class SceneHold {
 public:
  // Returns the one that it held.
  std::shared_ptr<const void> hold(std::shared_ptr<const void> scene) {
    const std::lock_guard lock(mutex_);
    scene_.swap(scene);
    return scene;
  }

  const std::shared_ptr<const Restorer>& restorer() const { return restorer_; }

 private:
  std::shared_ptr<const Restorer> restorer_ = std::make_shared<Restorer>();
  std::mutex mutex_;
  std::shared_ptr<const void> scene_;
};

// `map` describes what Host::read_map reads, in the image's coordinates. It is not empty. The
// filter's render() throws depth::NotADepthMap if it is a colour picture.
std::unique_ptr<Filter> make_depth_of_field(
    const Image& image, const Image& map, const LensSettings& lens, const DepthSettings& settings,
    const std::shared_ptr<SceneHold>& hold = std::make_shared<SceneHold>());

// It may read all of the image, and what it throws reaches the caller of render().
using FindMap = std::function<depth::PlacedMap(const Host& host)>;

// Depth of field that finds its own map, and scales to the backdrop. The image is bounded.
std::unique_ptr<Filter> make_portrait(const Image& image, const LensSettings& lens,
                                      DepthSettings settings, const FindMap& find_map,
                                      const std::shared_ptr<SceneHold>& hold);

std::unique_ptr<Filter> make_tilt_shift(const Image& image, const LensSettings& lens,
                                        const TiltShiftSettings& settings);

}  // namespace bokeh
