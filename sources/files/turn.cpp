#include "sources/files/turn.h"

#include <cstdint>
#include <cstring>
#include <type_traits>
#include <vector>

#include "glue/rectangle.h"

namespace bokeh {
namespace {

// Where a part comes to lie when the whole is turned and put at (0, 0).
Rect moved(Rect part, Rect whole, Turn turn) {
  const Rect flipped{turn.flips_x ? whole.right() - part.right() : part.x - whole.x,
                     turn.flips_y ? whole.bottom() - part.bottom() : part.y - whole.y, part.width,
                     part.height};
  return turn.transposes ? Rect{flipped.y, flipped.x, flipped.height, flipped.width} : flipped;
}

// Sends each pixel of a tile to its place in the turned tile. Where the pixel's size is a constant,
// the compiler needs no call to copy it.
template <class ByteCount>
void turn_tile(const std::uint8_t* from, Size size, Turn turn, ByteCount bytes, std::uint8_t* to) {
  const Rect tile{0, 0, size.width, size.height};
  const std::ptrdiff_t width = moved(tile, tile, turn).width;
  const auto offset_of = [&](int x, int y) {
    const Rect place = moved({x, y, 1, 1}, tile, turn);
    return (place.y * width + place.x) * bytes;
  };
  const std::ptrdiff_t step = offset_of(1, 0) - offset_of(0, 0);
  for (int y = 0; y < size.height; ++y) {
    std::ptrdiff_t offset = offset_of(0, y);
    for (int x = 0; x < size.width; ++x, from += bytes, offset += step) {
      std::memcpy(to + offset, from, bytes);
    }
  }
}

}  // namespace

Turn turn_for(int orientation) {
  return {.flips_x = orientation == 2 || orientation == 3 || orientation >= 7,
          .flips_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7,
          .transposes = orientation >= 5};
}

Affine affine_of(Turn turn) {
  const Affine flips{turn.flips_x ? -1.0 : 1.0, 0,
                     turn.flips_x ? 1.0 : 0.0,  0,
                     turn.flips_y ? -1.0 : 1.0, turn.flips_y ? 1.0 : 0.0};
  return turn.transposes ? Affine{0, 1, 0, 1, 0, 0}.after(flips) : flips;
}

Plane turned(const Plane& plane, Turn turn) {
  if (turn == Turn()) {
    return plane;
  }
  const Rect all = plane.area();
  Plane result = Plane::dense(moved(all, all, turn));
  for (int y = 0; y < all.height; ++y) {
    for (int x = 0; x < all.width; ++x) {
      const Rect place = moved({x, y, 1, 1}, all, turn);
      *result.at(place.x, place.y) = *plane.at(x, y);
    }
  }
  return result;
}

Owned<GeglBuffer> upright(Owned<GeglBuffer> stored, int orientation) {
  if (orientation == 1) {
    return stored;
  }
  const Turn turn = turn_for(orientation);
  const Rect all = from_gegl(*gegl_buffer_get_extent(stored.get()));
  const Babl* const format = gegl_buffer_get_format(stored.get());
  const int bytes = babl_format_get_bytes_per_pixel(format);
  const GeglRectangle extent = to_gegl(moved(all, all, turn));
  Owned<GeglBuffer> result(gegl_buffer_new(&extent, format));
  for (const Rect tile : tiles_over(all, {256, 256}, all)) {
    std::vector<std::uint8_t> from(tile.count() * bytes);
    std::vector<std::uint8_t> to(from.size());
    const GeglRectangle source = to_gegl(tile);
    const GeglRectangle target = to_gegl(moved(tile, all, turn));
    gegl_buffer_get(stored.get(), &source, 1, format, from.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    const Size size{tile.width, tile.height};
    if (bytes == 3) {
      turn_tile(from.data(), size, turn, std::integral_constant<int, 3>(), to.data());
    } else {
      turn_tile(from.data(), size, turn, bytes, to.data());
    }
    gegl_buffer_set(result.get(), &target, 0, format, to.data(), GEGL_AUTO_ROWSTRIDE);
  }
  return result;
}

}  // namespace bokeh
