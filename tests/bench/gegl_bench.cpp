// bokeh:blur through GEGL on a real photo, beside its peers. Prints Markdown tables.
//
// Usage: gegl-bench TABLE...   (scripts/bench --help lists them)
//        gegl-bench name=value...   times one setting
#include <algorithm>
#include <cstdio>
#include <deque>
#include <map>
#include <string>
#include <string_view>

#include "core/convolve/plan.h"
#include "tests/bench/heap.h"
#include "tests/bench/timing.h"

namespace bokeh::test {
namespace {

constexpr const char* blur = "bokeh:blur";
constexpr const char* invert = "gegl:invert-linear";

std::string radius_of(double radius) {
  return "radius=" + std::to_string(radius);
}

void peers(const char* format) {
  const auto photo = make_photo(format);
  std::printf(
      "\n%s, in ms:\n\n| Radius | invert-linear | bokeh:blur | lens-blur | gaussian-blur "
      "| Ours ÷ invert | lens-blur ÷ ours |\n|---|---|---|---|---|---|---|\n",
      format);
  for (const double radius : {4, 8, 20, 32, 64, 128}) {
    // A Gaussian with half the radius as its deviation spreads light as far as the disc.
    const std::string deviation = std::to_string(radius / 2);
    const auto costs = measure(
        {{invert, {}, photo.get()},
         {blur, {radius_of(radius)}, photo.get()},
         {"gegl:lens-blur", {radius_of(radius)}, photo.get()},
         {"gegl:gaussian-blur", {"std-dev-x=" + deviation, "std-dev-y=" + deviation}, photo.get()}},
        5);
    std::printf("| %g | %.0f | %.0f | %.0f | %.0f | %.2f | %.1f |\n", radius,
                1e3 * costs[0].seconds, 1e3 * costs[1].seconds, 1e3 * costs[2].seconds,
                1e3 * costs[3].seconds, costs[1].seconds / costs[0].seconds,
                costs[2].seconds / costs[1].seconds);
  }
}

void peers_in_reused_memory() {
  reuse_memory();
  peers("RGBA float");
}

// Which engine the planner gives a shape's ordinary light, and on which grid.
std::string way_of(Aperture aperture, double radius) {
  Shape shape;
  shape.aperture = aperture;
  const Planner planner(shape);
  const Grid grid = planner.grid(Light::ordinary, radius);
  const std::string engine =
      planner.way(Light::ordinary, radius, grid).is_separable ? "separable" : "FFT";
  return grid.is_pixels() ? engine : engine + ", reduced";
}

// The radii crowd where the method changes, since the worst cases are there.
void sweep() {
  const auto photo = make_photo("RGBA float");
  std::printf(
      "\n| Radius | Disc ÷ invert | Disc, MB | Hexagon ÷ invert | Hexagon, MB | Disc ÷ radius 512 "
      "| Disc | Hexagon |\n|---|---|---|---|---|---|---|---|\n");
  for (const double radius : {1,  2,  3,  4,  5,   6,   8,   12,  16,  20,   24,  28,
                              32, 40, 48, 64, 100, 128, 180, 256, 512, 1000, 2000}) {
    const auto costs = measure({{invert, {}, photo.get()},
                                {blur, {radius_of(radius)}, photo.get()},
                                {blur, {radius_of(radius), "aperture=blades"}, photo.get()},
                                {blur, {radius_of(512)}, photo.get()}},
                               5);
    std::printf("| %g | %.2f | %.0f | %.2f | %.0f | %.2f | %s | %s |\n", radius,
                costs[1].seconds / costs[0].seconds, costs[1].megabytes,
                costs[2].seconds / costs[0].seconds, costs[2].megabytes,
                costs[1].seconds / costs[3].seconds, way_of(Aperture::round, radius).c_str(),
                way_of(Aperture::blades, radius).c_str());
  }
}

void requests() {
  const auto photo = make_photo("RGBA float");
  std::printf(
      "\n| Radius | Requests | Disc ÷ one request | Hexagon ÷ one request |\n|---|---|---|---|\n");
  const std::vector<std::pair<double, Size>> cases{{20, {photo_size.width, 128}},
                                                   {20, {128, 128}},
                                                   {100, {photo_size.width, 128}},
                                                   {500, {512, 256}},
                                                   {1000, {128, 128}}};
  for (const auto& [radius, piece] : cases) {
    const Properties disc{radius_of(radius)};
    const Properties hexagon{radius_of(radius), "aperture=blades"};
    const auto costs = measure({{blur, disc, photo.get()},
                                {blur, disc, photo.get(), nullptr, piece},
                                {blur, hexagon, photo.get()},
                                {blur, hexagon, photo.get(), nullptr, piece}});
    std::printf("| %g | %d × %d | %.2f | %.2f |\n", radius, piece.width, piece.height,
                costs[1].seconds / costs[0].seconds, costs[3].seconds / costs[2].seconds);
  }
}

void shapes() {
  const auto photo = make_photo("RGBA float");
  const std::vector<double> radii{8, 20, 64, 128, 512};
  std::printf(
      "\n| Setting | ÷ the default at radius 8 | 20 | 64 | 128 | 512 | Most MB |\n"
      "|---|---|---|---|---|---|---|\n");
  for (const char* const setting :
       {"components=12", "highlight-gain=6", "highlight-gain=10", "squeeze=2", "fringe=1",
        "edges=wrap", "grain=1", "cat-eye=1"}) {
    std::printf("| `%s` |", setting);
    double megabytes = 0;
    for (const double radius : radii) {
      const auto costs = measure({{blur, {radius_of(radius)}, photo.get()},
                                  {blur, {radius_of(radius), setting}, photo.get()}},
                                 5);
      std::printf(" %.2f |", costs[1].seconds / costs[0].seconds);
      megabytes = std::max(megabytes, costs[1].megabytes);
    }
    std::printf(" %.0f |\n", megabytes);
  }
}

// A real photo that is full of them, at its own 16 MP.
void lamps() {
  const auto photo = load_scaled(real_file("photos/christmas.jpg"), "RGBA float", {4912, 3264});
  std::printf("\n| Radius | Gain 0, s | `recover` ÷ that | `weight` ÷ that |\n|---|---|---|---|\n");
  for (const double radius : {20, 40, 64, 128}) {
    const auto costs = measure({{blur, {radius_of(radius), "highlight-gain=0"}, photo.get()},
                                {blur, {radius_of(radius), "highlights=recover"}, photo.get()},
                                {blur, {radius_of(radius)}, photo.get()}},
                               7);
    std::printf("| %g | %.3f | %.2f | %.2f |\n", radius, costs[0].seconds,
                costs[1].seconds / costs[0].seconds, costs[2].seconds / costs[0].seconds);
  }
}

// As layer effects are: each has shown a part of the picture, and waits to be asked for the rest.
void live_effects() {
  const auto photo = make_photo("RGBA float");
  const GeglRectangle part{0, 0, photo_size.width, photo_size.height * 3 / 4};
  const Owned<GeglBuffer> output(gegl_buffer_new(&part, babl_format("RGBA float")));
  std::printf("\n| Ten live effects | Most MB |\n|---|---|\n");
  for (const char* const operation : {blur, "bokeh:tilt-shift"}) {
    reset_heap_peak();
    std::deque<Graph> effects;
    for (int i = 0; i < 10; ++i) {
      Graph& effect = effects.emplace_back(operation, Properties{radius_of(20 + 10 * i)});
      gegl_node_blit_buffer(effect.input(photo.get()).node(), output.get(), &part, 0,
                            GEGL_ABYSS_NONE);
    }
    std::printf("| `%s` | %.0f |\n", operation, static_cast<double>(heap_peak()) / 1e6);
  }
}

void size() {
  const auto photo = make_photo("RGBA float", {6000, 4000});
  const auto large = make_photo("RGBA float", {18974, 12649});
  std::printf("\n| Radius | 240 MP ÷ 24 MP | 240 MP, MB |\n|---|---|---|\n");
  const auto floor = measure({{invert, {}, photo.get()}, {invert, {}, large.get()}});
  std::printf("| invert-linear | %.1f | |\n", floor[1].seconds / floor[0].seconds);
  for (const double radius : {20, 100, 2000}) {
    const auto costs = measure(
        {{blur, {radius_of(radius)}, photo.get()}, {blur, {radius_of(radius)}, large.get()}});
    std::printf("| %g | %.1f | %.0f |\n", radius, costs[1].seconds / costs[0].seconds,
                costs[1].megabytes);
  }
}

// BOKEH_BENCH_FORMAT names another babl format than float.
void one_setting(const Properties& properties) {
  const char* const format = g_getenv("BOKEH_BENCH_FORMAT");
  const auto photo = make_photo(format != nullptr ? format : "RGBA float");
  const auto costs = measure({{invert, {}, photo.get()}, {blur, properties, photo.get()}}, 7);
  std::printf("%.0f ms, %.2f times invert-linear, %.0f MB\n", 1e3 * costs[1].seconds,
              costs[1].seconds / costs[0].seconds, costs[1].megabytes);
}

int run(const std::vector<std::string>& arguments) {
  start_bench();
  if (!arguments.empty() && arguments[0].find('=') != std::string::npos) {
    one_setting(arguments);
    return 0;
  }
  const std::map<std::string, void (*)()> tables{{"peers", [] { peers("RGBA float"); }},
                                                 {"peers-8-bit", [] { peers("R'G'B'A u8"); }},
                                                 {"reused", peers_in_reused_memory},
                                                 {"sweep", sweep},
                                                 {"requests", requests},
                                                 {"shapes", shapes},
                                                 {"lamps", lamps},
                                                 {"effects", live_effects},
                                                 {"size", size}};
  for (const std::string& name : arguments) {
    if (!tables.contains(name)) {
      throw std::invalid_argument("there is no table " + name);
    }
    tables.at(name)();
  }
  return 0;
}

}  // namespace
}  // namespace bokeh::test

int main(int count, char** arguments) {
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  try {
    return bokeh::test::run({arguments + 1, arguments + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "gegl-bench: %s\n", error.what());
    return 2;
  }
}
