#include "glue/buffer_host.h"

#include "glue/formats.h"
#include "glue/rectangle.h"
#include "glue/workers.h"

namespace bokeh {
namespace {

Reader reader_of(GeglBuffer* buffer, const Babl* format) {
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

Host host_for(GeglBuffer* photo, GeglBuffer* map) {
  Host host;
  host.read = reader_of(photo, working_format(gegl_buffer_get_format(photo)));
  host.read_srgb = reader_of(photo, babl_format("R'G'B'A float"));
  host.workers = run_on_gegl_threads;
  if (map != nullptr) {
    host.read_map = reader_of(map, map_format(gegl_buffer_get_format(map)));
    if (const Babl* const colours = map_colours_format(gegl_buffer_get_format(map))) {
      host.read_map_colours = reader_of(map, colours);
    }
  }
  return host;
}

}  // namespace bokeh
