#include "core/depth/render/sliced_filter.h"

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "core/depth/render/stack.h"
#include "core/lens/edges.h"
#include "core/tiles/tiled_filter.h"

namespace bokeh::depth {
namespace {

// A filter's settings, and the areas that follow from them.
struct Setup {
  Image image;
  LensSettings lens;
  DefocusSource defocus;
  std::shared_ptr<const Restorer> restorer;
  Planner planner = planner_for(image, lens);
  Rect extent = extent_of(image, lens, planner);
  bool surveys_image = defocus.surveys_image || Restoration::is_wanted(image, lens);

  // The pixels, in or out of the image, that an area depends on once the focus has been found.
  Rect around(Rect area) const {
    const int margin = defocus.photo_margin;
    return grow(Stack::blocks_for(planner, image, lens.fringe, defocus.span, area),
                {margin, margin});
  }
};

class SlicedPipeline final : public Pipeline {
 public:
  explicit SlicedPipeline(const Setup& setup) : setup_(setup) {}

  std::optional<Rect> reads(Rect batch, Holds& holds) const override {
    if (made_stack_ == nullptr) {
      return {};
    }
    const std::vector<Rect> tiles = tiles_over(batch, block_size, setup_.extent);
    const bool has_all = std::ranges::all_of(
        tiles, [&](Rect tile) { return holds.emplace_back(results_.find(tile)) != nullptr; });
    return read_for(has_all ? batch : setup_.around(batch), setup_.image, setup_.lens.edges);
  }

  Checksum measures(const Host& host, Rect area) const override {
    return stack_for(host).measures(area);
  }

  Rect sources_of(Rect area) const override { return made_stack_.load()->sources_of(area); }

  void render(const Host& host, Rect batch) const override {
    const Stack& stack = stack_for(host);
    const std::vector<Rect> tiles = tiles_over(batch, block_size, setup_.extent);
    std::vector<Held<Stacked>> results;
    Rect missing;
    for (const Rect tile : tiles) {
      missing = results.emplace_back(results_.find(tile)) ? missing : enclose(missing, tile);
    }
    const Sources sources = stack.sources_for(host, missing);
    host.workers(tiles.size(), [&](std::size_t i) {
      const auto make = [&](Rect tile) { return stack.render(host, sources, tile); };
      stack.finish(host, *(results[i] ? results[i] : results_.get(tiles[i], make)),
                   intersect(tiles[i], batch));
      results_.spend(tiles[i], share_of(tiles[i], batch));
    });
    stack.spend(batch);
  }

 private:
  const Stack& stack_for(const Host& host) const {
    const auto& stack = stack_.get([&] {
      // The defocus comes first, since it may refuse its map.
      std::unique_ptr<Defocus> defocus = setup_.defocus.make(host);
      return std::make_unique<Stack>(
          host, setup_.planner, setup_.image, setup_.lens, std::move(defocus),
          setup_.restorer->measure(host, setup_.image, setup_.lens), setup_.extent);
    });
    made_stack_ = stack.get();
    return *stack;
  }

  const Setup& setup_;
  Lazy<std::unique_ptr<Stack>> stack_;
  mutable std::atomic<const Stack*> made_stack_ = nullptr;
  Tiles<Stacked> results_;
};

class SlicedFilter final : public TiledFilter {
 public:
  SlicedFilter(const Image& image, const LensSettings& lens, DefocusSource defocus,
               std::shared_ptr<const Restorer> restorer)
      : TiledFilter(image.bounds), setup_{image, lens, std::move(defocus), std::move(restorer)} {}

  Rect extent() const override { return setup_.extent; }

  Rect needs(Rect area) const override {
    const Rect surveyed = setup_.surveys_image ? frame_of(setup_.image) : Rect{};
    return enclose(read_for(setup_.around(area), setup_.image, setup_.lens.edges), surveyed);
  }

  Rect needs_of_map(Rect area) const override {
    return setup_.defocus.needs_of_map(setup_.around(area));
  }

  // A tile depends on all that is around it, so this goes the other way by a tile more.
  Rect affected_by(Rect changed) const override {
    return setup_.surveys_image ? extent()
                                : within_reach(setup_.around(setup_.around(changed)), {},
                                               setup_.image, setup_.lens.edges, extent());
  }

 private:
  std::shared_ptr<const Pipeline> make_pipeline() const override {
    return std::make_shared<SlicedPipeline>(setup_);
  }

  Setup setup_;
};

}  // namespace

std::unique_ptr<Filter> make_sliced_filter(const Image& image, const LensSettings& lens,
                                           DefocusSource defocus,
                                           std::shared_ptr<const Restorer> restorer) {
  return std::make_unique<SlicedFilter>(image, settled(lens, image.colours), std::move(defocus),
                                        std::move(restorer));
}

}  // namespace bokeh::depth
