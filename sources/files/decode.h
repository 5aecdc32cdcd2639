// Decodes pictures from memory, through each format's own library. GEGL's loaders are missing from
// the downloads, and its JPEG loader ends the program on a damaged file.
//
// All of these throw FileError. Each gives the stored numbers, as they lie in the file, in a format
// whose space is that of the file's profile.
#pragma once

#include "sources/files/bitmap.h"

namespace bokeh {

inline bool is_png(Bytes file) {
  return file.starts_with("\x89PNG");
}

inline bool is_webp(Bytes file) {
  return file.starts_with("RIFF") && file.size() >= 12 && file.substr(8, 4) == "WEBP";
}

inline bool is_npy(Bytes file) {
  return file.starts_with("\x93NUMPY");
}

bool is_tiff(Bytes file);
bool is_pfm(Bytes file);

Bitmap decode_jpeg(Bytes file, std::size_t most_pixels);
Bitmap decode_png(Bytes file, std::size_t most_pixels);
Bitmap decode_tiff(Bytes file, std::size_t most_pixels);
Bitmap decode_webp(Bytes file, std::size_t most_pixels);
Bitmap decode_pfm(Bytes file, std::size_t most_pixels);
Bitmap decode_npy(Bytes file, std::size_t most_pixels);

// A picture inside another file or a text, which is a PNG or a JPEG.
inline Bitmap decode(Bytes file, std::size_t most_pixels) {
  return is_png(file) ? decode_png(file, most_pixels) : decode_jpeg(file, most_pixels);
}

}  // namespace bokeh
