// The filter that depth of field and tilt-shift share: it blurs each pixel by a field's radius.
#pragma once

#include <functional>
#include <memory>

#include "core/depth/field.h"
#include "core/lens/settings.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// What is known of a field before any pixel has been read.
struct FieldSource {
  // Called again after Filter::forget().
  std::function<std::unique_ptr<Field>(const Host& host)> make;
  // What the field reads of the map for an area of the image.
  std::function<Rect(Rect area)> needs_of_map;
  RadiusRange span;            // The field's lies within this.
  int widest_band = 0;         // And its refined_band() is at most this.
  bool surveys_image = false;  // Whether making it reads all over the image's frame.
};

std::unique_ptr<Filter> make_sliced_filter(const Image& image, const LensSettings& lens,
                                           FieldSource field);

}  // namespace bokeh::depth
