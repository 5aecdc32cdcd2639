// A block's light, reduced to the grids on which it is blurred. It is sliced only there, so a pixel
// costs one reduction however many slices there are. This is much smaller than the block, so a
// large radius can have it at hand for a whole photo.
#pragma once

#include <vector>

#include "core/depth/render/slicing.h"
#include "core/plane/reduced.h"

namespace bokeh::depth {

// A block's share of one sheet.
struct SheetShare {
  Rect area;  // Around its pixels.
  // On the sheet's grid, and with their radii if the sheet has several slices. If that grid is the
  // pixels, it has no planes, and each slice is cut from the block over its own area.
  Reduced reduced;
  std::vector<Rect> slice_areas;
};

struct ReducedBlock {
  Rect area;
  std::vector<SheetShare> shares;  // For each sheet.
  float peak = 0;
  bool has_transparent_pixels = false;

  // Whether any slice has still to be cut from the block.
  bool needs_block() const;
};

std::size_t bytes_of(const ReducedBlock& block);

ReducedBlock reduce_block(const Block& block, const Slicing& slicing, Rect area);

// A block's share of a sheet's slice, over a part of the block. It has only the cover if the sheet
// has no light.
Planes cut_slice(const Block& block, const Sheet& sheet, std::size_t slice, Rect area);

}  // namespace bokeh::depth
