// The photo, the depth or the map in a file, all upright. These throw FileError, and are safe
// between threads.
#pragma once

#include <gegl.h>

#include <string>
#include <vector>

#include "glue/owned.h"

namespace bokeh {

struct Loaded {
  // In the file's own bit depth, colour model and space, with alpha only if the file has any. An
  // EXR's colours are premultiplied, and those of a photo in PQ or HLG are linear floats.
  Owned<GeglBuffer> pixels;
  // The ICC profile that describes the pixels: the file's own, or one made from the primaries that
  // it names. It is empty for untagged sRGB.
  std::string profile;
  // What was lost on the way, in clauses like FileError's.
  std::vector<std::string> warnings;
  // Of a map: the file itself says that these are distances, as an EXR's Z does.
  bool is_distances = false;
  // Of a HEIF file only, which exiv2 may not read. The EXIF starts at its TIFF header.
  std::string exif;
  std::string xmp;
};

// `layer` names a layer or a channel of an EXR file. Other formats have none, and pass it over.

// Of a phone's portrait, the photo as it was before the phone blurred it.
Loaded load_photo(const std::string& path, const std::string& layer = {});

// White is near. It has the size of the file's largest matte, or else that of its map. Of an EXR
// file, it is the nearest distance in its Z over each distance.
Loaded load_depth(const std::string& path, const std::string& layer = {});

// Of a file that is itself a map: its numbers, unclipped, in a format that the operations read as
// those numbers. Of an EXR file with several layers, its Z.
Loaded load_map(const std::string& path, const std::string& layer = {});

// Whether it holds a photo and its depth. Quick, and false for any file that cannot be read. The
// depth may still turn out to be damaged, or to need a library that is missing.
bool holds_depth(const std::string& path);

}  // namespace bokeh
