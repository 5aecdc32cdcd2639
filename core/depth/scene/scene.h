// All that follows from a photo, its map and its strokes alone: outlines, mattes, near and far
// colours, and the fill behind. No lens or focus setting reaches it, so it outlives every change of
// those.
#pragma once

#include <memory>
#include <optional>

#include "core/depth/map/depth_map.h"
#include "core/depth/scene/brushwork.h"
#include "core/depth/scene/parting.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// It is made block by block when asked for. What depends on the photo is remembered under the
// checksum of the pixels that it was made from, so painting renews only the blocks that it touches.
// Areas and blocks lie inside the image. Safe to share between threads.
class Scene {
 public:
  // A map of its own takes the place of the host's; its strokes are not looked at. Throws
  // NotADepthMap.
  Scene(const Host& host, const Image& image, const Image& map, std::optional<PlacedMap> own_map,
        const DepthSettings& settings, Checksum checksum);

  // The same, or else a scene of the same map that somebody still holds.
  static std::shared_ptr<const Scene> shared(const Host& host, const Image& image, const Image& map,
                                             const std::optional<PlacedMap>& own_map,
                                             const DepthSettings& settings);

  // A scene with strokes on its map. The two share every block that no stroke reaches.
  static std::shared_ptr<const Scene> retouched(const std::shared_ptr<const Scene>& plain,
                                                Retouch retouch);
  // As paint() takes it.
  const Tiles<Planes>& stroke_cache() const { return stages_->strokes; }

  // For any scene: how far around a block the photo and the map are read.
  static int photo_margin(bool refines);
  static int map_margin();
  // A change of the photo further than this from a pixel leaves its parting as it was, to well
  // under a level.
  int influence() const;

  const Image& image() const { return image_; }
  // Of the map, its strokes and how it is read, in a scene that is shared.
  Checksum checksum() const { return checksum_; }
  const DepthMap& map() const { return *map_; }
  // Nothing without refine-edges.
  std::optional<int> matte_level() const { return matte_level_; }

  // The map's own, with its strokes. It is NaN where the map says nothing.
  Plane disparity(const Host& host, Rect area) const;
  // Of all that a block's parting can hold. Both are 0 if the map says nothing there.
  Extremes range_around(const Host& host, Rect block) const;
  Held<Parting> parting(const Host& host, Rect block) const;

  // As FillPlane says, over the samples that the block is doubled_from(). `top` is the pyramid's.
  // The seeds that it had to read join `holds`.
  Held<Planes> fill(const Host& host, Rect block, int top, Holds& holds) const;

 private:
  // Each value is tagged by the checksums of the pixels and the strokes that it was made from.
  struct Stages {
    Tiles<Planes> strokes;
    Tiles<Planes> reduced;
    Tiles<Extremes> ranges;
    Tiles<Parting> partings;
    // They are kept apart from the partings, which are too large to hold.
    Tiles<SeedLevels> seeds;
    Tiles<Planes> fills;
  };

  // The host, as map() has to be read through it.
  Host with_map(const Host& host) const;
  // Over any samples of a level. Beyond the image, its border carries on.
  Plane reduced_disparity(const Host& host, int level, Rect samples) const;
  int reach() const;
  int context() const;
  // Over samples of the map's grid. The disparity holds them and their margin.
  Sides sides_of(const Plane& disparity, Rect samples) const;
  Parting part(const Host& host, Rect block) const;
  Checksum photo_checksum(const Host& host, Rect blocks) const;
  Checksum strokes_checksum(Rect blocks) const;
  // Of all that a block's parting is made from.
  Checksum parting_checksum(const Host& host, Rect block) const;

  Image image_;
  Checksum checksum_;
  std::optional<PlacedMap> own_map_;
  Retouch retouch_;
  std::shared_ptr<const Scene> plain_;  // It is held for shared() to find.
  std::shared_ptr<const DepthMap> map_;
  std::optional<int> matte_level_;
  int map_level_;
  std::shared_ptr<const Stages> stages_ = std::make_shared<Stages>();
};

}  // namespace bokeh::depth
