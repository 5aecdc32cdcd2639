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

struct Block {
  void* memory = nullptr;
  std::size_t bytes = 0;
  std::thread::id freed_by;
};

// Freed blocks, oldest first.
class Pool {
 public:
  // Prefers the block that is most likely to be in this core's cache. Null if none has the size.
  void* take(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    const std::thread::id thread = std::this_thread::get_id();
    std::size_t best = count_;
    for (std::size_t i = count_; i-- > 0;) {
      if (blocks_[i].bytes == bytes) {
        best = i;
        if (blocks_[i].freed_by == thread) {
          break;
        }
      }
    }
    return best < count_ ? remove(best) : nullptr;
  }

  void give(void* memory, std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    if (count_ == blocks_.size()) {
      ::operator delete(remove(0), alignment);
    }
    blocks_[count_++] = {memory, bytes, std::this_thread::get_id()};
    bytes_ += bytes;
    free_beyond(budget_);
  }

  void trim(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    free_beyond(bytes);
  }

 private:
  void* remove(std::size_t index) {
    const Block block = blocks_[index];
    std::copy(blocks_.begin() + index + 1, blocks_.begin() + count_, blocks_.begin() + index);
    --count_;
    bytes_ -= block.bytes;
    return block.memory;
  }

  void free_beyond(std::size_t bytes) {
    while (bytes_ > bytes) {
      ::operator delete(remove(0), alignment);
    }
  }

  std::size_t budget_ =
      bytes_per_thread * std::clamp(std::thread::hardware_concurrency(), 1U, most_threads);
  std::mutex mutex_;
  std::array<Block, 256> blocks_;
  std::size_t count_ = 0;
  std::size_t bytes_ = 0;
};

// Never destroyed, since planes may outlive any other static object.
Pool& pool() {
  static Pool* const instance = new Pool;
  return *instance;
}

// Eight sizes to each doubling, so that similar requests share blocks.
std::size_t size_class(std::size_t bytes) {
  const std::size_t unit = std::max<std::size_t>(std::bit_floor(bytes) / 8, 256);
  return (bytes / unit + 1) * unit;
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
