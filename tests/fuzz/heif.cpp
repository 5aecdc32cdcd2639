// A HEIF file's boxes are either refused with a message, or mended without moving any image.
#include "sources/phones/heif_boxes.h"
#include "tests/fuzz/fuzzer.h"

void bokeh::fuzz::try_input(std::string_view text) {
  try {
    contents_of_heif(text);
    const std::optional<std::string> mended = without_tone_map(text);
    require(!mended || mended->size() == text.size(), "a mended file keeps its length");
  } catch (const FileError& error) {
    require_readable(error.what());
  }
}
