#include "sources/files/chunks.h"

namespace bokeh {
namespace {

constexpr std::size_t header_bytes = 8;

}  // namespace

// After the signature, each chunk is its length, its name, its content and a checksum.
Bytes png_chunk(Bytes file, Bytes name) {
  for (std::size_t at = 8; at + header_bytes <= file.size();) {
    const std::size_t length = number_at(file, at, 4);
    if (file.substr(at + 4, 4) == name) {
      return file.substr(at + header_bytes, length);
    }
    at += header_bytes + length + 4;
  }
  return {};
}

// After RIFF's header, each chunk is its name, its length and its content, padded to an even
// length.
Bytes webp_chunk(Bytes file, Bytes name) {
  for (std::size_t at = 12; at + header_bytes <= file.size();) {
    const std::size_t length = number_at(file, at + 4, 4, false);
    if (file.substr(at, 4) == name) {
      return file.substr(at + header_bytes, length);
    }
    at += header_bytes + length + length % 2;
  }
  return {};
}

}  // namespace bokeh
