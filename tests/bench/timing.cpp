#include "tests/bench/timing.h"

#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <stdexcept>

#include "tests/bench/heap.h"

namespace bokeh::test {
namespace {

bool& reuses_memory() {
  static bool reuses = false;
  return reuses;
}

Picture load_picture(const std::string& path) {
  Picture picture = Graph("gegl:nop", {}).input("gegl:load", {"path=" + path}).render();
  if (!std::filesystem::exists(path) || picture.area.empty()) {
    throw std::runtime_error("cannot read " + path);
  }
  return picture;
}

const Babl* format_of(const Picture& picture) {
  return babl_format(picture.colours == 1 ? "YA float" : "RGBA float");
}

// Gives the seconds of the longest request.
double draw(const Job& job, const Graph& graph, GeglBuffer* output) {
  const Rect all = from_gegl(*gegl_buffer_get_extent(job.input));
  double longest = 0;
  for (const Rect piece : tiles_over(all, job.request, all)) {
    const GeglRectangle request = to_gegl(piece);
    longest = std::max(longest, seconds_for([&] {
                         gegl_node_blit_buffer(graph.node(), output, &request, 0, GEGL_ABYSS_NONE);
                       }));
  }
  return longest;
}

Cost run(const Job& job) {
  const Owned<GeglBuffer> output(
      gegl_buffer_new(gegl_buffer_get_extent(job.input), gegl_buffer_get_format(job.input)));
  Graph graph(job.operation, job.properties);
  graph.input(job.input);
  if (job.map != nullptr) {
    graph.map(job.map);
  }
  if (job.change) {
    draw(job, graph, output.get());
    job.change(graph);
  }
  if (!reuses_memory()) {
    malloc_trim(0);
  }
  reset_heap_peak();
  double longest = 0;
  const double seconds = seconds_for([&] { longest = draw(job, graph, output.get()); });
  return {seconds, static_cast<double>(heap_peak()) / 1e6, longest};
}

}  // namespace

void start_bench() {
  start_gegl();
  g_object_set(gegl_config(), "tile-cache-size", guint64{16} << 30, "swap", nullptr, nullptr);
}

void reuse_memory() {
  reuses_memory() = true;
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

std::string real_file(const std::string& name) {
  const auto path = shared_file(name);
  if (!path) {
    throw std::runtime_error("there is no ../shared/" + name + " beside the checkout");
  }
  return *path;
}

Owned<GeglBuffer> make_photo(const char* format, Size size) {
  const char* const chosen = g_getenv("BOKEH_BENCH_PHOTO");
  const Picture photo =
      load_picture(chosen != nullptr ? chosen : real_file("photos/christmas.jpg"));
  const GeglRectangle all{0, 0, size.width, size.height};
  Owned<GeglBuffer> buffer(gegl_buffer_new(&all, babl_format(format)));
  for (const Rect copy : tiles_over(from_gegl(all), {photo.area.width, photo.area.height})) {
    const GeglRectangle place = to_gegl(copy);
    gegl_buffer_set(buffer.get(), &place, 0, format_of(photo), photo.pixels.data(),
                    GEGL_AUTO_ROWSTRIDE);
  }
  return buffer;
}

Owned<GeglBuffer> load_scaled(const std::string& path, const char* format, Size size) {
  Graph scaled("gegl:scale-size",
               {"x=" + std::to_string(size.width), "y=" + std::to_string(size.height),
                "sampler=cubic", "abyss-policy=clamp"});
  Picture picture = scaled.input(load_picture(path)).render({0, 0, size.width, size.height});
  // The sampler's round-off leaves alpha just under 1, which would cost a plane that no photo has.
  for_each_pixel(picture.area, [&](int x, int y) { picture.at(x, y)[picture.colours] = 1; });
  return to_buffer(picture, babl_format(format));
}

std::vector<Cost> measure(const std::vector<Job>& jobs, int rounds) {
  std::vector<std::vector<double>> times(jobs.size());
  std::vector<Cost> costs(jobs.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const Cost cost = run(jobs[i]);
      times[i].push_back(cost.seconds);
      costs[i].megabytes = std::max(costs[i].megabytes, cost.megabytes);
      costs[i].longest_request = std::max(costs[i].longest_request, cost.longest_request);
    }
  }
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    std::sort(times[i].begin(), times[i].end());
    costs[i].seconds = times[i][rounds / 2];
  }
  return costs;
}

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

int run_bench(const char* name, int count, char** arguments,
              const std::function<void(const std::vector<std::string>&)>& run) {
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  try {
    run({arguments + 1, arguments + count});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", name, error.what());
    return 2;
  }
}

}  // namespace bokeh::test
