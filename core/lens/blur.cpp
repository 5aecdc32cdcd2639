// The even blur has three stages. Tiles of pixels are weighed and reduced, tiles of samples are
// summed from those and convolved, and tiles of the result are enlarged from those and divided.
#include "core/lens/blur.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <deque>
#include <set>

#include "core/lens/lens.h"
#include "core/plane/reduced.h"
#include "core/tiles/lazy.h"
#include "core/tiles/tiled_filter.h"
#include "core/tiles/tiles.h"

namespace bokeh {
namespace {

// The planes of these tiles stay in a core's second-level cache.
constexpr Size source_tile{256, 128};
constexpr Size result_tile{256, 128};
// On a coarse grid, the engine's own tile would make a small request read far more than its margin.
// These limits are in pixels. Without bounds there is nothing else to stop it.
constexpr int longest_tile = 768;
constexpr int longest_unbounded_tile = 512;

// A tile of pixels, with each kind of light on its own grid.
struct Source {
  Reduced ordinary;
  Reduced intense;
  float peak = 0;
};

std::size_t bytes_of(const Source& source) {
  return bytes_of(source.ordinary.planes) + bytes_of(source.intense.planes);
}

// The tiles of samples on one grid, and the kinds of light that are convolved there.
class Sampling {
 public:
  Sampling(const Lens& lens, const std::vector<Light>& lights)
      : lights_(lights),
        grid_(lens.plan(lights[0])->grid()),
        samples_(samples_touching(lens.extent(), grid_)) {
    const double longest = lens.image().bounded ? longest_tile : longest_unbounded_tile;
    const auto shortened = [longest](int length, double step) {
      return std::min(length, static_cast<int>(std::ceil(longest / step / max_lanes)) * max_lanes);
    };
    const Size tile = lens.plan(lights[0])->tile();
    tile_ = {shortened(tile.width, grid_.step_x), shortened(tile.height, grid_.step_y)};
    for (const Light light : lights) {
      reach_ = larger(reach_, lens.plan(light)->reach());
    }
  }

  const std::vector<Light>& lights() const { return lights_; }
  const Grid& grid() const { return grid_; }

  // The tiles that some pixels are enlarged from.
  std::vector<Rect> tiles_for(Rect pixels) const {
    return tiles_over(samples_touching(pixels, grid_), tile_, samples_);
  }
  // The pixels whose light reaches some samples, and those that reach all of tiles_for(pixels).
  Rect sources_of(Rect samples) const { return pixels_touching(grow(samples, reach_), grid_); }
  Rect sources_for(Rect pixels) const {
    return sources_of(intersect(snap(samples_touching(pixels, grid_), tile_), samples_));
  }
  // The number of tiles that the light of some pixels reaches.
  std::size_t count_reached(Rect pixels) const {
    return tiles_over(grow(samples_touching(pixels, grid_), reach_), tile_, samples_).size();
  }

 private:
  std::vector<Light> lights_;
  Grid grid_;
  Rect samples_;
  Size tile_;
  Size reach_;
};

std::vector<Sampling> samplings_of(const Lens& lens) {
  const LensPlan* const intense = lens.plan(Light::intense);
  if (intense == nullptr) {
    return {{lens, {Light::ordinary}}};
  }
  if (intense->grid() == lens.plan(Light::ordinary)->grid()) {
    return {{lens, {Light::ordinary, Light::intense}}};
  }
  return {{lens, {Light::ordinary}}, {lens, {Light::intense}}};
}

class BlurPipeline final : public Pipeline {
 public:
  BlurPipeline(const Lens& lens, const std::vector<Sampling>& samplings, const Restorer& restorer)
      : lens_(lens), samplings_(samplings), restorer_(restorer), blurred_(samplings.size()) {}

  std::optional<Rect> reads(Rect batch, Holds& holds) const override {
    if (Restoration::is_wanted(lens_.image(), lens_.settings()) && !is_restoring_) {
      return {};
    }
    Rect pixels = batch;
    for (const auto& [sampling, tile] : missing_tiles(batch, holds)) {
      for (const Rect source : source_tiles(sampling, tile)) {
        pixels = holds.emplace_back(sources_.find(source)) ? pixels : enclose(pixels, source);
      }
    }
    return lens_.read_for(pixels);
  }

