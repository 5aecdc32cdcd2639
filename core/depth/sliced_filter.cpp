#include "core/depth/sliced_filter.h"

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "core/depth/stack.h"
#include "core/lens/divide.h"
#include "core/lens/edges.h"
#include "core/plane/scratch.h"
#include "core/tiles/tiled_filter.h"
#include "core/tiles/tiles.h"

namespace bokeh::depth {
namespace {

// A host has to draw all of an unbounded image that may be read, so filling there stays short.
constexpr double deepest_unbounded_fill = 128;

double deepest_fill(const Image& image, const Planner& planner, double depth) {
  const double sight = sight_behind(planner, depth);
  const int side = std::max(image.bounds.width, image.bounds.height);
  return std::min<double>(sight, image.bounded ? side : deepest_unbounded_fill);
}

class SlicedPipeline final : public Pipeline {
 public:
  using MakeStage = std::function<std::unique_ptr<Stage>(const Host& host)>;

  SlicedPipeline(MakeStage make_stage, Rect extent)
      : make_stage_(std::move(make_stage)), extent_(extent) {}

  void render(const Host& host, Rect batch) const override {
    const Stack& stack = stack_.get([&] { return Stack(make_stage_(host)); });
    const std::vector<Rect> tiles = tiles_over(batch, block_size, extent_);
    stack.read_ahead(host, enclose(tiles.front(), tiles.back()));
    host.workers(tiles.size(), [&](std::size_t i) {
      const Rect part = intersect(tiles[i], batch);
      const auto blurred =
          results_.get(tiles[i], [&](Rect tile) { return stack.render(host, tile); });
      const int colours = stack.colours();
      const auto pixels = scratch<float>(part.count() * (colours + 1));
      divide(blurred->planes, colours, blurred->peak, part, pixels.get());
      host.write(part, pixels.get());
      results_.spend(tiles[i],
                     static_cast<double>(part.count()) / static_cast<double>(tiles[i].count()));
    });
  }

 private:
  MakeStage make_stage_;
  Rect extent_;
  Lazy<Stack> stack_;
  Tiles<Blurred> results_;
};

class SlicedFilter final : public TiledFilter {
 public:
  SlicedFilter(const Image& image, const LensSettings& lens, FieldSource field)
      : image_(image),
        lens_(lens),
        field_(std::move(field)),
        planner_(lens.shape),
        deepest_fill_(deepest_fill(image, planner_, field_.depth)),
        margin_(slice_margin(planner_, lens.fringe, lens.radius, deepest_fill_)) {}

  Rect extent() const override { return extent_of(image_, lens_, planner_); }
  Rect needs(Rect area) const override { return read_for(around(area), image_, lens_.edges); }
  Rect needs_of_map(Rect area) const override { return field_.needs_of_map(around(area)); }

  Rect affected_by(Rect changed) const override {
    return within_reach(around(changed), {}, image_, lens_.edges, extent());
  }

 private:
  Rect around(Rect area) const { return snap(grow(snap(area, block_size), margin_), block_size); }

  std::shared_ptr<const Pipeline> make_pipeline() const override {
    const auto make_stage = [this](const Host& host) {
      return std::make_unique<Stage>(image_, lens_, field_.make(host), planner_, extent(),
                                     deepest_fill_);
    };
    return std::make_shared<SlicedPipeline>(make_stage, extent());
  }

  Image image_;
  LensSettings lens_;
  FieldSource field_;
  Planner planner_;
  double deepest_fill_;
  Size margin_;
};

}  // namespace

std::unique_ptr<Filter> make_sliced_filter(const Image& image, const LensSettings& lens,
                                           FieldSource field) {
  return std::make_unique<SlicedFilter>(image, settled(lens, image.colours), std::move(field));
}

}  // namespace bokeh::depth
