// Writes a file whole or not at all.
#pragma once

#include <string>

#include "sources/files/bytes.h"

namespace bokeh::command {

// From now on Ctrl+C and its kin wait for the files that are being written, and else end the
// program at once.
void guard_writes_from_signals();

// The bytes go beside the target, and are then renamed. Missing folders are made. Throws FileError.
void write_whole(const std::string& path, Bytes bytes);

}  // namespace bokeh::command
