// Follows the rays through each pixel from the nearest slab to the farthest.
//
// Of the rays that are left, a slab stops its share of all that the lens can still see there: its
// own blurred cover, over that plus the cover of all behind it. Before an outline this is "over".
// On a slope the slabs' covers add up to 1, so each stops just its own and none are left to leak.
#pragma once

#include "core/plane/plane.h"

namespace bokeh::depth {

// All planes hold the area that is worked on, and may be uniform.
struct Sight {
  Plane rays;  // The share of each pixel's rays that no nearer slab has stopped.
  Plane seen;  // The blurred cover of the slab and of all behind it.
  // Where less is seen than this share of the rays, the rest of them are blind: the photo hides
  // what they would meet.
  Plane enough;
};

// What the slab's blurred planes are to be scaled by.
Plane gain_of(const Sight& sight, Rect area);

// The same for its lights. Scaling makes up for the hidden parts of a slab, which are like the
// visible ones; but there is no hidden twin of a lamp. So unless lights fill much of the view, they
// get at most the rays that truly nearer things leave, over the share of the kernel on the image.
Plane gain_of_lights(const Sight& sight, const Plane& cover, const Plane& unhidden,
                     const Plane& world, Rect area);

// The rays that are left once some cover has been added with a gain.
Plane rays_left(const Plane& rays, const Plane& cover, const Plane& gain, Rect area);

// The share of each pixel's rays that are blind.
Plane blind_rays(const Sight& sight, Rect area);

}  // namespace bokeh::depth
