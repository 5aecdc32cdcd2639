#include "tests/support/stored_maps.h"

#include "glue/formats.h"
#include "glue/rectangle.h"
#include "plugin/sources/stored_depth.h"

namespace bokeh::test {

std::string stored_depth_of(const Picture& map) {
  const Plane depth = Plane::dense({0, 0, map.area.width, map.area.height});
  for_each_pixel(depth.area(), [&](int x, int y) {
    *depth.at(x, y) = map.at(map.area.x + x, map.area.y + y)[0];
  });
  return "stored-depth=" + write_stored_depth(depth);
}

std::string stored_depth_of(GeglBuffer* map) {
  Picture numbers(from_gegl(*gegl_buffer_get_extent(map)), 1);
  gegl_buffer_get(map, nullptr, 1, map_format(gegl_buffer_get_format(map)), numbers.pixels.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return stored_depth_of(numbers);
}

}  // namespace bokeh::test
