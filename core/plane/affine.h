// Maps of the plane that keep lines straight and parallel.
#pragma once

#include "core/plane/plane.h"

namespace bokeh {

// A place in a picture, as shares of its width and height.
struct Place {
  double x = 0.5;
  double y = 0.5;

  bool operator==(const Place&) const = default;
};

// It starts as the identity.
struct Affine {
  double xx = 1;
  double xy = 0;
  double x0 = 0;
  double yx = 0;
  double yy = 1;
  double y0 = 0;

  Place operator()(Place at) const {
    return {xx * at.x + xy * at.y + x0, yx * at.x + yy * at.y + y0};
  }
  // This, after the other.
  Affine after(const Affine& other) const;
  Affine inverse() const;

  bool operator==(const Affine&) const = default;
};

// The furthest apart that two maps take a place of the picture.
double farthest_apart(const Affine& a, const Affine& b);

// A plane of some size, each of whose places is interpolated from source_of(place) in a dense
// plane. Both start at (0, 0), and the source's border carries on.
Plane warped(const Plane& source, const Affine& source_of, Size size);
// Any area of the same, for a picture that fills a frame.
Plane warped(const Plane& source, const Affine& source_of, Rect frame, Rect area);

}  // namespace bokeh
