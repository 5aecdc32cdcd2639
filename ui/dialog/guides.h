// Marks on the preview where the picture is sharp.
#pragma once

#include <cairo.h>

#include "ui/preview/grips.h"

namespace bokeh {

// `image` is where the whole image lies on the canvas.
void draw_guides(cairo_t* canvas, const Guides& guides, Rect image);

}  // namespace bokeh
