// bokeh:load, through GEGL.
#pragma once

#include <string>

#include "sources/files/file_error.h"
#include "sources/photo_file.h"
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

inline Picture loaded_map(const std::string& path) {
  return loaded(path, "map", "Y'A float");
}

// The cause that the file is refused with. It is empty if the file loads.
inline std::string refusal(const std::string& path, decltype(load_photo)* load = load_photo,
                           const std::string& layer = {}) {
  start_gegl();
  try {
    load(path, layer);
    return {};
  } catch (const FileError& error) {
    return error.what();
  }
}

}  // namespace bokeh::test
