// One stage of a filter: a value for each tile of a grid that is fixed to the image, computed on
// demand and remembered in the process's cache.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/plane/plane.h"
#include "core/tiles/cache.h"
#include "core/tiles/filter.h"

namespace bokeh {

// A value stays in the cache for as long as it is held.
template <class Value>
using Held = std::shared_ptr<const Value>;

// Values of any stage, held so that they stay in the cache.
using Holds = std::vector<std::shared_ptr<const void>>;

// A tile is always computed whole, and from nothing but its rectangle and its tag. So a value that
// was dropped comes back the same to the last bit, and no request or thread changes a result.
// bytes_of(value) must give a value's memory. Safe between threads.
template <class Value>
class Tiles {
 public:
  Tiles() = default;
  Tiles(const Tiles&) = delete;
  Tiles& operator=(const Tiles&) = delete;
  ~Tiles() { cache::drop_stage(this); }

  // Null if the value is not remembered. A tag tells apart several values for one tile.
  Held<Value> find(Rect tile, std::uint64_t tag = 0) const {
    return std::static_pointer_cast<const Value>(cache::find({this, tag, tile}));
  }

  // The remembered value, or else make(tile).
  template <class Make>
  Held<Value> get(Rect tile, const Make& make, std::uint64_t tag = 0) const {
    return std::static_pointer_cast<const Value>(cache::get({this, tag, tile}, [&] {
      const auto value = std::make_shared<const Value>(make(tile));
      return cache::Made{value, bytes_of(*value)};
    }));
  }

  // get() for each of the tiles, on all the host's threads.
  template <class Make>
  std::vector<Held<Value>> get_all(const Host& host, std::span<const Rect> tiles,
                                   const Make& make) const {
    std::vector<Held<Value>> values;
    std::vector<std::size_t> missing;
    for (const Rect tile : tiles) {
      if (!values.emplace_back(find(tile))) {
        missing.push_back(values.size() - 1);
      }
    }
    if (!missing.empty()) {
      host.workers(missing.size(),
                   [&](std::size_t i) { values[missing[i]] = get(tiles[missing[i]], make); });
    }
    return values;
  }

  // Says that this share of all that depends on a tile is done. A tile that is wholly spent makes
  // room at once, since used memory is several times as fast to fill as new memory.
  void spend(Rect tile, double share) const { cache::spend({this, 0, tile}, share); }
};

}  // namespace bokeh
