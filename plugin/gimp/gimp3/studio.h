// Bokeh Studio: our dialog in GIMP 3, which adds or edits a layer effect.
#pragma once

#include <string>

#include "plugin/gimp/libgimp.h"

namespace bokeh {

inline constexpr const char* studio_procedure = "plug-in-bokeh-studio";

// `options` are a script's, for a run without the dialog. False if the user cancels.
bool run_studio(GimpRunMode mode, Item active, const std::string& options);

}  // namespace bokeh
