// Turns strokes into the share of each pixel that they make sharp or blurred, and puts that into a
// map.
#pragma once

#include <vector>

#include "core/depth/map/strokes.h"
#include "core/plane/arithmetic.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {

// It follows from the strokes and the photo alone.
struct Brushwork {
  int level = 0;  // Of the image's pyramid.
  // Dense, and 0 beyond their one area. They add up to 1 or less.
  Plane sharp;
  Plane blurred;
};

// The strokes' places are those of the image's layer. With a host that gives checksums, the cache
// spares all that has been found of a stroke, also of one that has grown since.
Brushwork paint(const Host& host, const Image& image, const std::vector<Stroke>& strokes,
                const Tiles<Planes>& cache);

// Brushwork, with the disparities that it stands for.
class Retouch {
 public:
  // It changes nothing.
  Retouch() = default;
  // The thumbnail is of the map over the layer, and `sharp` is the least that will be in focus.
  Retouch(Brushwork brushwork, Rect layer, const Plane& thumbnail, Extremes sharp);

  Checksum checksum() const { return checksum_; }
  Plane applied_to(const Plane& disparity) const;
  // The same for a map of the layer at another size, which is given. It starts at (0, 0).
  Plane applied_to(const Plane& disparity, Size layer) const;

 private:
  Plane mixed(const Plane& disparity, const Planes& shares, Rect layer) const;

  Brushwork brushwork_;
  Rect layer_;
  Extremes sharp_;
  Plane backdrop_;  // A thumbnail, filled in behind all that is not backdrop.
  Checksum checksum_ = 0;
};

}  // namespace bokeh::depth
