// The depth operations through GEGL, at all radii and with each costly setting. Prints Markdown
// tables.
//
// Usage: depth-bench [TABLE...]   (radii, settings, requests; all of them by default)
//        depth-bench model        with the installed one, or that in BOKEH_BENCH_MODEL
//        depth-bench lake|flowers name=value...   times one setting
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <stdexcept>
#include <string>

#include "sources/files/bytes.h"
#include "sources/model/depth_model.h"
#include "sources/model/model_input.h"
#include "sources/model/onnx_runtime.h"
#include "tests/bench/timing.h"
#include "tests/depth/scenes.h"

namespace bokeh::test {
namespace {

std::string for_shell(const std::string& word) {
  return take_string(g_shell_quote(word.c_str()));
}

// What a command prints, in a temporary file.
class Printed {
 public:
  Printed(const std::string& command, const std::string& name)
      : path_(std::filesystem::temp_directory_path() / ("bokeh-bench-" + name)) {
    // NOLINTNEXTLINE(cert-env33-c,concurrency-mt-unsafe): nothing else runs yet.
    if (std::system((command + " >" + for_shell(path_)).c_str()) != 0) {
      throw std::runtime_error("this failed: " + command);
    }
  }
  Printed(const Printed&) = delete;
  Printed& operator=(const Printed&) = delete;
  ~Printed() { std::remove(path_.c_str()); }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// A photo and its map, enlarged, and focused on the subject.
struct Scene {
  std::string name;
  Owned<GeglBuffer> photo;
  Owned<GeglBuffer> map;
  Properties focus;

