// Which pixels a stroke covers: those under its brush, and if it snaps, of the thing that its
// middle lies on.
#pragma once

#include <vector>

#include "core/depth/map/placed_map.h"
#include "core/tiles/filter.h"

namespace bokeh::depth {

// Strokes are worked out in pieces, so that one which grows costs only its end.
struct StrokePiece {
  StrokeKind kind = StrokeKind::sharp;
  bool snaps = false;
  // Of the image's pyramid. All that follows is in its samples.
  int level = 0;
  double radius = 0;
  std::vector<Place> points = {};
  Rect covered = {};  // The cover is 0 beyond this,
  Rect seen = {};     // and it follows from the photo and the map within this.
};

// Those that touch the image, on `least_level` or above. The stroke's places are the layer's.
std::vector<StrokePiece> pieces_of(const Stroke& stroke, const Image& image, int least_level);

// Of all in a piece that its cover depends on.
Checksum checksum_of(const StrokePiece& piece);

// What cover_over() takes. This is the slow step, and is worth remembering.
Planes trace(const StrokePiece& piece, const Reader& read, const Image& image,
             const PlacedMap& map);

// From 0 to 1, for samples of a level that lies `rise` below the piece's.
Plane cover_over(const Planes& traced, int rise, Rect samples);

}  // namespace bokeh::depth
