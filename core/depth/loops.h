// The loops over samples that run once for every slice, in vectors. Planes may be uniform, and
// hold the area that is worked on.
#pragma once

#include "core/plane/plane.h"

namespace bokeh::depth {

Plane multiply(const Plane& a, const Plane& b, Rect area);
// Adds a · b to a dense plane, over b's area.
void add_product(const Plane& a, const Plane& b, const Plane& sum);

// The share of each pixel that is in the slice at a rung of the ladder, and that in it or behind.
Plane share_at(const Plane& place, const Plane& matte, float rung, Rect area);
Plane room_at(const Plane& place, const Plane& matte, float rung, Rect area);
// 0 up to `start`, and 1 from `length` after it.
Plane ramp_from(const Plane& place, float start, float length, Rect area);

// Takes the rays that a blurred slice stops from the dense plane `unstopped`, over the cover's
// area. Returns what the slice's planes are to be scaled by.
Plane stop_rays(const Plane& cover, const Plane& room, float least_room, const Plane& unstopped);

}  // namespace bokeh::depth
