// A picture's slabs, blurred and laid over each other.
#pragma once

#include <memory>

#include "core/depth/render/sheets.h"
#include "core/lens/divide.h"

namespace bokeh::depth {

// One tile of the result, before it is divided.
struct Stacked {
  Blurred blurred;
  Plane noise_left;  // As Grain::add() takes it.
};

inline std::size_t bytes_of(const Stacked& stacked) {
  return bytes_of(stacked.blurred) + stacked.noise_left.bytes();
}

// Safe to share between threads.
class Stack {
 public:
  // The planner must outlive this. `extent` is the result's.
  Stack(const Host& host, const Planner& planner, const Image& image, const LensSettings& lens,
        std::unique_ptr<Defocus> defocus, std::shared_ptr<const Restoration> restoration,
        Rect extent);

  // The blocks that tiles over an area are made from, for any radii within a span.
  static Rect blocks_for(const Planner& planner, const Image& image, double fringe,
                         RadiusRange span, Rect area);

  // As Pipeline has them.
  Checksum measures(Rect area) const;
  Rect sources_of(Rect area) const;

  // What render() needs for the tiles over an area.
  Sources sources_for(const Host& host, Rect area) const;
  // Says that the result over an area has been written.
  void spend(Rect area) const;

  // For a tile of the blocks' grid, or its part inside the extent.
  Stacked render(const Host& host, const Sources& sources, Rect tile) const;
  // Divides it into the pixels of a part of the tile, and writes those.
  void finish(const Host& host, const Stacked& stacked, Rect area) const;

 private:
  class Walk;

  float least_seen(double radius) const;

  const Planner& planner_;
  Rect extent_;
  Blocks blocks_;
  Slicing slicing_;
  Sheets sheets_;
  Size reach_;  // No sheet spreads light further than this.
  Size tile_;   // And none has larger tiles.
};

}  // namespace bokeh::depth
