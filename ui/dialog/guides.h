// Marks on the preview where the picture is sharp, and where the brush is.
#pragma once

#include <cairo.h>

#include "ui/preview/grips.h"

namespace bokeh {

// `image` is where the whole image lies on the canvas.
void draw_guides(cairo_t* canvas, const Guides& guides, Rect image);
// `height` runs from 0 at the top of the image to 1 at its bottom.
void draw_horizon(cairo_t* canvas, double height, Rect image);
void draw_brush(cairo_t* canvas, Point centre, double radius);

}  // namespace bokeh
