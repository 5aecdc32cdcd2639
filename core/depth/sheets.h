// Blurs sheets, from the digests of the blocks around them.
#pragma once

#include <vector>

#include "core/depth/digest.h"

namespace bokeh::depth {

// The digests of all the blocks in an area, held for as long as a batch takes.
class Digests {
 public:
  // The digests are those of the area's blocks, row by row.
  Digests(Rect area, std::vector<Held<Digest>> digests)
      : blocks_(at_level(area, block_level)), digests_(std::move(digests)) {}

  // Those that touch some pixels, row by row.
  std::vector<const Digest*> over(Rect pixels) const;

  // The sums of their seeds, as Levels gives them.
  Planes seeds(int level, Rect samples) const;
  // Their nearest radii. Where there is no block, all seeds lie behind.
  Plane nearest(Rect samples) const;

 private:
  Rect blocks_;
  std::vector<Held<Digest>> digests_;
};

// Safe to share between threads.
class Sheets {
 public:
  // The scene and the slicing must outlive this. `extent` is the result's.
  Sheets(const Scene& scene, const Slicing& slicing, Rect extent)
      : scene_(scene), slicing_(slicing), extent_(extent) {}

  // Makes the missing ones on all the host's threads.
  Digests digests_over(const Host& host, Rect area) const;

  // A blurred sheet, over the part that its light may fall on of an area within one block. No
  // planes if there is none.
  Planes blurred(const Host& host, const Digests& digests, std::size_t index, Rect area) const;

 private:
  // The sum of the sheet's slices over some samples, or over the part that their light falls on.
  Planes convolve(const Host& host, const Digests& digests, const Sheet& sheet, Rect samples) const;

  const Scene& scene_;
  const Slicing& slicing_;
  Rect extent_;
  Tiles<Digest> digests_;
  Tiles<Planes> convolved_;  // Tagged by their sheets.
};

}  // namespace bokeh::depth
