// What the operations that estimate depth share.
#pragma once

#include "core/depth/render/filters.h"
#include "plugin/gegl/operation.h"

namespace bokeh {

// It is a file path, and so has to come after all properties that are not.
void declare_model(PropertyList& list);

// Throws SettingsError for an image without bounds, which no map can be stretched over.
void check_bounded(const Image& image);

// Gives a dense map of any size that starts at (0, 0), from 0 for far to 1 for near.
using FindDepth = std::function<Plane(const Host& host)>;

FindDepth estimate_by(const DepthModel& model, const FilterInputs& inputs);

}  // namespace bokeh
