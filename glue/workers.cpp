#include "glue/workers.h"

#include <gegl.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <exception>

namespace bokeh {

int gegl_threads() {
  int threads = 1;
  g_object_get(gegl_config(), "threads", &threads, nullptr);
  return threads;
}

void run_on_gegl_threads(std::size_t count, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  std::atomic_flag failed;
  std::exception_ptr failure;
  // Each thread takes the next job when it is free, since jobs differ in cost.
  const auto work = [&](int /*thread*/, int /*threads*/) {
    try {
      for (std::size_t i = next++; i < count; i = next++) {
        job(i);
      }
    } catch (...) {
      next = count;
      if (!failed.test_and_set()) {
        failure = std::current_exception();
      }
    }
  };
  gegl_parallel_distribute(static_cast<int>(std::min<std::size_t>(count, INT_MAX)), work);
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace bokeh
