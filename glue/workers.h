// The core's jobs on GEGL's threads.
#pragma once

#include "core/tiles/filter.h"

namespace bokeh {

int gegl_threads();

// A Workers.
void run_on_gegl_threads(std::size_t count, const std::function<void(std::size_t)>& job);

}  // namespace bokeh
