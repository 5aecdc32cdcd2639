// What both plug-ins do around every run.
#pragma once

#include <functional>
#include <string>

#include "plugin/gimp/libgimp.h"

namespace bokeh {

struct Outcome {
  GimpPDBStatusType status = GIMP_PDB_SUCCESS;
  std::string reason = {};
};

// Sets the libraries up, and turns what the filter throws into a status. The filter gives false if
// the user cancels.
Outcome run_guarded(GimpRunMode mode, const std::function<bool()>& filter);

}  // namespace bokeh
