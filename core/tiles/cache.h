// The one cache that all filters in the process share. tiles.h is the way in.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "core/plane/rect.h"

namespace bokeh::cache {

// Enough for the finished tiles and the scene of a 24 MP portrait. With the scratch memory of two
// threads, that is under 600 MB.
inline constexpr std::size_t default_budget = 515'000'000;

struct Key {
  const void* stage = nullptr;
  std::uint64_t tag = 0;
  Rect tile;

  auto operator<=>(const Key&) const = default;
};

struct Made {
  std::shared_ptr<const void> value;
  std::size_t bytes = 0;
};

// A value is never dropped to make room while someone holds what these two return. All calls are
// safe from several threads at once.
std::shared_ptr<const void> find(const Key& key);
// If another thread is making the value already, this waits for it.
std::shared_ptr<const void> get(const Key& key, const std::function<Made()>& make);

// Drops the value once the shares that were spent of it add up to 1.
void spend(const Key& key, double share);
void drop_stage(const void* stage) noexcept;

// Beyond the budget, the values that were used longest ago are dropped, whichever filter they
// belong to. So an idle filter gives way to a busy one. However much is held, the values that were
// used last keep a quarter of the budget, or each would be made again at every use.
void set_budget(std::size_t bytes);
// Drops all that nobody holds.
void clear();
std::size_t bytes_held();

}  // namespace bokeh::cache
