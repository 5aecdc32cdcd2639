#include "core/tiles/cache.h"

#include <algorithm>
#include <limits>
#include <list>
#include <map>
#include <mutex>
#include <utility>

namespace bokeh::cache {
namespace {

// About what the bookkeeping and a value's handles take, so that empty values count too.
constexpr std::size_t entry_overhead = 1024;
// Shares are fractions, whose sum may fall short of 1 by round-off.
constexpr double all_spent = 1 - 1e-9;

struct Entry {
  Key key;
  std::mutex making;
  // The rest is guarded by the cache's own mutex.
  std::shared_ptr<const void> value;
  std::size_t bytes = 0;
  double spent = 0;
};

using EntryPointer = std::shared_ptr<Entry>;

// Holding the value holds its entry, which is how the cache knows that it is in use.
std::shared_ptr<const void> value_of(const EntryPointer& entry) {
  return entry->value ? std::shared_ptr<const void>(entry, entry->value.get()) : nullptr;
}

class Cache {
 public:
  std::shared_ptr<const void> find(const Key& key) {
    const std::lock_guard lock(mutex_);
    const EntryPointer entry = touch(key);
    return entry ? value_of(entry) : nullptr;
  }

  std::shared_ptr<const void> get(const Key& key, const std::function<Made()>& make) {
    std::unique_lock lock(mutex_);
    EntryPointer entry = touch(key);
    if (!entry) {
      entry = add(key);
    }
    if (entry->value) {
      return value_of(entry);
    }
    lock.unlock();
    const std::lock_guard making(entry->making);
    // Only a thread that holds `making` sets the value, so it can be read here.
    if (!entry->value) {
      Made made = make();
      lock.lock();
      entry->value = std::move(made.value);
      if (const auto found = index_.find(key); found != index_.end() && *found->second == entry) {
        entry->bytes += made.bytes;
        bytes_ += made.bytes;
      }
      drop_beyond(budget_);
      lock.unlock();
    }
    return value_of(entry);
  }

  void spend(const Key& key, double share) {
    const std::lock_guard lock(mutex_);
    if (const auto found = index_.find(key); found != index_.end()) {
      Entry& entry = **found->second;
      entry.spent += share;
      if (entry.spent >= all_spent) {
        drop(found->second);
      }
    }
  }

  void drop_stage(const void* stage) {
    const std::lock_guard lock(mutex_);
    constexpr int lowest = std::numeric_limits<int>::min();
    auto next = index_.lower_bound({stage, 0, {lowest, lowest, lowest, lowest}});
    while (next != index_.end() && next->first.stage == stage) {
      drop((next++)->second);
    }
  }

  void set_budget(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    budget_ = bytes;
    drop_beyond(budget_);
  }

  void clear() {
    const std::lock_guard lock(mutex_);
    drop_beyond(0);
  }

  std::size_t bytes_held() {
    const std::lock_guard lock(mutex_);
    return bytes_;
  }

 private:
  using Position = std::list<EntryPointer>::iterator;

  EntryPointer touch(const Key& key) {
    const auto found = index_.find(key);
    if (found == index_.end()) {
      return nullptr;
    }
    entries_.splice(entries_.begin(), entries_, found->second);
    return entries_.front();
  }

  EntryPointer add(const Key& key) {
    // The list's node is made first, so that a failed allocation leaves the cache as it was.
    std::list<EntryPointer> node{std::make_shared<Entry>()};
    node.front()->key = key;
    node.front()->bytes = entry_overhead;
    index_.emplace(key, node.begin());
    entries_.splice(entries_.begin(), node);
    bytes_ += entry_overhead;
    return entries_.front();
  }

  Position drop(Position position) {
    bytes_ -= (*position)->bytes;
    index_.erase((*position)->key);
    return entries_.erase(position);
  }

  void drop_beyond(std::size_t bytes) {
    std::size_t held = 0;
    for (auto position = entries_.end();
         bytes_ > std::max(bytes, held + bytes / 4) && position != entries_.begin();) {
      if ((--position)->use_count() == 1) {
        position = drop(position);
      } else {
        held += (*position)->bytes;
      }
    }
  }

  std::mutex mutex_;
  std::size_t budget_ = default_budget;
  std::size_t bytes_ = 0;
  std::list<EntryPointer> entries_;  // The most recently used comes first.
  std::map<Key, Position> index_;
};

// It is never destroyed, since a filter may outlive any static object, and it takes no memory to
// make, since destructors call it.
Cache& instance() {
  union Immortal {
    Cache cache;
    Immortal() : cache() {}
    Immortal(const Immortal&) = delete;
    Immortal& operator=(const Immortal&) = delete;
    ~Immortal() {}  // NOLINT(modernize-use-equals-default): a union's would be deleted.
  };
  static Immortal immortal;
  return immortal.cache;
}

}  // namespace

std::shared_ptr<const void> find(const Key& key) {
  return instance().find(key);
}

std::shared_ptr<const void> get(const Key& key, const std::function<Made()>& make) {
  return instance().get(key, make);
}

void spend(const Key& key, double share) {
  instance().spend(key, share);
}

void drop_stage(const void* stage) noexcept {
  instance().drop_stage(stage);
}

void set_budget(std::size_t bytes) {
  instance().set_budget(bytes);
}

void clear() {
  instance().clear();
}

std::size_t bytes_held() {
  return instance().bytes_held();
}

}  // namespace bokeh::cache
