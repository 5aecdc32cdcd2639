#include "plugin/sources/bitmap.h"

#include <algorithm>
#include <cstring>

#include "glue/i18n.h"
#include "glue/rectangle.h"

namespace bokeh {

void check_size(Size size, std::size_t most_pixels) {
  if (size.width <= 0 || size.height <= 0) {
    throw_damaged();
  }
  if (Rect{0, 0, size.width, size.height}.count() > most_pixels) {
    throw FileError(format_message(_("it is too large: %d × %d pixels is over %d MP"), size.width,
                                   size.height, static_cast<int>(most_pixels / 1'000'000)));
  }
}

Bitmap::Bitmap(Size size, const char* encoding, std::size_t most_pixels)
    : size(size), format(babl_format(encoding)) {
  check_size(size, most_pixels);
  pixels.resize(row_bytes() * size.height);
}

Owned<GeglBuffer> to_buffer(const Bitmap& bitmap) {
  const GeglRectangle area{0, 0, bitmap.size.width, bitmap.size.height};
  Owned<GeglBuffer> buffer(gegl_buffer_new(&area, bitmap.format));
  gegl_buffer_set(buffer.get(), &area, 0, bitmap.format, bitmap.pixels.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Plane to_plane(const Bitmap& bitmap) {
  const int step = babl_format_get_bytes_per_pixel(bitmap.format);
  const bool is_wide = step > babl_format_get_n_components(bitmap.format);
  Plane plane = Plane::dense({0, 0, bitmap.size.width, bitmap.size.height});
  const std::uint8_t* pixel = bitmap.pixels.data();
  for (int y = 0; y < bitmap.size.height; ++y) {
    for (int x = 0; x < bitmap.size.width; ++x, pixel += step) {
      auto number = static_cast<std::uint16_t>(*pixel * 257);
      if (is_wide) {
        std::memcpy(&number, pixel, sizeof number);
      }
      *plane.at(x, y) = static_cast<float>(number) / 65535;
    }
  }
  return plane;
}

Owned<GeglBuffer> to_buffer(const Plane& depth) {
  const Plane dense = as_dense(depth);
  const GeglRectangle area = to_gegl(dense.area());
  const Babl* const format = depth_format();
  Owned<GeglBuffer> buffer(gegl_buffer_new(&area, format));
  gegl_buffer_set(buffer.get(), &area, 0, format, dense.row(area.y),
                  static_cast<int>(dense.stride() * sizeof(float)));
  return buffer;
}

Owned<GeglBuffer> upright(Owned<GeglBuffer> stored, int orientation) {
  if (orientation == 1) {
    return stored;
  }
  // These say what happens to the stored picture: it is flipped first, and then transposed.
  const bool flips_x = orientation == 2 || orientation == 3 || orientation >= 7;
  const bool flips_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  const bool transposes = orientation >= 5;
  const Rect all = from_gegl(*gegl_buffer_get_extent(stored.get()));
  const auto moved = [&](Rect part, Rect whole) {
    const Rect flipped{flips_x ? whole.right() - part.right() : part.x - whole.x,
                       flips_y ? whole.bottom() - part.bottom() : part.y - whole.y, part.width,
                       part.height};
    return transposes ? Rect{flipped.y, flipped.x, flipped.height, flipped.width} : flipped;
  };
  const Babl* const format = gegl_buffer_get_format(stored.get());
  const std::size_t bytes = babl_format_get_bytes_per_pixel(format);
  const GeglRectangle extent = to_gegl(moved(all, all));
  Owned<GeglBuffer> result(gegl_buffer_new(&extent, format));
  for (const Rect tile : tiles_over(all, {256, 256}, all)) {
    std::vector<std::uint8_t> from(tile.count() * bytes);
    std::vector<std::uint8_t> to(from.size());
    const GeglRectangle source = to_gegl(tile);
    const GeglRectangle target = to_gegl(moved(tile, all));
    gegl_buffer_get(stored.get(), &source, 1, format, from.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    const std::uint8_t* pixel = from.data();
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int x = tile.x; x < tile.right(); ++x, pixel += bytes) {
        const Rect place = moved({x, y, 1, 1}, tile);
        std::copy_n(pixel, bytes, &to[bytes * (place.y * target.width + place.x)]);
      }
    }
    gegl_buffer_set(result.get(), &target, 0, format, to.data(), GEGL_AUTO_ROWSTRIDE);
  }
  return result;
}

}  // namespace bokeh
