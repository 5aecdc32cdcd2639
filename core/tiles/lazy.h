// A value that is made when it is first needed.
#pragma once

#include <mutex>
#include <optional>

namespace bokeh {

// Safe between threads. If making it throws, the next caller tries again.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(const Make& make) const {
    const std::lock_guard lock(mutex_);
    if (!value_) {
      value_.emplace(make());
    }
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Value> value_;
};

}  // namespace bokeh
