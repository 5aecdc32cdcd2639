// Photoshop's image resources, which hold the IPTC records, paths and more. What follows a
// damaged one cannot be found, and is passed over.
#pragma once

#include <string>

#include "sources/files/bytes.h"

namespace bokeh::command {

// Four bytes, as Adobe's formats store a length.
inline std::string big_endian(std::size_t number) {
  return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U),
          static_cast<char>(number >> 8U), static_cast<char>(number)};
}

// Without the thumbnails, and without the copies of EXIF and XMP, which would be out of date.
std::string updated_resources(Bytes resources);

// Empty if there are none.
Bytes iptc_in(Bytes resources);
// With these records, unless it has its own.
std::string with_iptc(Bytes resources, Bytes iptc);

}  // namespace bokeh::command
