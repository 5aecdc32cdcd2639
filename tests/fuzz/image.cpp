// An image is either refused with a message, or gives a picture within the limit. This is for our
// own parsers: of PFM and NumPy files, of TIFF's layouts, and of EXR's headers and channel names.
// OpenEXR itself is left out, since it takes gigabytes for some damaged files before it refuses
// them.
#include <sstream>

#include "sources/files/exr.h"
#include "sources/files/exr_channels.h"
#include "sources/files/image_file.h"
#include "tests/fuzz/fuzzer.h"

namespace bokeh::fuzz {
namespace {

constexpr std::size_t most_pixels = 4096;

// The first line is the layer that is asked for, and each other line a channel.
void try_channel_names(std::string_view text) {
  std::istringstream lines{std::string(text)};
  std::string layer;
  std::getline(lines, layer);
  ExrChannels all;
  for (std::string name; std::getline(lines, name);) {
    all.push_back({name, name});
  }
  if (!all.empty()) {
    const ExrChannels named = channels_named(all, layer);
    const std::size_t colours = find_picture(named).colours.size();
    require(colours == 1 || colours == 3, "a picture is grey or RGB");
    find_distances(named);
  }
}

}  // namespace

void try_input(std::string_view text) {
  [[maybe_unused]] static const bool has_started = (babl_init(), true);
  try {
    if (is_exr(text)) {
      check_exr_headers(text, most_pixels);
    } else if (const std::optional<Bitmap> bitmap = decode_image(text, most_pixels)) {
      const Size size = bitmap->size;
      require(size.width > 0 && size.height > 0 &&
                  std::size_t{1} * size.width * size.height <= most_pixels,
              "a picture has a size within the limit");
    } else {
      try_channel_names(text);
    }
  } catch (const FileError& error) {
    require_readable(error.what());
  }
}

}  // namespace bokeh::fuzz
