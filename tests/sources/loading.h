// bokeh:load, through GEGL.
#pragma once

#include <string>

#include "tests/system/commands.h"

namespace bokeh::test {

// Empty if the file is refused.
inline Picture loaded(const std::string& path, const char* part, const char* encoding) {
  const Graph graph("bokeh:load", {"path=" + path, std::string("part=") + part});
  const Babl* const format = babl_format(encoding);
  Picture picture(graph.bounds(), babl_format_get_n_components(format) - 1);
  const GeglRectangle area = to_gegl(picture.area);
  if (!picture.area.empty()) {
    gegl_node_blit(graph.node(), 1, &area, format, picture.pixels.data(), GEGL_AUTO_ROWSTRIDE,
                   GEGL_BLIT_DEFAULT);
  }
  return picture;
}

// In linear sRGB.
inline Picture loaded_photo(const std::string& path) {
  return loaded(path, "photo", "RGBA float");
}

// The stored numbers.
inline Picture loaded_depth(const std::string& path) {
  return loaded(path, "depth", "Y'A float");
}

}  // namespace bokeh::test
