// An image is either refused with a message, or gives a picture within the limit. This is for our
// own parsers of PFM and NumPy files, and for what we make of the other formats' headers.
#include "sources/files/exr.h"
#include "sources/files/image_file.h"
#include "tests/fuzz/fuzzer.h"

void bokeh::fuzz::try_input(std::string_view text) {
  constexpr std::size_t most_pixels = 4096;
  [[maybe_unused]] static const bool has_started = (babl_init(), true);
  try {
    if (const std::optional<Bitmap> bitmap = decode_image(text, most_pixels)) {
      const Size size = bitmap->size;
      require(size.width > 0 && size.height > 0 &&
                  std::size_t{1} * size.width * size.height <= most_pixels,
              "a picture has a size within the limit");
    }
    if (is_exr(text)) {
      const ExrMap map = decode_exr_map(text, most_pixels, "");
      require(!map.is_distances || map.numbers.channels() == 1, "distances have one channel");
    }
  } catch (const FileError& error) {
    require_readable(error.what());
  }
}
