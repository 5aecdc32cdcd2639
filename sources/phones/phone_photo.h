// Puts a portrait's unblurred photo and its depth together from the parts in a phone's file. All of
// these throw FileError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sources/files/bitmap.h"
#include "sources/phones/heif.h"

namespace bokeh {

struct StoredPhoto {
  Bitmap pixels;
  int orientation = 1;  // EXIF's code.
};

// The photo as it was before the phone blurred it, or else the one that viewers show. Damage to the
// other parts must not cost the user that one, and is added to the warnings.
StoredPhoto unblurred_jpeg(Bytes file, std::vector<std::string>& warnings);
StoredPhoto unblurred_heif(Bytes file, const HeifFile& heif, std::vector<std::string>& warnings);

// Upright, with white for near. Nothing for a file of any format that has none.
std::optional<Plane> phone_depth(Bytes file, std::vector<std::string>& warnings);

// Of a JPEG or HEIF file. It decodes nothing, and needs no libheif.
bool has_phone_depth(Bytes file);

}  // namespace bokeh
