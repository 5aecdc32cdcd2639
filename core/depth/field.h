// How far out of focus each pixel is: what depth of field and tilt-shift differ in.
#pragma once

#include <limits>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// A range of signed radii, in pixels: positive in front of the focus, negative behind it.
struct RadiusRange {
  float farthest = 0;
  float nearest = 0;
};

inline constexpr float no_outline = -std::numeric_limits<float>::infinity();

// What relative positions and lengths are measured in. An unbounded image has no size of its own.
inline Rect frame_of(const Image& image) {
  constexpr int nominal_side = 1024;
  return image.bounded ? image.bounds : Rect{0, 0, nominal_side, nominal_side};
}

struct Radii {
  Plane radius;  // Signed.
  Plane matte;   // The share of the pixel that lies at that radius. The rest is unknown, behind it.
  // The nearest radius that a jump or a steep slope in or beside the area leads up to.
  float nearest_outline = no_outline;
};

// Safe to share between threads.
class Field {
 public:
  Field() = default;
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  virtual ~Field() = default;

  // No pixel's radius lies outside this.
  virtual RadiusRange span() const = 0;
  // Radii that large parts of the image have exactly, the commonest first.
  virtual std::vector<float> plateaus() const = 0;
  // Whether one part of the scene may hide another.
  virtual bool hides() const = 0;
  // For any area, in or out of the image.
  virtual Radii read(const Host& host, Rect area) const = 0;
};

}  // namespace bokeh::depth
