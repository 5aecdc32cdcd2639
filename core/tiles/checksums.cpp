#include "core/tiles/checksums.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace bokeh {

// As in Yann Collet's XXH3, each word is mixed with a key for its place, and the product of its
// halves is added up. That has no long chain of dependent steps, so it runs in vectors.
Checksum checksum_of_bytes(const void* memory, std::size_t bytes) {
  constexpr Checksum key_step = 0x9e3779b97f4a7c15U;
  const auto* const first = static_cast<const unsigned char*>(memory);
  const std::size_t words = bytes / sizeof(Checksum);
  Checksum products = 0;
  Checksum sum = 0;
  Checksum key = key_step;
  for (std::size_t i = 0; i < words; ++i, key += key_step) {
    Checksum word = 0;
    std::memcpy(&word, first + i * sizeof(Checksum), sizeof(Checksum));
    const Checksum keyed = word ^ key;
    products +=
        Checksum{static_cast<std::uint32_t>(keyed)} * static_cast<std::uint32_t>(keyed >> 32U);
    sum += word;
  }
  Checksum rest = 0;
  std::memcpy(&rest, first + words * sizeof(Checksum), bytes % sizeof(Checksum));
  return combined(products, sum, rest, bytes);
}

Checksum checksum_of(Rect area) {
  return combined(area.x, area.y, area.width, area.height);
}

Checksum checksum_of(const Plane& plane) {
  const Rect area = plane.area();
  Checksum sum = checksum_of(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    sum = combined(sum, checksum_of_bytes(plane.row(y), area.width * sizeof(float)));
  }
  return sum;
}

Checksum checksum_over(const Workers& workers, const Checksummer& checksum, Rect area) {
  const std::vector<Rect> strips = tiles_over(area, {1 << 12, checksum_cell.height}, area);
  std::vector<Checksum> sums(strips.size());
  workers(strips.size(), [&](std::size_t i) { sums[i] = checksum(strips[i]); });
  return checksum_of_bytes(sums.data(), sums.size() * sizeof(Checksum));
}

std::vector<Rect> CellChecksums::missing(Rect area) const {
  std::vector<Rect> cells = tiles_over(area, checksum_cell, bounds_);
  const std::lock_guard lock(mutex_);
  std::erase_if(cells, [this](Rect cell) { return cells_.contains(cell); });
  return cells;
}

void CellChecksums::take(const Host& host, Rect area) const {
  if (const std::vector<Rect> cells = missing(area); !cells.empty()) {
    host.workers(cells.size(), [&](std::size_t i) { of(host, cells[i]); });
  }
}

Checksum CellChecksums::of(const Host& host, Rect area) const {
  Checksum all = 0;
  std::unique_lock lock(mutex_);
  for (const Rect cell : tiles_over(area, checksum_cell, bounds_)) {
    auto found = cells_.find(cell);
    if (found == cells_.end()) {
      lock.unlock();
      const Checksum sum = host.checksum(cell);
      lock.lock();
      found = cells_.emplace(cell, sum).first;
    }
    all = combined(all, found->second);
  }
  return all;
}

}  // namespace bokeh
