#include "sources/files/bitmap.h"

#include <algorithm>
#include <climits>
#include <cstring>
#include <new>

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

Size checked_size(std::int64_t width, std::int64_t height, std::size_t most_pixels) {
  const auto side = [](std::int64_t length) {
    return static_cast<int>(std::clamp<std::int64_t>(length, 0, INT_MAX));
  };
  const Size size{side(width), side(height)};
  check_size(size, most_pixels);
  return size;
}

Bitmap::Bitmap(Size size, const std::string& encoding, std::size_t most_pixels)
    : size(size), format(babl_format(encoding.c_str())) {
  check_size(size, most_pixels);
  pixels_.reset(static_cast<std::uint8_t*>(g_try_malloc0_n(size.height, row_bytes())));
  if (!pixels_) {
    throw std::bad_alloc();
  }
}

void Bitmap::take_colours_of(const Bitmap& other) {
  format =
      babl_format_with_space(babl_format_get_encoding(format), babl_format_get_space(other.format));
  profile = other.profile;
  lacks_space = other.lacks_space;
}

Owned<GeglBuffer> to_buffer(const Bitmap& bitmap) {
  const GeglRectangle area{0, 0, bitmap.size.width, bitmap.size.height};
  Owned<GeglBuffer> buffer(gegl_buffer_new(&area, bitmap.format));
  gegl_buffer_set(buffer.get(), &area, 0, bitmap.format, bitmap.row(0), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Plane to_plane(const Bitmap& bitmap) {
  const int step = babl_format_get_bytes_per_pixel(bitmap.format);
  const bool is_wide = step > babl_format_get_n_components(bitmap.format);
  Plane plane = Plane::dense({0, 0, bitmap.size.width, bitmap.size.height});
  const std::uint8_t* pixel = bitmap.row(0);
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

}  // namespace bokeh
