// XMP, by exiv2.
#pragma once

#include <span>
#include <string>

#include "sources/files/bytes.h"
#include "sources/files/turn.h"
#include "ui/bokeh/metadata/metadata.h"

namespace bokeh::command {

// One packet for the picture once it has been turned and has this size, without what describes the
// parts of the old file. A packet that needs no change keeps its bytes. Throws if it is damaged.
std::string updated_xmp(const std::string& xmp, const std::string& more_xmp, Size size, Turn turn);

// For a format that has no other place for these. What the packet says already stays.
std::string xmp_with(const std::string& xmp, std::span<const Text> texts, Bytes iptc = {});

// A JPEG's segment is small, so the largest properties may have to go into extended XMP.
struct SplitXmp {
  std::string standard;
  std::string extended = {};
  std::string identifier = {};  // The standard packet names the extended one by this.
};
SplitXmp split_xmp(const std::string& xmp, std::size_t most_bytes);

}  // namespace bokeh::command
