// How a host hands pixels to the core and takes them back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "core/plane/rect.h"

namespace bokeh {

// Pixels are interleaved linear floats with straight alpha: Y and A, or R, G, B and A.
// Coordinates are the image's own: a bounded image has its top left corner at (0, 0).
struct Image {
  Rect bounds;
  int colours = 3;  // 1 or 3.
  bool bounded = true;
  // Where the layer lies, if an effect before this one has added to it, as a drop shadow does.
  Rect layer = {};

  int channels() const { return colours + 1; }
};

// What stands for the whole picture. An unbounded image has no size of its own.
inline Rect frame_of(const Image& image) {
  constexpr int nominal_side = 1024;
  return image.bounded ? image.bounds : Rect{0, 0, nominal_side, nominal_side};
}

// What relative positions and lengths are measured in, and what a map is stretched over.
inline Rect layer_of(const Image& image) {
  return image.layer.empty() ? frame_of(image) : image.layer;
}

// The bounds of an image that has none: beyond any request, and small enough to add margins to.
inline constexpr Rect everywhere{-(1 << 29), -(1 << 29), 1 << 30, 1 << 30};

// Both take rows without gaps, and are called from several threads at once. A Reader is asked only
// for areas inside the bounds; a Writer gets each pixel of a request once, and may change
// what it is given.
using Reader = std::function<void(Rect area, float* pixels)>;
using Writer = std::function<void(Rect area, float* pixels)>;

// Calls job(0) … job(count - 1), on as many threads as the host likes, and returns when all are
// done. If a job throws, the rest may be skipped, and the exception reaches the caller.
using Workers = std::function<void(std::size_t count, const std::function<void(std::size_t)>& job)>;

// Equal for equal pixels, and else as good as never. It is called as a Reader is.
using Checksum = std::uint64_t;
using Checksummer = std::function<Checksum(Rect area)>;

inline constexpr Size kept_tile{256, 256};

// For a host that keeps the finished tiles of a bounded image, so that after a change of the pixels
// only those that depend on it are made again. The filter then writes whole tiles of that size, as
// far as they lie inside its extent, and no one write spans two of them. Both are called on the
// thread that calls render().
struct Keeper {
  // Whether the host has the tile, under the same checksum of all that it depends on. If not, the
  // tile is written, and then the other is called.
  std::function<bool(Rect tile, Checksum checksum)> reuse;
  std::function<void(Rect tile)> finish;
};

struct Host {
  Reader read;
  Reader read_map;  // The depth map, for filters that have one: value and alpha.
  Writer write;
  Workers workers;
  // The map as stored red, green, blue and alpha. Not set for a grey one.
  Reader read_map_colours = {};
  // The image as encoded sRGB with alpha, whatever its own colours are.
  Reader read_srgb = {};
  // These three come together, the second only with a map. Without them, nothing that was worked
  // out from the pixels outlives a change of the pixels or of the settings.
  Checksummer checksum = {};
  Checksummer checksum_of_map = {};
  std::optional<Keeper> keeper = {};
};

// One image blurred with fixed settings. Its pixels do not depend on how they are asked for.
// All calls are safe from several threads at once.
class Filter {
 public:
  Filter() = default;
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;
  virtual ~Filter() = default;

  // The area that the result covers.
  virtual Rect extent() const = 0;
  // What render(area) may read of the image and of the map.
  virtual Rect needs(Rect area) const = 0;
  virtual Rect needs_of_map(Rect /*area*/) const { return {}; }
  // needs(), less what the filter remembers, so that a host need not make those pixels again. It
  // holds only if the next render() is of this area, and no other is under way. With
  // `keeps_tiles`, it is for a host with a Keeper, and may be more than needs().
  virtual Rect needs_now(Rect area, bool keeps_tiles = false) = 0;
  // The part of the result that depends on this part of the image.
  virtual Rect affected_by(Rect changed) const = 0;

  // Writes the result over an area inside extent(). May throw std::bad_alloc.
  virtual void render(const Host& host, Rect area) = 0;
  // Drops all that was remembered about the pixels of the image and the map.
  virtual void forget() = 0;
};

}  // namespace bokeh
