// A decoded picture, as its file stores it.
#pragma once

#include <gegl.h>

#include <cstdint>
#include <span>
#include <string>

#include "core/plane/plane.h"
#include "glue/owned.h"
#include "sources/files/bytes.h"

namespace bokeh {

// A phone's largest photos have 200 MP, and the maps inside them a few.
inline constexpr std::size_t most_photo_pixels = 250'000'000;
inline constexpr std::size_t most_map_pixels = 50'000'000;

// Throws FileError if a picture of this size is empty or has more pixels than that.
void check_size(Size size, std::size_t most_pixels);
// The same for the numbers in a header, which an int may not hold.
Size checked_size(std::int64_t width, std::int64_t height, std::size_t most_pixels);

// How numbers stand for light. babl has neither of the two curves of HDR video.
enum class Transfer { of_the_format, pq, hlg };

struct Bitmap {
  Size size;
  const Babl* format = nullptr;  // Of u8, u16, half or float.
  Transfer transfer = Transfer::of_the_format;
  std::string profile;  // As Loaded's.
  // Whether the format is in sRGB only because babl has no room for the profile.
  bool lacks_space = false;

  Bitmap() = default;
  // All its numbers are 0, and take no memory until they are written. So a short file that claims
  // a large picture costs nothing. Throws as check_size() does.
  Bitmap(Size size, const std::string& encoding, std::size_t most_pixels);

  // Takes the other's space and profile, and keeps its own encoding and numbers.
  void take_colours_of(const Bitmap& other);

  int channels() const { return babl_format_get_n_components(format); }
  std::size_t pixel_bytes() const { return babl_format_get_bytes_per_pixel(format); }
  std::size_t row_bytes() const { return size.width * pixel_bytes(); }
  std::uint8_t* row(int y) const { return pixels_.get() + y * row_bytes(); }
  // All the samples, which must be of this type.
  template <class Sample>
  std::span<Sample> samples() const {
    return {reinterpret_cast<Sample*>(pixels_.get()), row_bytes() * size.height / sizeof(Sample)};
  }

 private:
  OwnedMemory<std::uint8_t> pixels_;
};

Owned<GeglBuffer> to_buffer(const Bitmap& bitmap);
// The first channel's stored numbers, from 0 to 1. They have 8 or 16 bits.
Plane to_plane(const Bitmap& bitmap);
// In this format, a depth keeps its numbers both when it is saved as PNG and when it is used as a
// map.
inline const Babl* depth_format() {
  return babl_format("Y' float");
}
Owned<GeglBuffer> to_buffer(const Plane& depth);

}  // namespace bokeh
