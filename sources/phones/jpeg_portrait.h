// Finds the parts of a phone's portrait in a JPEG file: Apple's, Google's GDepth, Android's Dynamic
// Depth, or Samsung's. docs/depth-sources.md describes them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sources/files/bytes.h"
#include "sources/phones/depth_scale.h"
#include "sources/phones/samsung.h"

namespace bokeh {

// Each part is a JPEG or PNG file, which may turn out to be damaged. One that the file lists, but
// that was cut off with the file's end, is there and empty. All lie as the first image does.
struct JpegPortrait {
  std::optional<std::string> unblurred;
  std::optional<std::string> depth;
  DepthScale scale;
  std::vector<std::string> mattes;
  // Whether an image of unknown kind was cut off, which may have been the depth or a matte.
  bool has_lost_image = false;
  // It takes the place of the parts above. It points into the file.
  std::optional<SamsungPortrait> samsung;
};

// Throws FileError.
JpegPortrait find_portrait(Bytes file);

}  // namespace bokeh
