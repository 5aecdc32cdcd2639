// The tiles that a filter has finished, kept for when GIMP asks for the whole layer again after a
// stroke. Each shares its memory with what GEGL was given, so keeping it costs no time.
#pragma once

#include <gegl.h>

#include <map>
#include <mutex>
#include <set>

#include "core/tiles/tiles.h"
#include "glue/owned.h"

namespace bokeh {

struct FinishedTile {
  Owned<GeglBuffer> pixels;
  Checksum checksum = 0;
};

std::size_t bytes_of(const FinishedTile& tile);

// Rectangles are the core's. Safe to share between threads.
class FinishedTiles {
 public:
  // The core's (0, 0) is GEGL's (x, y). The filter writes one format, and GEGL gets the other.
  FinishedTiles(int x, int y, const Babl* written, const Babl* output)
      : x_(x), y_(y), written_format_(written), output_format_(output) {}

  // One render of an area into a buffer.
  class Request {
   public:
    Request(FinishedTiles& all, GeglBuffer* output, Rect area);

    // Sets the host's writer and its keeper. This must outlive the host.
    void serve(Host& host);

   private:
    bool reuse(Rect tile, Checksum checksum);
    void finish(Rect tile);
    void write(Rect area, const float* pixels) const;
    void deliver(Rect tile, const FinishedTile& finished) const;

    FinishedTiles& all_;
    GeglBuffer* output_;
    Rect area_;
    std::vector<Held<FinishedTile>> held_;
    std::map<Rect, FinishedTile> under_way_;  // By their whole squares.
  };

 private:
  // Whether the tile is to stay once GEGL has all of it. Only so many do, the first that come.
  bool admit(Rect tile);

  int x_;
  int y_;
  const Babl* written_format_;
  const Babl* output_format_;
  Tiles<FinishedTile> tiles_;
  std::mutex mutex_;
  std::set<Rect> admitted_;
  std::size_t admitted_bytes_ = 0;
};

}  // namespace bokeh
