// The core alone, with no GEGL, beside OpenCV and FFTW. Each name ends in its radius.
#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <bit>
#include <opencv2/imgproc.hpp>
#include <string>

#include "core/convolve/separable.h"
#include "core/convolve/stencil_engine.h"
#include "core/kernel/aperture.h"
#include "core/lens/blur.h"
#include "tests/bench/fftw_tiles.h"
#include "tests/bench/peak.h"
#include "tests/support/render.h"

namespace bokeh::test {
namespace {

constexpr Rect photo_area{0, 0, 6000, 4000};

// Made once, and the output touched once, so that no run pays for new memory.
Picture& photo() {
  static Picture picture = lamps_picture(photo_area, 1);
  return picture;
}

Picture& output() {
  static Picture picture(photo_area, 3);
  return picture;
}

double radius_of(const benchmark::State& state) {
  return static_cast<double>(state.range(0));
}

// The whole blur of 24 MP RGBA, highlights included.
void whole_blur(benchmark::State& state, Aperture aperture, int thread_count) {
  LensSettings settings;
  settings.radius = radius_of(state);
  settings.shape.aperture = aperture;
  const Picture& input = photo();
  Picture& result = output();
  const Host host{[&](Rect area, float* pixels) { input.read(area, pixels); },
                  {},
                  [&](Rect area, const float* pixels) { result.write(area, pixels); },
                  threads(thread_count)};
  for ([[maybe_unused]] auto _ : state) {
    make_blur(image_of(input), settings)->render(host, photo_area);
  }
}

// The same image and an ideal disc, with no highlights.
void opencv_filter(benchmark::State& state) {
  cv::setNumThreads(1);
  Stencil disc = draw_aperture({}, radius_of(state), radius_of(state));
  const cv::Mat kernel(disc.height(), disc.width(), CV_32F, disc.taps.data());
  const cv::Mat input(photo_area.height, photo_area.width, CV_32FC4, photo().pixels.data());
  cv::Mat result(photo_area.height, photo_area.width, CV_32FC4, output().pixels.data());
  for ([[maybe_unused]] auto _ : state) {
    cv::filter2D(input, result, -1, kernel);
  }
}

Plane grainy_plane(Rect area) {
  Plane plane = Plane::dense(area);
  const Picture noise = noise_picture(area, 1, 1);
  for (const Rect pixel : tiles_over(area, {1, 1})) {
    *plane.at(pixel.x, pixel.y) = noise.at(pixel.x, pixel.y)[0];
  }
  return plane;
}

void count_samples(benchmark::State& state, std::size_t samples) {
  state.counters["per sample"] = {
      static_cast<double>(samples),
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

// One tile of two planes through an engine, at full size.
void time_engine(benchmark::State& state, const Engine& engine) {
  const Rect area{0, 0, engine.tile().width, engine.tile().height};
  const Rect source = grow(area, engine.reach());
  const Planes planes{grainy_plane(source), grainy_plane(source)};
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(engine.convolve(planes, area));
  }
  count_samples(state, planes.size() * area.count());
}

void plane_separable(benchmark::State& state) {
  const Taps taps = make_taps(round_kernel({}), radius_of(state), radius_of(state));
  time_engine(state, *make_separable_engine(taps));
}

void plane_fft(benchmark::State& state) {
  const Stencil disc = draw_aperture({}, radius_of(state), radius_of(state));
  time_engine(state, *make_fft_engine({disc.reach_x, disc.reach_y}, [&] { return Stencil(disc); }));
}

// The tile is the next power of two that is `reaches` times the kernel's reach.
void plane_fftw(benchmark::State& state, unsigned reaches) {
  const Stencil disc = draw_aperture({}, radius_of(state), radius_of(state));
  const int side = std::max(64, static_cast<int>(std::bit_ceil(reaches * disc.reach_x)));
  const FftwTiles tiles(disc, side);
  const Rect area{0, 0, side - 2 * disc.reach_x, side - 2 * disc.reach_y};
  const Plane plane = grainy_plane(grow(area, {disc.reach_x, disc.reach_y}));
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(tiles.convolve(plane, area));
  }
  count_samples(state, area.count());
}

// The share of the peak counts the multiply-adds of the results, and not those of their margins.
void plane_on_target(benchmark::State& state, std::int64_t target) {
  hwy::SetSupportedTargetsForTest(target);
  const double peak = measure_peak();
  const Taps taps = make_taps(round_kernel({}), radius_of(state), radius_of(state));
  const auto engine = make_separable_engine(taps);
  const Rect area{0, 0, engine->tile().width, engine->tile().height};
  const Planes planes{grainy_plane(grow(area, taps.reach))};
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(engine->convolve(planes, area));
  }
  count_samples(state, area.count());
  state.SetLabel("peak " + std::to_string(std::lround(peak / 1e9)) + " G multiply-adds/s");
  state.counters["% of peak"] = {
      100.0 * multiply_adds(taps) * static_cast<double>(area.count()) / peak,
      benchmark::Counter::kIsIterationInvariantRate};
  hwy::SetSupportedTargetsForTest(0);
}

template <class... Arguments>
void add(const std::string& name, const std::vector<std::int64_t>& radii, Arguments... arguments) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps it.
  benchmark::RegisterBenchmark(name.c_str(), arguments...)
      ->ArgsProduct({radii})
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
}

void add_all() {
  const std::vector<std::int64_t> radii{4, 16, 22, 32, 64, 128, 512};
  add("24MP/disc/1-thread", radii, whole_blur, Aperture::round, 1);
  add("24MP/disc/2-threads", radii, whole_blur, Aperture::round, 2);
  add("24MP/hexagon/1-thread", radii, whole_blur, Aperture::blades, 1);
  add("24MP/filter2D/1-thread", radii, opencv_filter);
  const std::vector<std::int64_t> small_radii{2, 3, 4, 5, 6, 8, 16, 32, 64, 128};
  add("plane/separable", small_radii, plane_separable);
  add("plane/our-fft", small_radii, plane_fft);
  add("plane/tuned-fftw/small-tiles", small_radii, plane_fftw, 4U);
  add("plane/tuned-fftw/large-tiles", small_radii, plane_fftw, 8U);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    add(std::string("target/") + hwy::TargetName(target), {4, 16}, plane_on_target, target);
  }
}

}  // namespace
}  // namespace bokeh::test

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (benchmark::ReportUnrecognizedArguments(count, arguments)) {
    return 2;
  }
  bokeh::test::add_all();
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
