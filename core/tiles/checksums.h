// Tells pixels that have changed from those that have not. A host says only that something has.
#pragma once

#include <map>
#include <mutex>

#include "core/plane/plane.h"
#include "core/tiles/filter.h"

namespace bokeh {

// The last step of Steele, Lea and Flood's SplitMix64, in which each bit changes half of the
// others.
inline Checksum scrambled(Checksum bits) {
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
  return bits ^ bits >> 31U;
}

// Of some whole numbers, in their order.
template <class... Numbers>
Checksum combined(Numbers... numbers) {
  Checksum sum = 0;
  ((sum = scrambled(sum + 1) + static_cast<Checksum>(numbers)), ...);
  return scrambled(sum);
}

// Every render sums its whole input, so this runs at the speed of memory, which std::hash does not.
Checksum checksum_of_bytes(const void* memory, std::size_t bytes);

Checksum checksum_of(Rect area);
// Of a dense plane's area and samples.
Checksum checksum_of(const Plane& plane);

// Of an area, on all the threads.
Checksum checksum_over(const Workers& workers, const Checksummer& checksum, Rect area);

// Pixels are summed in cells of this size, which is that of GEGL's tiles.
inline constexpr Size checksum_cell{128, 128};

// The checksums of an image's cells, each taken once. Safe to share between threads.
class CellChecksums {
 public:
  explicit CellChecksums(Rect bounds) : bounds_(bounds) {}

  // The cells that touch an area, and that have not been summed.
  std::vector<Rect> missing(Rect area) const;
  // Sums those on all the host's threads.
  void take(const Host& host, Rect area) const;
  // Of all the cells that touch an area.
  Checksum of(const Host& host, Rect area) const;

 private:
  Rect bounds_;
  mutable std::mutex mutex_;
  mutable std::map<Rect, Checksum> cells_;
};

}  // namespace bokeh
