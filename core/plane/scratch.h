// Memory for planes and other large, short-lived arrays.
#pragma once

#include <cstddef>
#include <memory>

namespace bokeh {

// Unset bytes that start on a vector boundary. Freed blocks are kept for the next calls, up to a
// limit: memory that is new from the system costs more to touch than to filter.
std::shared_ptr<void> scratch_bytes(std::size_t bytes);

// Gives the freed blocks back to the system, all but this many bytes of them.
void trim_scratch(std::size_t bytes);

template <class T>
std::shared_ptr<T> scratch(std::size_t count) {
  return std::static_pointer_cast<T>(scratch_bytes(count * sizeof(T)));
}

}  // namespace bokeh
