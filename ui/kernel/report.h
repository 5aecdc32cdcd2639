// A kernel with all that bokeh-kernel says about it.
#pragma once

#include <string>

#include "core/kernel/designer.h"
#include "ui/kernel/options.h"

namespace bokeh::cli {

struct Report {
  std::string origin;  // The method or the preset, as its flag names it.
  DesignGoal goal;
  Design design;
  double unit_radius = 1;  // The r that --radius measures: a disc's half height, a profile's 1.
};

// Designs the kernel, or looks the preset up.
Report make_report(const Options& options);

// As in "5 components, equiripple, transition 0.2, stop weight 1".
std::string headline(const Report& report);

}  // namespace bokeh::cli
