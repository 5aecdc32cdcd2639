#include "core/depth/sliced_filter.h"

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "core/depth/stack.h"
#include "core/lens/edges.h"
#include "core/tiles/tiled_filter.h"

namespace bokeh::depth {
namespace {

// A filter's settings, and the areas that follow from them.
struct Setup {
  Image image;
  LensSettings lens;
  FieldSource field;
  Planner planner = planner_for(image, lens);
  Rect extent = extent_of(image, lens, planner);
  bool surveys_image = field.surveys_image || Restoration::is_wanted(image, lens);

  // The pixels, in or out of the image, that an area depends on once the field has been made.
  Rect around(Rect area) const {
    const int margin = Scene::margin(field.widest_band);
    return grow(Stack::sources_for(planner, image, lens.fringe, field.span, area),
                {margin, margin});
  }
};

class SlicedPipeline final : public Pipeline {
 public:
  explicit SlicedPipeline(const Setup& setup) : setup_(setup) {}

  std::optional<Rect> reads(Rect batch, Holds& holds) const override {
    if (!has_field_) {
      return {};
    }
    const std::vector<Rect> tiles = tiles_over(batch, block_size, setup_.extent);
    const bool has_all = std::ranges::all_of(
        tiles, [&](Rect tile) { return holds.emplace_back(results_.find(tile)) != nullptr; });
    return read_for(has_all ? batch : setup_.around(batch), setup_.image, setup_.lens.edges);
  }

  void render(const Host& host, Rect batch) const override {
    const Stack& stack = *stack_.get([&] {
      // The field comes first, since it may refuse its map.
      std::unique_ptr<Field> field = setup_.field.make(host);
      return std::make_unique<Stack>(setup_.planner, setup_.image, setup_.lens, std::move(field),
                                     Restoration(host, setup_.image, setup_.lens), setup_.extent);
    });
    has_field_ = true;
    const std::vector<Rect> tiles = tiles_over(batch, block_size, setup_.extent);
    std::vector<Held<Stacked>> results;
    Rect missing;
    for (const Rect tile : tiles) {
      missing = results.emplace_back(results_.find(tile)) ? missing : enclose(missing, tile);
    }
    const Digests digests = stack.digests_for(host, missing);
    host.workers(tiles.size(), [&](std::size_t i) {
      const auto make = [&](Rect tile) { return stack.render(host, digests, tile); };
      stack.finish(host, *(results[i] ? results[i] : results_.get(tiles[i], make)),
                   intersect(tiles[i], batch));
      results_.spend(tiles[i], share_of(tiles[i], batch));
    });
  }

 private:
  const Setup& setup_;
  Lazy<std::unique_ptr<Stack>> stack_;
  mutable std::atomic<bool> has_field_ = false;
  Tiles<Stacked> results_;
};

class SlicedFilter final : public TiledFilter {
 public:
  SlicedFilter(const Image& image, const LensSettings& lens, FieldSource field)
      : setup_{image, lens, std::move(field)} {}

  Rect extent() const override { return setup_.extent; }

  Rect needs(Rect area) const override {
    const Rect surveyed = setup_.surveys_image ? frame_of(setup_.image) : Rect{};
    return enclose(read_for(setup_.around(area), setup_.image, setup_.lens.edges), surveyed);
  }

  Rect needs_of_map(Rect area) const override {
    return setup_.field.needs_of_map(setup_.around(area));
  }

  // A tile depends on all that is around it, so this goes the other way by a tile more.
  Rect affected_by(Rect changed) const override {
    const int margin = Scene::margin(setup_.field.widest_band);
    return setup_.surveys_image
               ? extent()
               : within_reach(setup_.around(setup_.around(grow(changed, {margin, margin}))), {},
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
                                           FieldSource field) {
  return std::make_unique<SlicedFilter>(image, settled(lens, image.colours), std::move(field));
}

}  // namespace bokeh::depth
