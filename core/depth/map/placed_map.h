// A portrait's own map, and where its layer lies in it.
#pragma once

#include <vector>

#include "core/depth/map/strokes.h"
#include "core/plane/affine.h"

namespace bokeh::depth {

// The shorter side of a map's picture counts as no more than this many times its layer's.
inline constexpr double largest_zoom = 5;

struct PlacedMap {
  Plane disparity;  // Dense, of any size, and from (0, 0).
  std::vector<Stroke> strokes = {};
  // From the layer's places to the map's. They differ after a crop or a rotation.
  Affine from_layer = {};
  // From the focus point's places to the map's. They differ after a flip or a turn.
  Affine from_focus_point = {};
  // Whether the settings' focus was chosen for some other map, and so says nothing of this one.
  bool is_stand_in = false;

  // The size of the whole picture that the map was made for, in a layer's pixels.
  Size picture_in(Size layer) const;
  // That picture's shorter side over the layer's.
  double size_scale(Size layer) const;
  // The disparity over any pixels in or around a layer.
  Plane read(Rect layer, Rect area) const;
  // The same map and strokes, for a picture that is just the layer.
  PlacedMap over_layer(Size layer) const;
};

}  // namespace bokeh::depth
