// What has to be read from a HEIF file's boxes without libheif, which may be missing or too old.
#pragma once

#include <optional>
#include <string>

#include "sources/files/bytes.h"

namespace bokeh {

// The first bytes of a file are enough.
bool is_heif(Bytes file);

// These throw FileError.
struct HeifContents {
  bool has_hevc = false;
  bool has_av1 = false;
  bool has_depth = false;
};
HeifContents contents_of_heif(Bytes file);

// Since iOS 18, a file has a `tmap` item: the photo in HDR, which shares the depth, the mattes and
// the metadata with the primary image. libheif before 1.18 refuses a file with anything shared.
// This gives a copy in which nothing refers to that item, and every byte of the images is where it
// was. Nothing if there is no such item.
std::optional<std::string> without_tone_map(Bytes file);

}  // namespace bokeh
