// The text that bokeh-kernel prints.
#pragma once

#include <string>

#include "ui/kernel/report.h"

namespace bokeh::cli {

std::string as_table(const Report& report);
std::string as_json(const Report& report);
std::string as_csv(const Report& report);

// The real separable taps for a radius in pixels. Throws std::runtime_error if the kernel has no
// more light than negative ripple.
std::string as_glsl(const Report& report, double radius);

}  // namespace bokeh::cli
