// What lies outside the image.
#pragma once

#include "core/convolve/plan.h"
#include "core/lens/settings.h"
#include "core/tiles/filter.h"

namespace bokeh {

// Reads any area, in or out of the image. Outside it, ignored edges read as transparent.
void read_extended(const Reader& read, const Image& image, Edges edges, Rect area, float* pixels);

// The part of the image that read_extended() reads for an area.
Rect read_for(Rect area, const Image& image, Edges edges);

// The area in which there are pixels to read: all of the plane, unless the edges are ignored.
inline Rect world_of(const Image& image, Edges edges) {
  return edges == Edges::ignore ? image.bounds : everywhere;
}

// The area that a blur of the image covers. The settings are settled().
Rect extent_of(const Image& image, const LensSettings& settings, const Planner& planner);

// The part of `extent` within `reach` of some pixels of the image, or of their copies outside it.
Rect within_reach(Rect pixels, Size reach, const Image& image, Edges edges, Rect extent);

}  // namespace bokeh
