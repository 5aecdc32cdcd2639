// An image with a radius for each pixel, read in blocks.
#pragma once

#include <memory>
#include <vector>

#include "core/depth/field.h"
#include "core/lens/settings.h"
#include "core/lens/weigh.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// Blocks lie on a grid with a corner at (0, 0). One block's planes about fill a core's cache.
inline constexpr Size block_size{256, 256};

struct Block {
  Weighed light;
  Plane place;  // On the ladder.
  Plane matte;
  float nearest_outline = no_outline;
};

inline std::size_t bytes_of(const Block& block) {
  return bytes_of(block.light.ordinary) + bytes_of(block.light.intense) + block.place.bytes() +
         block.matte.bytes();
}

// Of ordinary and intense light together.
Plane whole_cover(const Weighed& light);

// What lies where in a block. It is small, and so outlives the block's pixels.
struct Contents {
  Rect area;
  int farthest = 0;         // The first slice that has pixels here.
  std::vector<Rect> rects;  // Around the pixels of that slice and of each nearer one.
  float nearest_outline = no_outline;
  Rect gaps;                  // Around the pixels that are not finite.
  std::vector<Rect> intense;  // Like `rects`, for the intense pixels. Empty if there are none.
  float peak = 0;             // As Weighed::peak.

  int nearest() const { return farthest + static_cast<int>(rects.size()) - 1; }
  // Around the pixels that have a share in a slice.
  Rect own(int slice) const;
  Rect own_intense(int slice) const;
  // Around the pixels that may hide it.
  Rect hiding(int slice) const;
};

inline std::size_t bytes_of(const Contents& contents) {
  return 2 * contents.rects.size() * sizeof(Rect);
}

// Safe to share between threads.
class Scene {
 public:
  Scene(const Image& image, LensSettings lens, bool part_intense, std::unique_ptr<Field> field);

  const Image& image() const { return image_; }
  const LensSettings& lens() const { return lens_; }
  bool hides() const { return field_->hides(); }
  const std::vector<float>& ladder() const { return ladder_; }
  // How many planes PlaneRole names for this image.
  std::size_t roles() const { return colour_plane + image_.colours; }

  // The areas of the blocks that touch an area. There are none beyond an ignored edge.
  std::vector<Rect> blocks_over(Rect area) const;

  // For one of those areas.
  std::shared_ptr<const Block> block(const Host& host, Rect area);
  std::shared_ptr<const Contents> contents(const Host& host, Rect area);
  bool has_read(Rect area) { return contents_.find(area) != nullptr; }

 private:
  Block read(const Host& host, Rect area) const;

  Image image_;
  LensSettings lens_;
  bool part_intense_;
  std::unique_ptr<Field> field_;
  std::vector<float> ladder_;
  Tiles<Block> blocks_;
  Tiles<Contents> contents_;
};

}  // namespace bokeh::depth
