#include "tests/support/stored_maps.h"

#include "glue/buffer_host.h"
#include "glue/formats.h"
#include "glue/rectangle.h"
#include "sources/stored/stored_depth.h"
#include "tests/support/graph.h"

namespace bokeh::test {

Plane plane_of(const Picture& map) {
  Plane depth = Plane::dense({0, 0, map.area.width, map.area.height});
  for_each_pixel(depth.area(), [&](int x, int y) {
    *depth.at(x, y) = map.at(map.area.x + x, map.area.y + y)[0];
  });
  return depth;
}

Picture picture_of(const Plane& map) {
  Picture picture(map.area(), 1);
  for_each_pixel(map.area(), [&](int x, int y) { picture.set(x, y, {map.sample(x, y), 1}); });
  return picture;
}

std::string stored_depth_of(const Picture& map) {
  return "stored-depth=" + write_stored_depth(plane_of(map));
}

std::string stored_depth_of(const Picture& map, const Picture& photo) {
  const Owned<GeglBuffer> buffer = to_buffer(photo);
  return with_picture(stored_depth_of(map), host_for(buffer.get()), photo_in(buffer.get()));
}

std::string stored_depth_of(GeglBuffer* map) {
  Picture numbers(from_gegl(*gegl_buffer_get_extent(map)), 1);
  gegl_buffer_get(map, nullptr, 1, map_format(gegl_buffer_get_format(map)), numbers.pixels.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return stored_depth_of(numbers);
}

}  // namespace bokeh::test
