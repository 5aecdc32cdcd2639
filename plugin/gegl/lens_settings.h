// From property values to the core's settings.
#pragma once

#include "core/lens/settings.h"
#include "plugin/gegl/properties.h"

namespace bokeh {

// Throws SettingsError for a profile or an aperture file that is in use and cannot be.
// `frame` is the image's, at full size.
LensSettings read_lens_settings(const PropertyValues& values, Rect frame);

}  // namespace bokeh
