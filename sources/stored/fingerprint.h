// Tells whether a depth map still belongs to a picture, and which way round.
//
// GIMP offers an effect's last settings for every image, and keeps them as they are when a layer is
// flipped or rotated. So a stored map carries a tiny copy of the picture that it was made for.
#pragma once

#include <optional>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"
#include "sources/files/turn.h"

namespace bokeh {

// A square of brightnesses from 0 to 1, stretched over the layer. The image is bounded.
Plane fingerprint_of(const Host& host, const Image& image);

// What has been done to a picture between two fingerprints. Nothing if it is another picture.
std::optional<Turn> find_turn(const Plane& before, const Plane& now);

}  // namespace bokeh
