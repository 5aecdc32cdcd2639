// Lays strokes over each other, and puts what they make sharp or blurred into a map.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "core/depth/map/placed_map.h"
#include "core/plane/arithmetic.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// It follows from the strokes, the photo and the map, and no focus reaches it. Copies share it.
struct Brushwork {
  struct Patch {
    // The shares of each sample that are made sharp and blurred. They add up to 1 or less.
    Held<Planes> shares;
    Checksum checksum = 0;
  };
  using Patches = std::map<Rect, Patch>;

  int level = 0;  // Of the image's pyramid.
  Rect bounds;    // The image's samples on that level.
  // The tiles of a grid that have any paint.
  std::shared_ptr<const Patches> patches = std::make_shared<Patches>();
  // Those that strokes have left without any. Holding them spares tracing those strokes again.
  std::vector<Held<Planes>> blanks;
};

// Of the map's strokes, on a bounded image. With a host that gives checksums, the cache spares all
// that a new stroke, or the new end of one, does not touch.
Brushwork paint(const Host& host, const Image& image, const PlacedMap& map,
                const Tiles<Planes>& cache);

// Around all of the image's pixels in which the two differ.
Rect changed_between(const Brushwork& before, const Brushwork& after);

// Brushwork, with the disparities that it stands for.
class Retouch {
 public:
  // It changes nothing.
  Retouch() = default;
  // The thumbnail is of the map over the layer, and `sharp` is the zone that is in focus.
  Retouch(Brushwork brushwork, Rect layer, const Plane& thumbnail, Extremes sharp);

  // Of what it does to one map within an area. It is 0 where it does nothing.
  Checksum checksum(Rect area) const;
  // Above 0 in those samples of a level that have any paint. It is dense.
  Plane paint_on(int level, Rect samples) const;
  Plane applied_to(const Plane& disparity) const;
  // The same for a map of the layer at another size, which is given. It starts at (0, 0).
  Plane applied_to(const Plane& disparity, Size layer) const;

 private:
  Plane mixed(const Plane& disparity, const Planes& shares, Rect layer) const;

  Brushwork brushwork_;
  Rect layer_;
  Extremes sharp_;
  Plane backdrop_;  // A thumbnail, filled in behind all that is not backdrop.
};

}  // namespace bokeh::depth
