// Starts GEGL with our operations in it, wherever they are installed.
#pragma once

#include <string>
#include <vector>

namespace bokeh::command {

void start_gegl();

// What the operations have warned of since the last call, as sentences. They are not printed.
std::vector<std::string> take_operations_warnings();

}  // namespace bokeh::command
