// Reads the parts of a file with their bounds checked. All of these throw FileError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "sources/files/file_error.h"

namespace bokeh {

using Bytes = std::string_view;

inline Bytes part_of(Bytes bytes, std::size_t start, std::size_t length) {
  if (start > bytes.size() || length > bytes.size() - start) {
    throw_damaged();
  }
  return bytes.substr(start, length);
}

// An unsigned number of up to four bytes.
inline std::size_t number_at(Bytes bytes, std::size_t start, std::size_t length,
                             bool is_big_endian = true) {
  const Bytes digits = part_of(bytes, start, length);
  std::size_t number = 0;
  for (std::size_t i = 0; i < length; ++i) {
    number = number << 8U | static_cast<std::uint8_t>(digits[is_big_endian ? i : length - 1 - i]);
  }
  return number;
}

// The bytes that number_at() reads as this number.
inline std::string big_endian(std::size_t number, std::size_t length = 4) {
  std::string bytes;
  while (length-- > 0) {
    bytes += static_cast<char>(number >> 8 * length & 0xffU);
  }
  return bytes;
}

// The whole of a file, or up to so many of its first bytes.
std::string read_file(const std::string& path);
std::string read_head(const std::string& path, std::size_t most_bytes);

// A text that changes when the file does.
std::string identity_of(const std::string& path);

// White space is skipped.
std::string from_base64(std::string_view text);

}  // namespace bokeh
