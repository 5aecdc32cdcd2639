// How far out of focus each pixel is: what depth of field and tilt-shift differ in.
//
// A radius is that of a pixel's circle of confusion, in pixels. It is positive in front of the
// focus, and negative behind it.
#pragma once

#include <bit>
#include <cmath>
#include <vector>

#include "core/depth/scene/fill.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

struct RadiusRange {
  float farthest = 0;
  float nearest = 0;
};

// A pixel that shows a near surface, and a far one behind that. What the shifts add to the pixel's
// colour gives theirs; each is already multiplied by its surface's share.
struct SplitPixel {
  int x = 0;
  int y = 0;
  float matte = 1;  // The near surface's share.
  float near = 0;   // The radii.
  float far = 0;
  Colour near_shift{};
  Colour far_shift{};
};

// What the photo hides in a square of pixels just behind an outline.
struct HiddenSquare {
  Rect area;
  float radius = 0;
  float known = 0;
  Colour colour{};  // Straight, and then its alpha.
};

// A whole number that rises with the radius, by four for each doubling. In its order, a slice finds
// its few points without looking at the others.
inline int radius_band(float radius) {
  const int band = (std::bit_cast<int>(std::abs(radius) + 1) - std::bit_cast<int>(1.F)) >> 21;
  return radius < 0 ? -band : band;
}

struct Radii {
  // If any pixel is split, it is dense and nobody else holds it. Such a pixel has the radius of its
  // sharper surface.
  Plane radius;
  std::vector<SplitPixel> split;          // In the order of the radius_band() of their far sides.
  std::vector<HiddenSquare> hidden = {};  // In that of their own.
};

// Safe to share between threads.
class Defocus {
 public:
  Defocus() = default;
  Defocus(const Defocus&) = delete;
  Defocus& operator=(const Defocus&) = delete;
  virtual ~Defocus() = default;

  // No pixel's radius lies outside this.
  virtual RadiusRange span() const = 0;
  // Radii that large parts of the image have exactly, the commonest first.
  virtual std::vector<float> plateaus() const = 0;
  // Whether one part of the scene may hide another.
  virtual bool hides() const = 0;
  // For a block, in or out of the image.
  virtual Radii read(const Host& host, Rect block) const = 0;
  // For any area of the image, by the map as it is.
  virtual Plane unrefined(const Host& host, Rect area) const { return read(host, area).radius; }
  // As Scene::fill(), with radii in place of the disparities. No planes if nothing is hidden.
  virtual Planes fill(const Host& host, Rect block, int top) const = 0;

  // A pixel's radii follow from what the first sums up, and from the photo within the second.
  virtual Checksum checksum() const { return 0; }
  virtual int influence() const { return 0; }
};

}  // namespace bokeh::depth
