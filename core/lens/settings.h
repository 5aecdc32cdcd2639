// The lens properties that all operations share. docs/properties.md defines each field.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/kernel/shape.h"
#include "core/plane/rect.h"

namespace bokeh {

enum class Edges { ignore, clamp, wrap, transparent };

struct Highlights {
  double gain = 4;
  double threshold = 0.8;
  double white = 1;
};

struct LensSettings {
  double radius = 20;
  Highlights highlights;
  double recovery = 0;  // The strength of ClippedLights. With any, highlights.gain is 0.
  Shape shape;
  double cat_eye = 0;
  double fringe = 0;
  double grain = 0;
  Edges edges = Edges::ignore;  // `transparent` wherever clip_extent is false.
  bool clip_extent = true;
};

// With highlights=recover, this highlight-gain gives a recovery of 1.
inline constexpr double best_recovery_gain = 4;

// A radius in thousandths of an image's shorter side, as pixels. It stays within the range that a
// radius in pixels has.
inline double pixels_of_relative(double radius, Size image) {
  return std::min(radius * std::min(image.width, image.height) / 1000, 2000.0);
}

// The settings with what they imply for an image of one or three colours.
inline LensSettings settled(LensSettings settings, int colours) {
  if (colours == 1) {
    settings.fringe = 0;
  }
  if (!settings.clip_extent) {
    settings.edges = Edges::transparent;
  }
  return settings;
}

// What fringe scales the radius by, for red (0), green (1) and blue (2).
inline double fringe_scale(double fringe, int colour) {
  return 1 + 0.1 * fringe * (1 - colour);
}

// The radius of the colour that fringe spreads furthest.
inline double widest_radius(double radius, double fringe) {
  return radius * fringe_scale(std::abs(fringe), 0);
}

}  // namespace bokeh
