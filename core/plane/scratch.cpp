#include "core/plane/scratch.h"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <new>
#include <thread>

namespace bokeh {
namespace {

constexpr std::align_val_t alignment{64};

// What one tile of the largest FFT goes through, and so the most that a thread can reuse.
constexpr std::size_t bytes_per_thread = std::size_t{40} << 20;
constexpr unsigned most_threads = 8;

// A freed block holds its own links, so keeping it never allocates.
struct Block {
  struct Links {
    Block* older = nullptr;
    Block* newer = nullptr;
  };
  Links of_all;
  Links of_size;
  std::size_t bytes = 0;
  std::thread::id freed_by;
};

template <Block::Links Block::*links>
struct List {
  Block* oldest = nullptr;
  Block* newest = nullptr;

  void add(Block* block) {
    block->*links = {newest, nullptr};
    (newest != nullptr ? (newest->*links).newer : oldest) = block;
    newest = block;
  }
  void remove(const Block* block) {
    const auto [older, newer] = block->*links;
    (older != nullptr ? (older->*links).newer : oldest) = newer;
    (newer != nullptr ? (newer->*links).older : newest) = older;
  }
};

// Eight sizes to each doubling, so that similar requests share blocks.
constexpr std::size_t sizes_per_doubling = 8;

std::size_t size_class(std::size_t bytes) {
  const std::size_t unit = std::max<std::size_t>(std::bit_floor(bytes) / sizes_per_doubling, 256);
  return (bytes / unit + 1) * unit;
}

// Freed blocks.
class Pool {
 public:
  // Prefers the block that is most likely to be in this core's cache. Null if none has the size.
  void* take(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    const std::thread::id thread = std::this_thread::get_id();
    Block* const newest = with_size(bytes).newest;
    Block* block = newest;
    for (unsigned tries = 0; block != nullptr && tries < 2 * most_threads; ++tries) {
      if (block->freed_by == thread) {
        return remove(block);
      }
      block = block->of_size.older;
    }
    return newest != nullptr ? remove(newest) : nullptr;
  }

  void give(void* memory, std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    auto* const block = new (memory) Block{{}, {}, bytes, std::this_thread::get_id()};
    all_.add(block);
    with_size(bytes).add(block);
    bytes_ += bytes;
    free_beyond(budget_);
  }

  void trim(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    free_beyond(bytes);
  }

 private:
  List<&Block::of_size>& with_size(std::size_t bytes) {
    const std::size_t unit = std::bit_floor(bytes) / sizes_per_doubling;
    return by_size_[std::countr_zero(unit) * sizes_per_doubling +
                    bytes / unit % sizes_per_doubling];
  }

  void* remove(Block* block) {
    all_.remove(block);
    with_size(block->bytes).remove(block);
    bytes_ -= block->bytes;
    return block;
  }

  void free_beyond(std::size_t bytes) {
    while (bytes_ > bytes) {
      ::operator delete(remove(all_.oldest), alignment);
    }
  }

  std::size_t budget_ =
      bytes_per_thread * std::clamp(std::thread::hardware_concurrency(), 1U, most_threads);
  std::mutex mutex_;
  List<&Block::of_all> all_;
  std::array<List<&Block::of_size>, 64 * sizes_per_doubling> by_size_;
  std::size_t bytes_ = 0;
};

// Never destroyed, since planes may outlive any other static object.
Pool& pool() {
  static Pool* const instance = new Pool;
  return *instance;
}

}  // namespace

std::shared_ptr<void> scratch_bytes(std::size_t bytes) {
  bytes = size_class(bytes);
  void* memory = pool().take(bytes);
  if (memory == nullptr) {
    try {
      memory = ::operator new(bytes, alignment);
    } catch (const std::bad_alloc&) {
      pool().trim(0);
      memory = ::operator new(bytes, alignment);
    }
  }
  return {memory, [bytes](void* freed) { pool().give(freed, bytes); }};
}

void trim_scratch(std::size_t bytes) {
  pool().trim(bytes);
}

}  // namespace bokeh
