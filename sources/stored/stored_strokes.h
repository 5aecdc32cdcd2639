// Reads the `strokes` property, and says what is wrong with it in the user's language.
#pragma once

#include "core/depth/map/strokes.h"
#include "sources/files/file_error.h"

namespace bokeh {

// Throws FileError, with a whole sentence.
std::vector<depth::Stroke> read_stored_strokes(std::string_view text);

}  // namespace bokeh
