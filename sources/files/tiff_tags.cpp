#include "sources/files/tiff_tags.h"

namespace bokeh {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t entry_bytes = 12;
constexpr std::size_t short_type = 3;
constexpr std::size_t orientation_tag = 0x112;

Bytes exif_of_png(Bytes file) {
  for (std::size_t at = 8;; at += 12 + number_at(file, at, 4)) {
    if (part_of(file, at + 4, 4) == "eXIf") {
      return part_of(file, at + 8, number_at(file, at, 4));
    }
  }
}

Bytes exif_of_webp(Bytes file) {
  for (std::size_t at = 12;; at += 8 + (number_at(file, at + 4, 4, false) + 1) / 2 * 2) {
    if (part_of(file, at, 4) == "EXIF") {
      const Bytes exif = part_of(file, at + 8, number_at(file, at + 4, 4, false));
      return exif.starts_with("Exif\0\0"sv) ? exif.substr(6) : exif;
    }
  }
}

}  // namespace

std::optional<Bytes> TiffTags::find(std::size_t tag) const {
  const std::size_t directory = number(tiff_, 4, 4);
  for (std::size_t i = 0; i < number(tiff_, directory, 2); ++i) {
    const Bytes entry = part_of(tiff_, directory + 2 + i * entry_bytes, entry_bytes);
    if (number(entry, 0, 2) == tag) {
      const std::size_t length = number(entry, 4, 4) * (number(entry, 2, 2) == short_type ? 2 : 1);
      return length <= 4 ? entry.substr(8, length) : part_of(tiff_, number(entry, 8, 4), length);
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
  try {
    if (file.starts_with("\x89PNG")) {
      return orientation_in_exif(exif_of_png(file));
    }
    if (file.starts_with("RIFF")) {
      return orientation_in_exif(exif_of_webp(file));
    }
  } catch (const FileError&) {
    return 1;  // The chunks have ended.
  }
  return file.starts_with("II*\0"sv) || file.starts_with("MM\0*"sv) ? orientation_in_exif(file) : 1;
}

}  // namespace bokeh
