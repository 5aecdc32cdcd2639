// How far out of focus each pixel is: what depth of field and tilt-shift differ in.
#pragma once

#include <cstdint>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// A range of signed radii, in pixels: positive in front of the focus, negative behind it.
struct RadiusRange {
  float farthest = 0;
  float nearest = 0;
};

// A pixel on or beside an outline, where one surface ends before another.
struct OutlinePixel {
  enum class Kind : std::uint8_t {
    pure,   // It shows one of the surfaces, and so tells that surface's colour.
    rim,    // The map gives it to one side of a hard outline, but the photo may be antialiased.
    mixed,  // It may show both.
  };

  int x = 0;
  int y = 0;
  float far = 0;  // The two surfaces' signed radii.
  float near = 0;
  float matte = 0;  // The share of the pixel that the near surface covers.
  Kind kind = Kind::pure;
  bool is_in_band = false;  // Only refining has added it, and the map itself has no outline here.
};

struct Radii {
  Plane radius;                        // Signed, as the map has it.
  std::vector<OutlinePixel> outlines;  // Row by row.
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
  // The width, in pixels, of the band of mixed pixels that refining puts around each outline.
  virtual int refined_band() const { return 0; }
  // For any area, in or out of the image.
  virtual Radii read(const Host& host, Rect area) const = 0;
};

}  // namespace bokeh::depth
