// A lens blur with one radius everywhere.
#pragma once

#include <memory>

#include "core/lens/settings.h"
#include "core/tiles/filter.h"

namespace bokeh {

std::unique_ptr<Filter> make_blur(const Image& image, const LensSettings& settings);

}  // namespace bokeh
