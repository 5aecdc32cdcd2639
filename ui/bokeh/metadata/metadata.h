// What a file says of its picture, in the blocks that formats share. Each is empty where it has
// none.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/plane/rect.h"

namespace bokeh::command {

// As a PNG file holds it. A JPEG's comment has the key "Comment".
struct Text {
  std::string key;
  std::string value;
};

inline constexpr const char* comment_key = "Comment";

struct JpegSegment {
  int marker = 0;
  std::string body;
};

struct Resolution {
  double x = 0;  // In pixels to an inch.
  double y = 0;
};

struct Metadata {
  std::string exif = {};  // From its TIFF header on.
  std::string xmp = {};
  std::string more_xmp = {};   // What had no room in a JPEG's first packet.
  std::string resources = {};  // Photoshop's, which hold the IPTC records.
  std::vector<Text> texts = {};
  std::optional<Resolution> resolution = {};
  // These last are only for a file of the same format.
  std::vector<JpegSegment> makers_segments = {};
  std::string exr_header = {};
  std::vector<Text> png_colour_chunks = {};  // Each by its name.
  bool is_lossless_webp = false;
};

// For the upright, blurred picture of this size: without the thumbnails, depth and gain maps, and
// with its XMP in one packet. A block that cannot be read is named in a warning.
Metadata updated(Metadata metadata, Size size, std::vector<std::string>& warnings);

}  // namespace bokeh::command
