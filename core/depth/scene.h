// The photo and its radii, turned into surfaces: light that is ready to be sliced.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/depth/field.h"
#include "core/depth/photo.h"
#include "core/lens/edges.h"
#include "core/lens/restoration.h"
#include "core/lens/weigh.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// Blocks lie on a grid with a corner at (0, 0). One block's planes about fill a core's cache.
inline constexpr int block_level = 8;
inline constexpr Size block_size{1 << block_level, 1 << block_level};

// A surface's light is parted by its brightness, since only the bright parts draw shapes that can
// be told apart, and so need fine slices and grids.
enum Part : std::size_t {
  dim_part,
  bright_part,    // From about white on, with its highlight weight.
  intense_part,   // As Light::intense.
  all_the_parts,  // Their sum.
};

// Something that the pixels show, with one radius for each pixel.
struct Surface {
  Planes light;  // As PlaneRole says.
  Plane radius;
  // The share of each pixel that each Part of the surface has, over a rectangle that holds it all.
  std::array<Plane, all_the_parts + 1> shares;
  // For a surface that is a guess, the radius of what hides it.
  std::optional<Plane> hider;
};

struct Block {
  // What is nearest in each pixel; then, if there is any, what shows behind that in the
  // part-covered ones, and what is hidden just behind the outlines.
  std::vector<Surface> surfaces;
  // For the deeper guess, at kept_seed_level: the seeds if there are any, and the nearest radii.
  Planes seeds;
  Plane nearest;
  float peak = 0;
};

std::size_t bytes_of(const Block& block);

// Safe to share between threads.
class Scene {
 public:
  Scene(const Image& image, LensSettings lens, bool parts_intense_light,
        std::unique_ptr<Field> field, Restoration restoration);

  const Image& image() const { return image_; }
  const LensSettings& lens() const { return lens_; }
  const Field& field() const { return *field_; }
  const Restoration& restoration() const { return restoration_; }
  // The area that has blocks.
  Rect world() const { return world_of(image_, lens_.edges); }

  // How far from a block its pixels are read, given Field::refined_band().
  static int margin(int refined_band);

  // For a tile of the blocks' grid, or its part inside the world.
  Held<Block> block(const Host& host, Rect area) const;
  // Says that the block will not be needed again.
  void release(Rect area) const { blocks_.spend(area, 1); }

 private:
  Block read(const Host& host, Rect area) const;
  Surface surface_of(const Planes& light, const Plane& radius, const Plane& share,
                     float peak) const;
  void add_hidden_surface(const Planes& seeds, const Plane& radius, Block& block) const;

  Image image_;
  LensSettings lens_;
  bool parts_intense_light_;
  std::unique_ptr<Field> field_;
  Restoration restoration_;
  Tiles<Block> blocks_;
};

}  // namespace bokeh::depth
