// Maps for bokeh:portrait, which takes them as text.
#pragma once

#include <gegl.h>

#include <string>

#include "tests/support/pictures.h"

namespace bokeh::test {

// The property "stored-depth=…", from a grey picture or from the stored numbers of a buffer.
std::string stored_depth_of(const Picture& map);
std::string stored_depth_of(GeglBuffer* map);

}  // namespace bokeh::test
