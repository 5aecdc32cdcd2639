// A sharp band or ellipse, with the blur growing away from it.
#pragma once

#include <memory>

#include "core/lens/settings.h"
#include "core/tiles/filter.h"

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

std::unique_ptr<Filter> make_tilt_shift(const Image& image, const LensSettings& lens,
                                        const TiltShiftSettings& settings);

}  // namespace bokeh
