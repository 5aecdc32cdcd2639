// Finds the flat bars and frames that were drawn around a photo, with or without a caption.
#pragma once

#include "core/tiles/filter.h"

namespace bokeh {

// What they leave of a bounded image.
Rect inside_bars(const Reader& read, const Image& image);

}  // namespace bokeh
