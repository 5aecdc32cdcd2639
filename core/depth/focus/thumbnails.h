// Small copies of the depth map and the photo, in which to look for the subject.
#pragma once

#include <functional>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// Gives the depth over any area.
using ReadDepth = std::function<Plane(Rect)>;

// Both are dense and finite, and over one area that starts at (0, 0).
struct Thumbnails {
  Plane depth;
  Plane brightness;  // The root of the brightest channel, from 0 to 1.
};

// Of the image's layer. Only one row of pixels is read for each of their rows.
Thumbnails make_thumbnails(const Host& host, const Image& image, const ReadDepth& read_depth);

}  // namespace bokeh::depth
