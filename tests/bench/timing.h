// What the benchmarks share: a test photo, and side-by-side timing through GEGL.
#pragma once

#include <functional>
#include <vector>

#include "tests/support/graph.h"

namespace bokeh::test {

inline constexpr Size photo_size{4912, 3264};  // 16 MP, the size of the usual photo.

// Starts GEGL with a tile cache that holds any of our images, and no swap file.
void start_bench();

// From now on, jobs reuse the memory that earlier ones freed. Until then, each gets new memory from
// the system, which can cost more than the blur itself.
void reuse_memory();

// The photo that BOKEH_BENCH_PHOTO names, or else photos/christmas.jpg in the folder of real images
// beside the checkout. It is repeated or cropped to the size, and stored in a babl format.
Owned<GeglBuffer> make_photo(const char* format, Size size = photo_size);

// An image file, scaled to a size. Throws if it cannot be read.
Owned<GeglBuffer> load_scaled(const std::string& path, const char* format, Size size);
// The path of a file in the folder of real images. Throws if it is not there.
std::string real_file(const std::string& name);

// One operation, from a buffer to a new buffer of the same format.
struct Job {
  const char* operation = nullptr;
  Properties properties;
  GeglBuffer* input = nullptr;
  GeglBuffer* map = nullptr;
  Size request{1 << 28, 1 << 28};  // The image is asked for in pieces of this size.
  // If there is one, the image is drawn, this is called, and only drawing it again is timed.
  std::function<void(Graph&)> change = {};
};

struct Cost {
  double seconds = 0;
  double megabytes = 0;        // The most that C++ code held at once. GEGL's buffers are not C++.
  double longest_request = 0;  // In seconds.
};

// Runs the jobs in turn, `rounds` times over, so that all meet the same noise. Gives each one's
// median time and largest memory.
std::vector<Cost> measure(const std::vector<Job>& jobs, int rounds = 3);

double seconds_for(const std::function<void()>& work);

// A benchmark's main(): gives `run` the arguments, and reports what it throws.
int run_bench(const char* name, int count, char** arguments,
              const std::function<void(const std::vector<std::string>&)>& run);

}  // namespace bokeh::test
