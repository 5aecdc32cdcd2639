// A decoded picture, as its file stores it.
#pragma once

#include <gegl.h>

#include <cstdint>
#include <vector>

#include "core/plane/plane.h"
#include "glue/owned.h"
#include "sources/files/bytes.h"

namespace bokeh {

// A phone's largest photos have 200 MP, and its maps a few.
inline constexpr std::size_t most_photo_pixels = 250'000'000;
inline constexpr std::size_t most_map_pixels = 50'000'000;

// Throws FileError if a picture of this size is empty or has more pixels than that.
void check_size(Size size, std::size_t most_pixels);

struct Bitmap {
  Size size;
  const Babl* format = nullptr;  // With 8 or 16 bits to a channel.
  std::vector<std::uint8_t> pixels;

  Bitmap() = default;
  // Throws as check_size() does.
  Bitmap(Size size, const char* encoding, std::size_t most_pixels);

  std::size_t row_bytes() const {
    return std::size_t{1} * size.width * babl_format_get_bytes_per_pixel(format);
  }
};

Owned<GeglBuffer> to_buffer(const Bitmap& bitmap);
// The first channel's stored numbers, from 0 to 1.
Plane to_plane(const Bitmap& bitmap);
// In this format, a depth keeps its numbers both when it is saved as PNG and when it is used as a
// map.
inline const Babl* depth_format() {
  return babl_format("Y' float");
}
Owned<GeglBuffer> to_buffer(const Plane& depth);

}  // namespace bokeh
