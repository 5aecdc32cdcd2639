// The filter that depth of field and tilt-shift share: it blurs each pixel by its own radius.
#pragma once

#include <functional>
#include <memory>

#include "core/depth/focus/defocus.h"
#include "core/lens/restoration.h"
#include "core/lens/settings.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// What is known of the radii before any pixel has been read.
struct DefocusSource {
  // Called again after Filter::forget().
  std::function<std::unique_ptr<Defocus>(const Host& host)> make;
  // What it reads of the map for an area of the image.
  std::function<Rect(Rect area)> needs_of_map;
  RadiusRange span;            // Its own lies within this.
  int photo_margin = 0;        // How far around a block it reads the image.
  bool surveys_image = false;  // Whether making it reads all over the image's frame.
};

std::unique_ptr<Filter> make_sliced_filter(const Image& image, const LensSettings& lens,
                                           DefocusSource defocus,
                                           std::shared_ptr<const Restorer> restorer);

}  // namespace bokeh::depth
