// Maps for bokeh:portrait, which takes them as text.
#pragma once

#include <gegl.h>

#include <string>

#include "core/plane/plane.h"
#include "tests/support/pictures.h"

namespace bokeh::test {

// Of a grey picture, from (0, 0), and back.
Plane plane_of(const Picture& map);
Picture picture_of(const Plane& map);

// The property "stored-depth=…", from a grey picture or from the stored numbers of a buffer.
std::string stored_depth_of(const Picture& map);
std::string stored_depth_of(GeglBuffer* map);
// The same as Bokeh Studio stores it, tied to its photo.
std::string stored_depth_of(const Picture& map, const Picture& photo);

}  // namespace bokeh::test
