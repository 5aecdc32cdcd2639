// Finds the version of Microsoft's C++ library, which ONNX Runtime needs on Windows.
#pragma once

#include <optional>
#include <utility>

namespace bokeh {

// The major and the minor number.
using VisualCppVersion = std::pair<int, int>;

// Of the msvcp140.dll that this program would load. Nothing if there is none of Microsoft's.
std::optional<VisualCppVersion> visual_cpp_version();

}  // namespace bokeh
