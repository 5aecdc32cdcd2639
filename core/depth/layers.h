// The photo as two layers: what is nearest in each pixel, and what shows behind that.
#pragma once

#include "core/depth/field.h"
#include "core/depth/photo.h"

namespace bokeh::depth {

struct Layer {
  Photo photo;
  Plane radius;  // Both over the layer's area, which the photo holds.
  Plane share;
};

// The far layer spans only the part-covered pixels, and its area is empty if there are none.
struct Layers {
  Layer near;
  Layer far;
};

// The radii are over the photo's area. The photo becomes the near layer's.
Layers part_into_layers(const Photo& photo, Radii radii, int refined_band);

// Transparent pixels hide nothing, whatever the map says of them, so they go behind all else.
void send_transparent_back(Layer& layer, float farthest);

}  // namespace bokeh::depth
