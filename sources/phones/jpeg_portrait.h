// Finds the parts of a phone's portrait in a JPEG file: Apple's, Google's GDepth, or Android's
// Dynamic Depth. docs/depth-sources.md describes the three.
#pragma once

#include <string>
#include <vector>

#include "sources/files/bytes.h"

namespace bokeh {

// What a stored depth from 0 to 1 means.
struct DepthScale {
  enum class Kind {
    nearness,  // Even in 1 / distance, with 1 for near.
    farness,   // The same, with 0 for near.
    distance,  // Even in distance, from `near` at 0 to `far` at 1.
  };

  Kind kind = Kind::nearness;
  double near = 0;
  double far = 0;

  // From 0 for the farthest to 1 for the nearest, and even in 1 / distance.
  float nearness_of(float stored) const;
};

// Each part is a JPEG or PNG file, and is empty if there is none. All lie as the first image does.
struct JpegPortrait {
  std::string unblurred;
  std::string depth;
  DepthScale scale;
  std::vector<std::string> mattes;
};

// Throws FileError.
JpegPortrait find_portrait(Bytes file);

}  // namespace bokeh
