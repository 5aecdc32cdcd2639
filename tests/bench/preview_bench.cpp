// How soon the GIMP 2.10 preview answers each slider, on 24 MP, fitted to the window and zoomed in.
// Usage: preview-bench [OPERATION]
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>
#include <thread>
#include <vector>

#include "glue/i18n.h"
#include "tests/ui/scenes.h"

namespace bokeh {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Size image{6000, 4000};
constexpr Size window{1100, 850};  // The preview of the largest window that the dialog opens with.
// Long enough for refining to be under way when the next change comes.
constexpr std::chrono::milliseconds pause{150};

struct Drag {
  const char* name;
  const char* held;  // The other settings.
  std::vector<double> values;
};

std::vector<Drag> drags_for(const Settings& settings) {
  std::vector<Drag> drags{{"radius", "", {1, 4, 10, 20, 50, 100, 200, 500, 2000, 8}},
                          {"radius", "aperture=blades", {4, 20, 100, 500, 2000}},
                          {"highlight-gain", "radius=50", {0, 2, 7, 10}},
                          {"highlight-threshold", "radius=200", {0.1, 0.5, 0.9}},
                          {"components", "radius=50", {1, 8, 12}},
                          {"rim", "radius=50", {-0.5, 0.5, 1}},
                          {"softness", "radius=50", {0.2, 1}},
                          {"squeeze", "radius=50", {0.25, 4}},
                          {"fringe", "radius=50", {0.3, 1}},
                          {"focus", "radius=64", {0, 0.3, 0.7}},
                          {"angle", "radius=64", {10, 45, 90}}};
  std::erase_if(drags, [&](const Drag& drag) { return settings.find(drag.name) == nullptr; });
  return drags;
}

// A floor that runs away, with posts standing on it.
Pixel depth(int x, int y) {
  const float nearness = x % 1500 < 400 ? 0.8F : static_cast<float>(y) / image.height;
  return {nearness, nearness, nearness, 1};
}

double milliseconds_since(Clock::time_point start) {
  return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

double time_answer(WatchedPreview& preview, const Request& request) {
  const Clock::time_point start = Clock::now();
  const unsigned number = preview.request(request);
  while (preview.next().request != number) {
  }
  return milliseconds_since(start);
}

void time_zoom(WatchedPreview& preview, Request request) {
  const Settings defaults = request.settings;
  std::vector<double> times;
  std::string slowest;
  for (const Drag& drag : drags_for(defaults)) {
    request.settings = defaults;
    read_options(drag.held, request.settings);
    for (const double value : drag.values) {
      set_number(drag.name, value, request.settings);
      times.push_back(time_answer(preview, request));
      if (times.back() == *std::max_element(times.begin(), times.end())) {
        slowest = format_message("%s=%g %s", drag.name, value, drag.held);
      }
      if (times.size() % 4 == 0) {
        std::this_thread::sleep_for(pause);
      }
    }
  }
  request.settings = defaults;
  const Clock::time_point start = Clock::now();
  const unsigned number = preview.request(request);
  while (preview.next_exact().request != number) {
  }
  std::sort(times.begin(), times.end());
  std::printf("| %s | %.0f %% | %.0f | %.0f | %s | %.0f |\n", defaults.operation().c_str(),
              100 * request.view.zoom, times[times.size() / 2], times.back(), slowest.c_str(),
              milliseconds_since(start));
}

void time_operation(const Scene& scene, const char* operation) {
  Request request{Settings(operation), {}, nullptr};
  if (request.settings.find("focus") != nullptr) {
    request.map = painted(image, "Y u16", depth);
  }
  Viewport viewport(image);
  viewport.resize(window);
  WatchedPreview preview(scene);
  for (const double zoom : {0.0, 0.5, 1.0}) {
    viewport.zoom_to(zoom);
    request.view = viewport.view();
    time_answer(preview, request);  // The dialog opens, or zooms.
    time_zoom(preview, request);
  }
}

}  // namespace
}  // namespace bokeh

int main(int argc, char** argv) try {
  gegl_init(nullptr, nullptr);
  const bokeh::Scene scene{bokeh::painted(bokeh::image, "R'G'B' u8", bokeh::night), nullptr};
  std::puts("| Operation | Zoom | First picture, median ms | Slowest ms | Slowest at | Exact ms |");
  std::puts("|---|---|---|---|---|---|");
  for (const char* operation : {"bokeh:blur", "bokeh:depth-of-field", "bokeh:tilt-shift"}) {
    if (argc < 2 || std::string(argv[1]) == operation) {
      bokeh::time_operation(scene, operation);
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "preview-bench: %s\n", error.what());
  return 1;
}
