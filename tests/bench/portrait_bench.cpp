// Portraits of real photos with a model's maps, as one works on them. Prints Markdown tables.
//
// Usage: portrait-bench [work|peer|requests [PHOTO...]]   (all of each by default)
#include <gegl-plugin.h>

#include <cmath>
#include <cstdio>
#include <map>
#include <stdexcept>

#include "core/depth/map/depth_map.h"
#include "core/plane/stretch.h"
#include "glue/buffer_host.h"
#include "tests/bench/timing.h"
#include "tests/gegl/points.h"
#include "tests/support/stored_maps.h"

namespace bokeh::test {
namespace {

constexpr int model_side = 518;
constexpr double peer_focus = 0.7;

// A photo in float, and its map at the size that the model gives.
struct Scene {
  Owned<GeglBuffer> photo;
  Picture map;

  // "noise" is the dog with a map of noise.
  Scene(const std::string& name, double megapixels) {
    if (name == "noise") {
      *this = Scene("dog", megapixels);
      map = noise_picture(map.area, 1, 1);
      return;
    }
    const auto height = static_cast<int>(std::sqrt(1e6 * megapixels / 1.5));
    photo = load_scaled(real_file("estimates/" + name + ".jpg"), "RGBA float",
                        {height * 3 / 2, height});
    const auto colours = load_scaled(real_file("estimates/" + name + "-map.jpg"), "R'G'B' u8",
                                     {model_side * 3 / 2, model_side});
    const Host host = host_for(colours.get(), colours.get());
    const Image image = map_in(colours.get());
    const Plane depth = depth::DepthMap(host, image, image, {}).read(host, image.bounds);
    map = Picture(image.bounds, 1);
    for_each_pixel(map.area, [&](int x, int y) { map.set(x, y, {depth.sample(x, y), 1}); });
  }

  Job portrait(const Picture& depth) const {
    return {"bokeh:portrait", {stored_depth_of(depth)}, photo.get()};
  }

  // function(depth) at the photo's size.
  template <class Function>
  Owned<GeglBuffer> enlarged_map(const Function& function) const {
    const Plane small = Plane::dense(map.area);
    for_each_pixel(map.area, [&](int x, int y) { *small.at(x, y) = map.at(x, y)[0]; });
    Picture large(photo_in(photo.get()).bounds, 1);
    const Plane depth = Stretch{map.area, large.area}.apply(small, large.area);
    for_each_pixel(large.area, [&](int x, int y) {
      large.set(x, y, {function(*depth.at(x, y)), 1});
    });
    return to_buffer(large, babl_format("Y float"));
  }
};

// Copies 40 × 40 pixels into the middle, as the clone tool does, and then says that all has
// changed, as GIMP does.
void dab(Graph& graph, GeglBuffer* photo) {
  static int count = 0;
  const GeglRectangle from{40 * ++count % 2000, 300, 40, 40};
  const GeglRectangle to{gegl_buffer_get_width(photo) / 2, gegl_buffer_get_height(photo) / 2, 40,
                         40};
  gegl_buffer_copy(photo, &from, GEGL_ABYSS_NONE, photo, &to);
  gegl_operation_invalidate(
      gegl_node_get_gegl_operation(gegl_node_get_producer(graph.node(), "input", nullptr)), nullptr,
      FALSE);
}

void work(const std::vector<std::string>& names) {
  std::printf(
      "\n| 12 MP | Even blur, s | Portrait | After a slider | After a dab | "
      "Even blur with `recover` and `grain`, after a dab |\n|---|---|---|---|---|---|\n");
  for (const std::string& name : names) {
    const Scene scene(name, 12);
    const Job even{"bokeh:blur", {"radius=40"}, scene.photo.get()};
    std::vector<Job> jobs(4, scene.portrait(scene.map));
    jobs[0] = even;
    jobs[2].change = [](Graph& graph) { graph.set({"radius=15"}); };
    jobs[3].change = [&](Graph& graph) { dab(graph, scene.photo.get()); };
    jobs.push_back(even);
    jobs.back().properties = {"radius=40", "highlights=recover", "grain=1"};
    jobs.back().change = jobs[3].change;
    const auto costs = measure(jobs);
    std::printf("| %s | %.3f |", name.c_str(), costs[0].seconds);
    for (const Cost& cost : std::span(costs).subspan(1)) {
      std::printf(" %.1f |", cost.seconds / costs[0].seconds);
    }
    std::printf("\n");
  }
}

// The peer's mask is each pixel's share of the radius, so that both blur the same.
void peer(const std::vector<std::string>& names) {
  std::printf(
      "\n| 12 MP | Radius 64, s | ÷ lens-blur | Radius 200, s | ÷ lens-blur |\n"
      "|---|---|---|---|---|\n");
  for (const std::string& name : names) {
    const Scene scene(name, 12);
    const auto map = scene.enlarged_map([](float depth) { return depth; });
    const auto mask = scene.enlarged_map(
        [](float depth) { return static_cast<float>(std::abs(depth - peer_focus)); });
    std::printf("| %s |", name.c_str());
    for (const double radius : {64, 200}) {
      const Properties lens{radius_of(radius), "focus=" + std::to_string(peer_focus)};
      const auto costs =
          measure({{"bokeh:depth-of-field", lens, scene.photo.get(), map.get()},
                   {"gegl:lens-blur", {radius_of(radius)}, scene.photo.get(), mask.get()}},
                  1);
      std::printf(" %.2f | %.2f |", costs[0].seconds, costs[0].seconds / costs[1].seconds);
    }
    std::printf("\n");
  }
}

// GIMP's pieces have at most about half a megapixel.
void requests(const std::vector<std::string>& names) {
  std::printf(
      "\n| 24 MP in pieces of 4096 × 128 | Portrait, s | The longest piece, s | After a dab, s | "
      "MB |\n|---|---|---|---|---|\n");
  for (const std::string& name : names) {
    const Scene scene(name, 24);
    std::vector<Job> jobs(2, scene.portrait(scene.map));
    jobs[0].request = jobs[1].request = {4096, 128};
    jobs[1].change = [&](Graph& graph) { dab(graph, scene.photo.get()); };
    const auto costs = measure(jobs, 1);
    std::printf("| %s | %.2f | %.2f | %.2f | %.0f |\n", name.c_str(), costs[0].seconds,
                costs[0].longest_request, costs[1].seconds, costs[0].megabytes);
  }
}

void run(const std::vector<std::string>& words) {
  const std::map<std::string, void (*)(const std::vector<std::string>&)> tables{
      {"peer", peer}, {"requests", requests}, {"work", work}};
  if (!words.empty() && !tables.contains(words[0])) {
    throw std::invalid_argument("there is no table " + words[0]);
  }
  std::vector<std::string> names{"alley", "burgers", "dog",        "dragonfly", "gravestones",
                                 "river", "sign",    "sunflowers", "noise"};
  if (words.size() > 1) {
    names.assign(words.begin() + 1, words.end());
  }
  start_bench();
  for (const auto& [name, table] : tables) {
    if (words.empty() || words[0] == name) {
      table(names);
    }
  }
}

}  // namespace
}  // namespace bokeh::test

int main(int count, char** arguments) {
  return bokeh::test::run_bench("portrait-bench", count, arguments, bokeh::test::run);
}
