// The filters, as GIMP's procedure database knows them.
#pragma once

#include <libgimp/gimp.h>

#include <span>
#include <string_view>

namespace bokeh {

// Tells GIMP about the filters, and puts them in its menu.
void install_procedures();

// Runs the filter of this name. Throws OptionError for bad arguments, and other exceptions for what
// else goes wrong; the drawable is then as it was. False if the user cancels.
bool run_procedure(std::string_view name, std::span<const GimpParam> arguments);

}  // namespace bokeh