  Checksum measures(const Host& host, Rect area) const override {
    return restoration(host).checksum(sources_of(area));
  }

  Rect sources_of(Rect area) const override { return lens_.read_for(grow(area, lens_.reach())); }

  void render(const Host& given, Rect batch) const override {
    const Host host = lens_.restoring(given, restoration(given));
    if (is_full_size()) {
      // One thread takes a tile from reading to writing, while it is in that core's cache.
      const std::vector<Rect> tiles = samplings_[0].tiles_for(batch);
      host.workers(tiles.size(), [&](std::size_t i) {
        lens_.finish(host, *blurred(host, 0, tiles[i]), intersect(tiles[i], batch));
        spend_blurred(0, tiles[i], batch);
      });
      return;
    }
    const Holds holds = blur_ahead(host, batch);
    const std::vector<Rect> tiles = tiles_over(batch, result_tile, lens_.extent());
    host.workers(tiles.size(), [&](std::size_t i) { write(host, tiles[i], batch); });
    for (std::size_t i = 0; i < samplings_.size(); ++i) {
      for (const Rect tile : samplings_[i].tiles_for(drawn_for(batch))) {
        spend_blurred(i, tile, batch);
      }
    }
  }

 private:
  struct Job {
    std::size_t sampling;
    Rect tile;
  };

  const Restoration& restoration(const Host& host) const {
    const auto& measured =
        restoration_.get([&] { return restorer_.measure(host, lens_.image(), lens_.settings()); });
    is_restoring_ = true;
    return *measured;
  }

  bool is_full_size() const { return samplings_.size() == 1 && samplings_[0].grid().is_pixels(); }

  // At full size it is cheaper to weigh each margin again than to keep the tiles and sum them.
  std::vector<Rect> source_tiles(std::size_t sampling, Rect tile) const {
    const Rect pixels = samplings_[sampling].sources_of(tile);
    return is_full_size() ? std::vector{pixels} : tiles_over(pixels, source_tile, lens_.world());
  }

  // The pixels that the result's tiles over a batch cover.
  Rect drawn_for(Rect batch) const {
    return is_full_size() ? batch : intersect(snap(batch, result_tile), lens_.extent());
  }

  // Those of intense light come first, since they take longest.
  std::vector<Job> missing_tiles(Rect batch, Holds& holds) const {
    std::vector<Job> missing;
    for (std::size_t i = samplings_.size(); i-- > 0;) {
      for (const Rect tile : samplings_[i].tiles_for(drawn_for(batch))) {
        if (!holds.emplace_back(blurred_[i].find(tile))) {
          missing.push_back({i, tile});
        }
      }
    }
    return missing;
  }

  // Makes each stage on all threads before the next needs it, since one small request may need
  // many tiles of the stage before.
  Holds blur_ahead(const Host& host, Rect batch) const {
    Holds holds;
    const std::vector<Job> jobs = missing_tiles(batch, holds);
    std::set<Rect> wanted;
    for (const auto& [sampling, tile] : jobs) {
      std::ranges::copy(source_tiles(sampling, tile), std::inserter(wanted, wanted.end()));
    }
    const auto sources = sources_.get_all(host, std::vector(wanted.begin(), wanted.end()),
                                          [&](Rect tile) { return read_source(host, tile); });
    holds.resize(holds.size() + jobs.size());
    host.workers(jobs.size(), [&](std::size_t i) {
      holds[holds.size() - 1 - i] = blurred(host, jobs[i].sampling, jobs[i].tile);
    });
    for (const auto& [sampling, tile] : jobs) {
      for (const Rect source : source_tiles(sampling, tile)) {
        sources_.spend(source, 1 / static_cast<double>(count_readers(source)));
      }
    }
    return holds;
  }

  std::size_t count_readers(Rect source) const {
    std::size_t count = 0;
    for (const Sampling& sampling : samplings_) {
      count += sampling.count_reached(source);
    }
    return std::max<std::size_t>(count, 1);
  }

  void spend_blurred(std::size_t sampling, Rect tile, Rect batch) const {
    const Rect served = drawn_for(pixels_touching(tile, samplings_[sampling].grid()));
    blurred_[sampling].spend(tile, share_of(served, batch));
  }

