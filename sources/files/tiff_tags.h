// Reads tags from TIFF's directories, which EXIF and MPF use too.
#pragma once

#include <optional>

#include "sources/files/bytes.h"

namespace bokeh {

// The first directory of some bytes that start with TIFF's header. Throws FileError.
class TiffTags {
 public:
  explicit TiffTags(Bytes tiff) : tiff_(tiff), is_big_endian_(tiff.starts_with("MM")) {}

  // The bytes of a tag whose values are single bytes or 16-bit numbers.
  std::optional<Bytes> find(std::size_t tag) const;
  std::size_t number(Bytes bytes, std::size_t start, std::size_t length) const {
    return number_at(bytes, start, length, is_big_endian_);
  }

 private:
  Bytes tiff_;
  bool is_big_endian_;
};

// What an EXIF block starts with in a JPEG. Some programs keep it in other formats too.
inline constexpr Bytes exif_signature{"Exif\0\0", 6};

inline Bytes without_exif_signature(Bytes exif) {
  return exif.substr(exif.starts_with(exif_signature) ? exif_signature.size() : 0);
}

// EXIF's code from 1 to 8 for how a picture is stored. It is 1, for upright, if the tags are
// damaged.
int orientation_in_exif(Bytes tiff);
// The same for a TIFF, PNG or WebP file.
int orientation_in_file(Bytes file);

}  // namespace bokeh
