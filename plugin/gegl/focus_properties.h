// The properties that depth of field and the portrait share.
#pragma once

#include "core/depth/map/settings.h"
#include "plugin/gegl/properties.h"

namespace bokeh {

// The `visible` key of the camera's controls.
inline constexpr const char* by_camera = "blur-by {camera}";

// `is_automatic` turns focusing on the subject and refining the edges on by default.
void declare_focus(PropertyList& list, bool is_automatic);

// The settings for the kind of map keep their defaults.
// Nothing if the operation blurs by its radius.
std::optional<Camera> read_camera(const PropertyValues& values);
DepthSettings read_focus(const PropertyValues& values);

}  // namespace bokeh
