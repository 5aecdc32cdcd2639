#include "sources/files/turn.h"

#include <algorithm>
#include <cstdint>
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
  const std::size_t bytes = babl_format_get_bytes_per_pixel(format);
  const GeglRectangle extent = to_gegl(moved(all, all, turn));
  Owned<GeglBuffer> result(gegl_buffer_new(&extent, format));
  for (const Rect tile : tiles_over(all, {256, 256}, all)) {
    std::vector<std::uint8_t> from(tile.count() * bytes);
    std::vector<std::uint8_t> to(from.size());
    const GeglRectangle source = to_gegl(tile);
    const GeglRectangle target = to_gegl(moved(tile, all, turn));
    gegl_buffer_get(stored.get(), &source, 1, format, from.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    const std::uint8_t* pixel = from.data();
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int x = tile.x; x < tile.right(); ++x, pixel += bytes) {
        const Rect place = moved({x, y, 1, 1}, tile, turn);
        std::copy_n(pixel, bytes, &to[bytes * (place.y * target.width + place.x)]);
      }
    }
    gegl_buffer_set(result.get(), &target, 0, format, to.data(), GEGL_AUTO_ROWSTRIDE);
  }
  return result;
}

}  // namespace bokeh
