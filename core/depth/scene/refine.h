// The matte of refine-edges, for maps that are coarser than the photo or that miss its outlines.
#pragma once

#include "core/depth/scene/photo.h"
#include "core/plane/plane.h"

namespace bokeh::depth {

// The network works on a level of the photo's pyramid, up to this one.
inline constexpr int coarsest_matte_level = 2;
// In its samples: how far from the map's outline it may find the photo's, and how much around a
// sample it has to see.
inline constexpr int refined_reach = 14;
inline constexpr int refined_context = 16;

// `coarseness` is Character's.
int matte_level_for(const Image& image, double coarseness);

// The share of each pixel that the near side covers. `share` is the map's own, over an area of the
// photo whose sides are multiples of network_unit samples.
Plane refine_matte(const Photo& photo, const Plane& share, int level);

}  // namespace bokeh::depth
