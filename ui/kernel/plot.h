// The picture that --plot writes.
#pragma once

#include <string>

#include "ui/kernel/report.h"

namespace bokeh::cli {

// The bytes of a file that shows the radial curve, its error on a log scale, and the disc.
// Throws std::runtime_error where cairo fails.
std::string draw_plot(const Report& report, PlotType type);

}  // namespace bokeh::cli
