// The photo and its radii, turned into surfaces: light that is ready to be sliced.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "core/depth/focus/defocus.h"
#include "core/depth/render/surface.h"
#include "core/lens/edges.h"
#include "core/lens/restoration.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

enum Part : std::size_t {
  ordinary_part,
  bright_part,  // These two are the lights.
  intense_part,
  part_count,
};

struct Block {
  std::array<Surface, part_count> parts;
  std::vector<Point> behind;  // The ordinary part refers to these two.
  std::vector<Point> hidden;
  float cover = 0;  // Of all the parts together, in any pixel.
  float peak = 0;
  bool has_transparent_pixels = false;
};

std::size_t bytes_of(const Block& block);

// Safe to share between threads.
class Blocks {
 public:
  Blocks(const Host& host, const Image& image, LensSettings lens, bool parts_intense_light,
         std::unique_ptr<Defocus> defocus, std::shared_ptr<const Restoration> restoration);

  const Image& image() const { return image_; }
  const LensSettings& lens() const { return lens_; }
  const Defocus& defocus() const { return *defocus_; }
  const Restoration& restoration() const { return *restoration_; }
  // Of all that was measured on the whole photo and acts on some of its pixels.
  Checksum measures(Rect pixels) const;
  // The area that has blocks.
  Rect world() const { return world_of(image_, lens_.edges); }

  // For a tile of the blocks' grid, or its part inside the world.
  Held<Block> block(const Host& host, Rect area) const;
  // As Tiles::spend().
  void spend(Rect area, double share) const { blocks_.spend(area, share); }

 private:
  Block read(const Host& host, Rect area) const;
  Weighed weigh_photo(const Host& host, const Plane& radius) const;

  Image image_;
  LensSettings lens_;
  bool parts_intense_light_;
  std::unique_ptr<Defocus> defocus_;
  std::shared_ptr<const Restoration> restoration_;
  std::vector<float> lamp_radii_;
  Tiles<Block> blocks_;
};

}  // namespace bokeh::depth
