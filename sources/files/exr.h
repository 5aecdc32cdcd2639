// Reads EXR files through OpenEXR. Every picture is laid on the file's display window, whose top
// left corner becomes (0, 0). All of these throw FileError.
#pragma once

#include <string>

#include "sources/files/bitmap.h"

namespace bokeh {

inline bool is_exr(Bytes file) {
  return file.starts_with("\x76\x2f\x31\x01");
}

// OpenEXR takes memory by the lengths and the windows in the headers as it opens a file. This
// checks them, and the functions below call it first.
void check_exr_headers(Bytes file, std::size_t most_pixels);

// The named layer or channel, or else the finished render. Its colours are premultiplied.
Bitmap decode_exr(Bytes file, std::size_t most_pixels, const std::string& layer);

struct ExrMap {
  Bitmap numbers;  // Floats, in one channel unless the map has colours or holes of alpha.
  // Whether it is a Z channel, or grey and mostly above 1, as a Z pass saved as a picture is. Such
  // a map has one channel, and outside its data window it is as far as its farthest pixel.
  bool is_distances = false;
};

// The named layer or channel, or else the Z, or else the picture.
ExrMap decode_exr_map(Bytes file, std::size_t most_pixels, const std::string& layer);

// Whether it has a picture, and a Z beside it.
bool has_picture_and_distances(Bytes file);

}  // namespace bokeh