  Job ours(double radius, const Properties& more = {}) const {
    return {depth_operation, with(with({radius_of(radius)}, focus), more), photo.get(), map.get()};
  }
};

Scene load_scene(const std::string& name, double megapixels) {
  const auto load = [&](const std::string& photo, const std::string& map, double aspect,
                        const Properties& focus) {
    const double height = std::sqrt(1e6 * megapixels / aspect);
    const Size size{static_cast<int>(height * aspect), static_cast<int>(height)};
    return Scene{name, load_scaled(photo, "RGBA float", size), load_scaled(map, "Y' u16", size),
                 focus};
  };
  if (name == "lake") {
    return load(real_file("maps/lake.jpg"), real_file("maps/lake-depth.png"), 976.0 / 1050,
                {"use-focus-point=true", "focus-x=0.72", "focus-y=0.58"});
  }
  const std::string extract = "exiftool -b " + for_shell(real_file("phones/flowers.jpg"));
  return load(Printed(extract + " -ImageData", "photo.jpg").path(),
              Printed(extract + " -DepthImage", "map.png").path(), 0.75,
              {"invert-depth=true", "use-focus-point=true", "focus-x=0.3", "focus-y=0.55"});
}

const std::vector<std::string>& scene_names() {
  static const std::vector<std::string> names{"lake", "flowers"};
  return names;
}

void radii() {
  std::printf("\n| 12 MP | Radius | Seconds | MB |\n|---|---|---|---|\n");
  for (const std::string& name : scene_names()) {
    const Scene scene = load_scene(name, 12);
    for (const double radius : {20, 64, 200, 512, 2000}) {
      const Cost cost = measure({scene.ours(radius)})[0];
      std::printf("| %s | %g | %.2f | %.0f |\n", name.c_str(), radius, cost.seconds,
                  cost.megabytes);
    }
  }
}

void settings() {
  std::printf("\n| 12 MP, radius 64 | Setting | ÷ the default |\n|---|---|---|\n");
  const Properties changes{"refine-edges=true", "focus-on-subject=true",
                           "aperture=blades",   "highlights=recover",
                           "grain=1",           "cat-eye=1"};
  for (const std::string& name : scene_names()) {
    const Scene scene = load_scene(name, 12);
    std::vector<Job> jobs{scene.ours(64), {tilt_operation, {"radius=64"}, scene.photo.get()}};
    for (const std::string& change : changes) {
      jobs.push_back(scene.ours(64, {change}));
    }
    const auto costs = measure(jobs);
    for (std::size_t i = 1; i < jobs.size(); ++i) {
      std::printf("| %s | `%s` | %.2f |\n", name.c_str(),
                  i == 1 ? tilt_operation : changes[i - 2].c_str(),
                  costs[i].seconds / costs[0].seconds);
    }
  }
}

// GIMP's pieces have at most about half a megapixel.
void requests() {
  std::printf(
      "\n| 24 MP | Radius | Pieces of 4096 × 128 ÷ one request | The longest, s "
      "|\n|---|---|---|---|\n");
  for (const std::string& name : scene_names()) {
    const Scene scene = load_scene(name, 24);
    for (const double radius : {20, 64, 200, 2000}) {
      std::vector<Job> jobs(2, scene.ours(radius));
      jobs[1].request = {4096, 128};
      const auto costs = measure(jobs, 1);
      std::printf("| %s | %g | %.2f | %.2f |\n", name.c_str(), radius,
                  costs[1].seconds / costs[0].seconds, costs[1].longest_request);
    }
  }
}

// The model's estimate of a photo, as bokeh:portrait stores it. The model runs in another process,
// so that its memory does not count here.
std::string stored_estimate_of(const std::string& photo, const std::string& model) {
  const Printed png("gegl " + for_shell(photo) + " -- bokeh:estimate-depth " + for_shell(model) +
                        " gegl:scale-ratio x=0.39 y=0.39 gegl:png-save path=-",
                    "depth.png");
  const std::string bytes = read_file(png.path());
  return "stored-depth=1:" +
         take_string(g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()));
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1e3;
}

// Each round has another photo, so that no estimate is remembered. The blur with a ready map goes
// first, since the process's peak of memory only ever rises.
void with_model() {
  const char* const chosen = g_getenv("BOKEH_BENCH_MODEL");
  const std::string path = chosen != nullptr ? chosen : installed_model_path();
  const std::string model = "model=" + path;
  std::printf(
      "\n| 12 MP | Inference, s | With a ready map, s | Portrait, s | ÷ both | A slider, s | More "
      "MB |\n|---|---|---|---|---|---|---|\n");
  const std::string file = real_file("estimates/sunflowers.jpg");
  const Properties ready{stored_estimate_of(file, model)};
  for (int round = 0; round < 3; ++round) {
    const auto photo = load_scaled(file, "R'G'B' u8", {4245 + round, 2827});
    const double blur = measure({{"bokeh:portrait", ready, photo.get()}}, 1)[0].seconds;
    const double before = peak_megabytes();
    const double first = measure({{"bokeh:portrait", {model}, photo.get()}}, 1)[0].seconds;
    const double more = peak_megabytes() - before;
    const double slider =
        measure({{"bokeh:portrait", {model, "radius=15"}, photo.get()}}, 1)[0].seconds;
    const onnx::Session session(path, static_cast<int>(g_get_num_processors()), onnx::Runs::one);
    const Size size = input_size_for({4245, 2827});
    const onnx::Tensor input{{1, 3, size.height, size.width},
                             std::vector<float>(std::size_t{3} * size.width * size.height)};
    const double inference =
        seconds_for([&] { session.run(session.inputs()[0], input, session.outputs()[0]); });
    std::printf("| sunflowers | %.2f | %.2f | %.2f | %.2f | %.2f | %.0f |\n", inference, blur,
                first, first / (inference + blur), slider, more);
  }
}

void one_setting(const std::string& name, const Properties& properties) {
  const Scene scene = load_scene(name, 12);
  const Cost cost = measure({scene.ours(64, properties)})[0];
  std::printf("%.2f s, %.0f MB\n", cost.seconds, cost.megabytes);
}

void run(std::vector<std::string> names) {
  const std::map<std::string, void (*)()> tables{
      {"radii", radii}, {"settings", settings}, {"requests", requests}, {"model", with_model}};
  start_bench();
  if (names.empty()) {
    names = {"radii", "settings", "requests"};
  } else if (std::ranges::count(scene_names(), names[0]) > 0) {
    one_setting(names[0], {names.begin() + 1, names.end()});
    return;
  }
  for (const std::string& name : names) {
    if (!tables.contains(name)) {
      throw std::invalid_argument("there is no table " + name);
    }
    tables.at(name)();
  }
}

}  // namespace
}  // namespace bokeh::test

int main(int count, char** arguments) {
  return bokeh::test::run_bench("depth-bench", count, arguments, bokeh::test::run);
}
