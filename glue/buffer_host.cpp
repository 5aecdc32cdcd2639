#include "glue/buffer_host.h"

#include "glue/formats.h"
#include "glue/rectangle.h"
#include "glue/workers.h"

namespace bokeh {
namespace {

Reader plain_reader(GeglBuffer* buffer, const Babl* format) {
  return [buffer, format](Rect area, float* pixels) {
    const GeglRectangle rectangle = to_gegl(area);
    gegl_buffer_get(buffer, &rectangle, 1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  };
}

}  // namespace

Image photo_in(GeglBuffer* photo) {
  return {from_gegl(*gegl_buffer_get_extent(photo)),
          babl_format_get_n_components(working_format(gegl_buffer_get_format(photo))) - 1};
}

Image map_in(GeglBuffer* map) {
  return {from_gegl(*gegl_buffer_get_extent(map)), 1};
}

Host reading_host(HostPicture photo, HostPicture map, const MakeReader& reader_of) {
  Host host;
  host.read = reader_of(photo.buffer, working_format(photo.format));
  host.read_srgb = reader_of(photo.buffer, babl_format("R'G'B'A float"));
  if (map.buffer != nullptr) {
    host.read_map = reader_of(map.buffer, map_format(map.format));
    if (const Babl* const colours = map_colours_format(map.format)) {
      host.read_map_colours = reader_of(map.buffer, colours);
    }
  }
  return host;
}

Host host_for(GeglBuffer* photo, GeglBuffer* map) {
  Host host =
      reading_host({photo, gegl_buffer_get_format(photo)},
                   {map, map != nullptr ? gegl_buffer_get_format(map) : nullptr}, plain_reader);
  host.workers = run_on_gegl_threads;
  return host;
}

}  // namespace bokeh
