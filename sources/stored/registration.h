// Finds where a picture that has been cropped, scaled or slightly rotated lies in what it was.
#pragma once

#include <optional>
#include <utility>

#include "core/tiles/filter.h"
#include "sources/files/turn.h"

namespace bokeh {

// The longer side of a miniature, at most. It places a photo of 24 MP to within a pixel or two.
inline constexpr int miniature_side = 320;

// A small grey copy of a layer. Both planes are dense, start at (0, 0), and run from 0 to 1.
struct Miniature {
  Plane brightness;
  Plane opacity;
};

Miniature miniature_of(const Host& host, const Image& image);

// How the earlier picture has to be turned, and where the places of the present one then lie in it.
// Nothing unless their fine detail is the same. `likeliest` is a turn that may fit with no crop,
// and needs less proof.
std::optional<std::pair<Turn, Affine>> register_with(const Plane& before, const Miniature& now,
                                                     std::optional<Turn> likeliest);

}  // namespace bokeh
