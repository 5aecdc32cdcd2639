// Slices and blurs sheets, from the reduced blocks around them.
#pragma once

#include <vector>

#include "core/depth/render/reduced_block.h"

namespace bokeh::depth {

// All the reduced blocks in an area, held for as long as a batch takes.
class Sources {
 public:
  // The blocks are those of the area, row by row.
  Sources(Rect area, std::vector<Held<ReducedBlock>> blocks)
      : area_(at_level(area, block_level)), blocks_(std::move(blocks)) {}

  // Those that touch some pixels, row by row.
  std::vector<const ReducedBlock*> over(Rect pixels) const;

 private:
  Rect area_;
  std::vector<Held<ReducedBlock>> blocks_;
};

// Safe to share between threads.
class Sheets {
 public:
  // The blocks and the slicing must outlive this. `extent` is the result's.
  Sheets(const Blocks& blocks, const Slicing& slicing, Rect extent)
      : blocks_(blocks), slicing_(slicing), extent_(extent) {}

  // Makes the missing ones on all the host's threads.
  Sources sources_over(const Host& host, Rect area) const;
  // As Tiles::spend().
  void spend(Rect block, double share) const { reduced_.spend(block, share); }

  // A blurred sheet, over the part that its light may fall on of an area within one block. No
  // planes if there is none. The blocks that it was cut from join `holds`, since the next sheets
  // need them too, and a full cache would have them made again for each.
  Planes blurred(const Host& host, const Sources& sources, std::size_t index, Rect area,
                 Holds& holds) const;

 private:
  // Each of the sheet's slices over some samples, or over the part that its light falls on.
  std::vector<Planes> blur_pixels(const Host& host, std::span<const ReducedBlock* const> sources,
                                  std::size_t index, Rect pixels, Holds& holds) const;
  std::vector<Planes> blur_reduced(std::span<const ReducedBlock* const> sources, std::size_t index,
                                   Rect samples) const;
  // Their sum.
  Planes convolve(const Host& host, const Sources& sources, std::size_t index, Rect pixels,
                  Holds& holds) const;

  const Blocks& blocks_;
  const Slicing& slicing_;
  Rect extent_;
  Tiles<ReducedBlock> reduced_;
  Tiles<Planes> convolved_;  // Tagged by their sheets.
};

}  // namespace bokeh::depth
