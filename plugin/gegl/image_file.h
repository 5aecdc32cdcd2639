// Loads an image with GEGL's loaders, and says why if that fails. gegl:load would draw the reason.
#pragma once

#include <gegl.h>

#include <stdexcept>
#include <string>

#include "glue/owned.h"

namespace bokeh {

// The cause alone, in the user's language, as the end of a sentence.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Throws FileError. A file with too many pixels is turned down by its header.
Owned<GeglBuffer> load_image(const std::string& path, std::size_t most_pixels);

}  // namespace bokeh
