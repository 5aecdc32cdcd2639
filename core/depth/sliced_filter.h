// The filter that depth of field and tilt-shift share: it blurs each pixel by a field's radius.
#pragma once

#include <functional>
#include <memory>

#include "core/depth/field.h"
#include "core/lens/settings.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

struct FieldSource {
  // Called again after Filter::forget().
  std::function<std::unique_ptr<Field>(const Host& host)> make;
  // What the field reads of the map for an area of the image.
  std::function<Rect(Rect area)> needs_of_map;
  // The widest that the field's span can be, in pixels, or 0 if it never hides anything.
  double depth = 0;
};

// No radius of the field may be larger than lens.radius.
std::unique_ptr<Filter> make_sliced_filter(const Image& image, const LensSettings& lens,
                                           FieldSource field);

}  // namespace bokeh::depth
