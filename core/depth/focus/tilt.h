// A sharp band or ellipse, with the blur growing away from it.
#pragma once

#include <memory>

#include "core/depth/focus/defocus.h"

namespace bokeh {

enum class SharpShape { band, ellipse };

// docs/properties.md defines each field.
struct TiltShiftSettings {
  SharpShape shape = SharpShape::band;
  double x = 0.5;
  double y = 0.5;
  double size = 0.2;
  double feather = 0.35;
  double aspect = 1;
  double angle = 0;
};

namespace depth {

std::unique_ptr<Defocus> focus_by_tilt(const Image& image, double radius,
                                       const TiltShiftSettings& settings);

}  // namespace depth
}  // namespace bokeh
