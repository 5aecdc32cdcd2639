// What a JPEG file holds beside its pixels.
#pragma once

#include <string>
#include <vector>

#include "sources/files/bytes.h"

namespace bokeh {

// The views point into the file.
struct JpegSegments {
  Bytes exif;  // From its TIFF header on.
  Bytes xmp;
  Bytes mpf;                    // From its TIFF header on, which its offsets count from.
  std::vector<Bytes> more_xmp;  // The pieces of extended XMP, each with its header.
  std::size_t end = 0;          // Just past the first image, which may lack its end marker.
};

inline bool is_jpeg(Bytes file) {
  return file.starts_with("\xff\xd8\xff");
}

// All of these throw FileError.
JpegSegments find_segments(Bytes file);

// The extended packet with this identifier, or with the first if it is empty.
std::string extended_xmp(const JpegSegments& segments, std::string_view identifier);

// The images after the first that the MPF directory lists. Those that are not in the file are
// empty.
std::vector<Bytes> further_images(const JpegSegments& segments, Bytes file);

}  // namespace bokeh
