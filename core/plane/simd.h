// Names for vector code, which Highway compiles once for each instruction set. A source file does:
//
//   #define HWY_TARGET_INCLUDE "its/own/path.cpp"
//   #include <hwy/foreach_target.h>
//   // After foreach_target.h.
//   #include "core/plane/simd.h"
//
// This header has no guard, since each instruction set needs its own copy.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Vec = hn::Vec<Floats>;
inline constexpr Floats floats;
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(floats));

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
