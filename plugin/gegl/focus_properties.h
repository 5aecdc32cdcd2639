// The properties that depth of field and the portrait share.
#pragma once

#include "core/depth/map/settings.h"
#include "plugin/gegl/properties.h"

namespace bokeh {

// `is_automatic` turns focusing on the subject and refining the edges on by default.
void declare_focus(PropertyList& list, bool is_automatic);

// Nothing if the operation blurs by its radius.
std::optional<Camera> read_camera(const PropertyValues& values);
// The settings for the kind of map keep their defaults.
DepthSettings read_focus(const PropertyValues& values);

}  // namespace bokeh
