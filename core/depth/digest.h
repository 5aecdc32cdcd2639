// What is kept of a block for the tiles around it. It is much smaller than the block, so a large
// radius can have the digests of a whole photo at hand.
#pragma once

#include <span>
#include <vector>

#include "core/depth/slicing.h"
#include "core/plane/reduced.h"

namespace bokeh::depth {

// A block's share of one slice.
struct Piece {
  std::size_t slice = 0;
  Rect area;  // Around its pixels.
  // On its sheet's grid. No planes if it is cut only when it is needed.
  Reduced reduced;
};

struct Digest {
  Rect area;
  std::vector<Piece> pieces;  // In the order of their slices.
  std::vector<Planes> seeds;  // For each level from kept_seed_level to block_level, or none.
  Plane nearest;              // As Block has it.
  float peak = 0;

  std::span<const Piece> pieces_of(const Sheet& sheet) const;
  // Whether any piece has still to be cut from the block.
  bool needs_block() const;
};

std::size_t bytes_of(const Digest& digest);

Digest digest_of(const Block& block, const Slicing& slicing, Rect area);

// A block's share of a slice within an area, over a rectangle that holds all of it, and reduced.
// It has only the cover if the sheet has no light, and no planes if it has no pixels there.
Reduced cut(const Block& block, const Sheet& sheet, const Slice& slice, Rect area);

}  // namespace bokeh::depth
