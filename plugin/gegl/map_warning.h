// Tells the user, once, of a depth map that is probably not what the settings take it for.
#pragma once

#include <memory>

#include "core/depth/map/settings.h"
#include "plugin/gegl/operation.h"

namespace bokeh {

// The same filter, which looks at the map when it first renders, and logs a warning with the
// remedy. The inputs have a map.
std::unique_ptr<Filter> with_map_warning(std::unique_ptr<Filter> filter, const FilterInputs& inputs,
                                         const DepthSettings& settings);

}  // namespace bokeh
