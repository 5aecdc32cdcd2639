#include "sources/files/tiff_tags.h"

#include <algorithm>

#include "sources/files/chunks.h"
#include "sources/files/decode.h"

namespace bokeh {
namespace {

constexpr std::size_t big_tiff_version = 43;
constexpr std::size_t short_type = 3;
constexpr std::size_t orientation_tag = 0x112;

}  // namespace

std::optional<Bytes> TiffTags::find(std::size_t tag) const {
  // BigTIFF's counts and offsets have eight bytes. No file that is read needs the upper four.
  const bool is_big = number(tiff_, 2, 2) == big_tiff_version;
  const std::size_t word = is_big ? 8 : 4;
  const auto low_part = [&](Bytes bytes, std::size_t start, std::size_t length) {
    const std::size_t kept = std::min<std::size_t>(length, 4);
    return number(bytes, start + (is_big_endian_ ? length - kept : 0), kept);
  };
  const std::size_t directory = low_part(tiff_, word, word);
  const std::size_t count_bytes = is_big ? 8 : 2;
  const std::size_t entry_bytes = 4 + 2 * word;
  for (std::size_t i = 0; i < low_part(tiff_, directory, count_bytes); ++i) {
    const Bytes entry = part_of(tiff_, directory + count_bytes + i * entry_bytes, entry_bytes);
    if (number(entry, 0, 2) == tag) {
      const std::size_t length =
          low_part(entry, 4, word) * (number(entry, 2, 2) == short_type ? 2 : 1);
      return length <= word ? entry.substr(4 + word, length)
                            : part_of(tiff_, low_part(entry, 4 + word, word), length);
    }
  }
  return {};
}

int orientation_in_exif(Bytes tiff) {
  try {
    const TiffTags tags(tiff);
    const std::size_t code = tags.number(tags.find(orientation_tag).value_or(""), 0, 2);
    return code >= 1 && code <= 8 ? static_cast<int>(code) : 1;
  } catch (const FileError&) {
    return 1;
  }
}

int orientation_in_file(Bytes file) {
  if (is_tiff(file)) {
    return orientation_in_exif(file);
  }
  const Bytes exif = is_png(file)    ? png_chunk(file, "eXIf")
                     : is_webp(file) ? webp_chunk(file, "EXIF")
                                     : "";
  return orientation_in_exif(without_exif_signature(exif));
}

}  // namespace bokeh
