// The formats that are written. Each reads its own metadata, and writes that of any.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sources/files/bytes.h"
#include "ui/bokeh/formats/raster.h"
#include "ui/bokeh/metadata/metadata.h"

namespace bokeh::command {

inline constexpr int usual_quality = 95;
inline constexpr int best_quality = 100;

// Its functions throw FileError.
struct Format {
  const char* name;
  std::vector<std::string> extensions;  // The usual one first.
  Capacity capacity;
  bool (*recognises)(Bytes file);
  // As the file has it, with all that a blur outdates.
  Metadata (*read_metadata)(Bytes file);
  std::string (*encode)(const Raster& raster, const Metadata& metadata, int quality);
};

extern const Format jpeg_format;
extern const Format png_format;
extern const Format tiff_format;
extern const Format webp_format;
extern const Format exr_format;

std::span<const Format* const> formats();
// Their names, for a message.
std::string list_of_formats();

// These give null if it is none of ours. An extension has no dot, and any letter case.
const Format* format_with_extension(const std::string& extension);
const Format* format_of_file(Bytes file);

}  // namespace bokeh::command
