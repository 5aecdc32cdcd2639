#include "plugin/gegl/write_pixels.h"

#include <cstddef>
#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace bokeh {
namespace {

// A new tile is often memory that was never touched, and faulting it in page by page takes longer
// than a large blur does. Linux can map all its pages in one call. Where it cannot, nothing is
// lost.
void map_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(memory) % sysconf(_SC_PAGESIZE);
  madvise(static_cast<char*>(memory) - into_page, bytes + into_page, MADV_POPULATE_WRITE);
#endif
}

bool is_whole_tiles(GeglBuffer* buffer, const GeglRectangle& area) {
  GeglRectangle tiles;
  gegl_rectangle_align_to_buffer(&tiles, &area, buffer, GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  return gegl_rectangle_equal(&tiles, &area) != FALSE;
}

}  // namespace

void write_pixels(GeglBuffer* buffer, const GeglRectangle& area, int level, const Babl* format,
                  const float* pixels) {
  if (level > 0 || !is_whole_tiles(buffer, area)) {
    gegl_buffer_set(buffer, &area, level, format, pixels, GEGL_AUTO_ROWSTRIDE);
    return;
  }
  const Babl* const stored = gegl_buffer_get_format(buffer);
  const int channels = babl_format_get_n_components(format);
  const int stored_bytes = babl_format_get_bytes_per_pixel(stored);
  GeglBufferIterator* const tiles =
      gegl_buffer_iterator_new(buffer, &area, 0, stored, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next(tiles) != FALSE) {
    const auto& [data, part] = tiles->items[0];
    map_pages(data, static_cast<std::size_t>(tiles->length) * stored_bytes);
    const std::ptrdiff_t offset = std::ptrdiff_t{part.y - area.y} * area.width + part.x - area.x;
    babl_process_rows(babl_fish(format, stored), pixels + offset * channels,
                      area.width * babl_format_get_bytes_per_pixel(format), data,
                      part.width * stored_bytes, part.width, part.height);
  }
}

}  // namespace bokeh
