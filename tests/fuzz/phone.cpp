// A phone's file is either refused with a message, or gives parts that fit into it.
#include "sources/files/jpeg_segments.h"
#include "sources/files/tiff_tags.h"
#include "sources/phones/jpeg_portrait.h"
#include "tests/fuzz/fuzzer.h"

void bokeh::fuzz::try_input(std::string_view text) {
  const auto is_code = [](int orientation) { return orientation >= 1 && orientation <= 8; };
  require(is_code(orientation_in_file(text)), "an orientation is one of EXIF's");
  try {
    require(is_code(orientation_in_exif(find_segments(text).exif)),
            "an orientation is one of EXIF's");
    const JpegPortrait portrait = find_portrait(text);
    require(portrait.depth.value_or("").size() <= text.size() &&
                portrait.unblurred.value_or("").size() <= text.size(),
            "a part is no larger than its file");
    if (const auto& samsung = portrait.samsung; samsung && !samsung->depth.empty()) {
      require(samsung->depth.size() == std::size_t{1} * samsung->size.width * samsung->size.height,
              "Samsung's depth has a byte for each pixel");
    }
    for (const float stored : {0.F, 0.3F, 1.F}) {
      const float nearness = portrait.scale.nearness_of(stored);
      require(nearness >= 0 && nearness <= 1, "a depth lies between 0 and 1");
    }
  } catch (const FileError& error) {
    require_readable(error.what());
  }
}