  Source read_source(const Host& host, Rect tile) const {
    const Weighed weighed = lens_.weigh(host, tile);
    Source source{
        reduce_tile(weighed.ordinary, lens_.plan(Light::ordinary)->grid()), {}, weighed.peak};
    if (!weighed.intense.empty()) {
      source.intense = reduce_tile(weighed.intense, lens_.plan(Light::intense)->grid());
    }
    return source;
  }

  Held<Blurred> blurred(const Host& host, std::size_t sampling, Rect tile) const {
    const auto read = [&](Rect source) { return read_source(host, source); };
    return blurred_[sampling].get(tile, [&](Rect) {
      std::vector<Source> sources;
      for (const Rect source : source_tiles(sampling, tile)) {
        sources.push_back(is_full_size() ? read(source) : *sources_.get(source, read));
      }
      return convolve(sources, samplings_[sampling].lights(), tile);
    });
  }

  Blurred convolve(const std::vector<Source>& sources, const std::vector<Light>& lights,
                   Rect tile) const {
    Blurred blurred;
    std::vector<Planes> parts;
    for (const Light light : lights) {
      std::vector<Reduced> tiles;
      for (const Source& source : sources) {
        tiles.push_back(light == Light::ordinary ? source.ordinary : source.intense);
        blurred.peak = std::max(blurred.peak, source.peak);
      }
      if (Planes part = lens_.plan(light)->convolve_tiles(tiles, tile); !part.empty()) {
        parts.push_back(std::move(part));
      }
    }
    // Ordinary light comes first, and has every plane over the whole tile even where it is dark.
    if (lights[0] == Light::ordinary) {
      blurred.planes =
          sum_each(parts, lens_.plan(Light::ordinary)->count_planes(lens_.image()), tile);
    } else if (!parts.empty()) {
      blurred.planes = parts[0];
    }
    return blurred;
  }

  void write(const Host& host, Rect tile, Rect batch) const {
    const Rect wanted = intersect(tile, batch);
    std::vector<Planes> lights;
    float peak = 0;
    for (std::size_t i = 0; i < samplings_.size(); ++i) {
      std::vector<Planes> parts;
      for (const Rect samples : samplings_[i].tiles_for(tile)) {
        const Held<Blurred> part = blurred(host, i, samples);
        peak = std::max(peak, part->peak);
        parts.push_back(part->planes);
      }
      if (Planes light = enlarge_tiles(parts, samplings_[i].grid(), tile, wanted); !light.empty()) {
        lights.push_back(std::move(light));
      }
    }
    lens_.finish(host, {sum_each(lights, lights[0].size(), wanted), peak}, wanted);
  }

  const Lens& lens_;
  const std::vector<Sampling>& samplings_;
  const Restorer& restorer_;
  Lazy<std::shared_ptr<const Restoration>> restoration_;
  mutable std::atomic<bool> is_restoring_ = false;
  Tiles<Source> sources_;
  std::deque<Tiles<Blurred>> blurred_;  // For each sampling.
};

class Blur final : public TiledFilter {
 public:
  Blur(const Image& image, const LensSettings& settings)
      : TiledFilter(image.bounds), lens_(image, settings), samplings_(samplings_of(lens_)) {}

  Rect extent() const override { return lens_.extent(); }
  Rect affected_by(Rect changed) const override { return lens_.affected_by(changed); }

  Rect needs(Rect area) const override {
    Rect sources;
    for (const Sampling& sampling : samplings_) {
      sources =
          enclose(sources, sampling.sources_for(intersect(snap(area, result_tile), extent())));
    }
    return enclose(
        lens_.read_for(snap(sources, source_tile)),
        Restoration::is_wanted(lens_.image(), lens_.settings()) ? frame_of(lens_.image()) : Rect{});
  }

 private:
  std::shared_ptr<const Pipeline> make_pipeline() const override {
    return std::make_shared<BlurPipeline>(lens_, samplings_, restorer_);
  }

  Lens lens_;
  std::vector<Sampling> samplings_;
  Restorer restorer_;
};

}  // namespace

std::unique_ptr<Filter> make_blur(const Image& image, const LensSettings& settings) {
  return std::make_unique<Blur>(image, settings);
}

}  // namespace bokeh
