// How soon the dialog's preview answers each slider and the brush, on 24 MP, fitted to the window
// and zoomed in.
// Usage: preview-bench PHOTO MAP [OPERATION | brush]
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "glue/i18n.h"
#include "sources/files/bitmap.h"
#include "sources/photo_file.h"
#include "sources/stored/stored_depth.h"
#include "tests/ui/scenes.h"
#include "ui/preview/brush.h"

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
  std::vector<Drag> drags{
      {"radius", "", {1, 4, 10, 20, 50, 100, 200, 500, 2000, 8}},
      {"radius", "aperture=blades", {4, 20, 100, 500, 2000}},
      {"highlight-gain", "radius=50", {0, 2, 7, 10}},
      {"highlight-threshold", "radius=200", {0.1, 0.5, 0.9}},
      {"components", "radius=50", {1, 8, 12}},
      {"rim", "radius=50", {-0.5, 0.5, 1}},
      {"softness", "radius=50", {0.2, 1}},
      {"squeeze", "radius=50", {0.25, 4}},
      {"fringe", "radius=50", {0.3, 1}},
      {"focus", "radius=64 focus-on-subject=false", {0, 0.3, 0.7}},
      {"focus-range", "", {0.1, 0.3}},
      {"focus-x", "use-focus-point=true focus-on-subject=true", {0.2, 0.5, 0.8}},
      {"cat-eye", "radius=50", {0.3, 1}},
      {"grain", "", {0.5, 2}},
      {"angle", "radius=64", {10, 45, 90}}};
  std::erase_if(drags, [&](const Drag& drag) { return settings.find(drag.name) == nullptr; });
  return drags;
}

// A real photo, or a model's map of it, enlarged to the size that is timed.
Buffer enlarged(const char* path, const char* format) {
  const Buffer small = share(load_photo(path).pixels.release());
  const Picture picture = read_picture(small, extent_of(small));
  const double scale = std::max(1.0 * image.width / picture.area().width,
                                1.0 * image.height / picture.area().height);
  Buffer large = make_buffer({0, 0, image.width, image.height}, babl_format(format));
  write_picture(scaled(picture, scale, extent_of(large), true), large);
  return large;
}

Map map_from(const char* path) {
  const Buffer pixels = enlarged(path, "Y' u8");
  Bitmap bitmap(image, "Y' u8", most_map_pixels);
  gegl_buffer_get(pixels.get(), nullptr, 1, bitmap.format, bitmap.row(0), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  const Plane disparity = to_plane(bitmap);
  return {pixels, std::make_shared<const std::string>(write_stored_depth(disparity)), disparity};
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

void time_operation(const Scene& scene, const Map& map, const char* operation) {
  Request request{Settings(operation), {}, {}};
  if (takes_map(request.settings)) {
    request.map = map;
    request.map.stored = stores_map(request.settings) ? map.stored : nullptr;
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

// Strokes of a tenth of the picture's width, all over it.
std::string earlier_strokes(int count) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> place(0.1, 0.9);
  std::string text;
  for (int i = 0; i < count; ++i) {
    const Place from{place(random), place(random)};
    text = depth::with_stroke(text, {.kind = static_cast<depth::StrokeKind>(i % 3),
                                     .points = {from, {from.x + 0.08, from.y + 0.08}}});
  }
  return text;
}

// The dialog's own brush, pressed and then drawn across the middle of the view, six times.
void time_strokes(WatchedPreview& preview, Request request) {
  constexpr int strokes = 6;
  constexpr int moves = 10;
  constexpr double step = 25;  // In the screen's pixels.
  const double zoom = request.view.zoom;
  Brush brush(image, request.settings.text("strokes"));
  std::vector<double> presses;
  std::vector<double> growths;
  const auto show = [&](std::vector<double>& times) {
    request.settings.set("strokes", brush.strokes());
    times.push_back(time_answer(preview, request));
  };
  for (int i = 0; i < strokes; ++i) {
    const auto place = [&](int move) -> Place {
      return {0.5 + (move - moves / 2.0) * step / zoom / image.width,
              0.5 + (4 * (i - strokes / 2.0) + std::sin(move)) * step / zoom / image.height};
    };
    brush.begin({static_cast<depth::StrokeKind>(i % 2)}, place(0), false);
    show(presses);
    for (int move = 1; move <= moves; ++move) {
      if (brush.extend(place(move))) {
        show(growths);
      }
    }
    brush.end(place(moves));
    std::this_thread::sleep_for(pause);
  }
  const Clock::time_point start = Clock::now();
  const unsigned number = preview.request(request);
  while (preview.next_exact().request != number) {
  }
  std::ranges::sort(presses);
  std::ranges::sort(growths);
  std::printf("| %.0f | %.0f | %.0f | %.0f | %.0f |\n", presses[presses.size() / 2], presses.back(),
              growths[growths.size() / 2], growths.back(), milliseconds_since(start));
}

void time_brush(const Scene& scene, const Map& map) {
  std::puts(
      "\n| Zoom | Earlier strokes | Opening or zooming, ms | Press, median ms | Slowest ms | Move, "
      "median ms | Slowest ms | "
      "Exact ms |\n|---|---|---|---|---|---|---|---|");
  Viewport viewport(image);
  viewport.resize(window);
  WatchedPreview preview(scene);
  Request request{Settings("bokeh:portrait"), {}, map};
  for (const int earlier : {0, 300}) {
    for (const double zoom : {0.0, 1.0}) {
      viewport.zoom_to(zoom);
      request.view = viewport.view();
      request.settings.set("strokes", earlier_strokes(earlier));
      std::printf("| %.0f %% | %d | %.0f ", 100 * request.view.zoom, earlier,
                  time_answer(preview, request));
      preview.next_exact();
      time_strokes(preview, request);
    }
  }
}

}  // namespace
}  // namespace bokeh

int main(int argc, char** argv) try {
  gegl_init(nullptr, nullptr);
  gegl_has_operation("gegl:png-load");  // GEGL knows of its loaders only once it has looked.
  if (argc < 3) {
    throw std::runtime_error("name a photo and its map");
  }
  const bokeh::Scene scene{bokeh::enlarged(argv[1], "R'G'B' u8"), nullptr};
  const bokeh::Map map = bokeh::map_from(argv[2]);
  const auto is_wanted = [&](const char* name) { return argc < 4 || std::string(argv[3]) == name; };
  if (argc < 4 || !is_wanted("brush")) {
    std::puts(
        "| Operation | Zoom | First picture, median ms | Slowest ms | Slowest at | Exact ms |");
    std::puts("|---|---|---|---|---|---|");
  }
  for (const char* operation :
       {"bokeh:blur", "bokeh:depth-of-field", "bokeh:portrait", "bokeh:tilt-shift"}) {
    if (is_wanted(operation)) {
      bokeh::time_operation(scene, map, operation);
    }
  }
  if (is_wanted("brush")) {
    bokeh::time_brush(scene, map);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "preview-bench: %s\n", error.what());
  return 1;
}
