// bokeh:estimate-depth: a photo goes in, and its depth comes out at the same size.
#include <algorithm>
#include <utility>

#include "core/plane/scratch.h"
#include "core/plane/stretch.h"
#include "core/tiles/lazy.h"
#include "core/tiles/tiled_filter.h"
#include "glue/i18n.h"
#include "glue/workers.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/lens_properties.h"
#include "plugin/gegl/model_property.h"

namespace bokeh {
namespace {

constexpr Size tile_size{128, 128};

class EstimatePipeline final : public Pipeline {
 public:
  EstimatePipeline(Rect layer, FindDepth find) : layer_(layer), find_(std::move(find)) {}

  void render(const Host& host, Rect batch) const override {
    const Plane& depth = depth_.get([&] { return find_(host); });
    const Stretch stretch{depth.area(), layer_};
    const std::vector<Rect> tiles = tiles_over(batch, tile_size, batch);
    host.workers(tiles.size(), [&](std::size_t i) {
      const Rect tile = tiles[i];
      const Plane plane = stretch.apply(depth, tile);
      const auto pixels = scratch<float>(tile.count());
      float* next = pixels.get();
      for (int y = tile.y; y < tile.bottom(); ++y) {
        next = std::copy_n(plane.row(y), tile.width, next);
      }
      host.write(tile, pixels.get());
    });
  }

 private:
  Rect layer_;
  FindDepth find_;
  Lazy<Plane> depth_;
};

class EstimateFilter final : public TiledFilter {
 public:
  EstimateFilter(const Image& image, FindDepth find)
      : TiledFilter(image.bounds),
        bounds_(image.bounds),
        layer_(layer_of(image)),
        find_(std::move(find)) {}

  Rect extent() const override { return bounds_; }
  Rect needs(Rect /*area*/) const override { return bounds_; }
  Rect affected_by(Rect /*changed*/) const override { return bounds_; }

 private:
  std::shared_ptr<const Pipeline> make_pipeline() const override {
    return std::make_shared<EstimatePipeline>(layer_, find_);
  }

  Rect bounds_;
  Rect layer_;
  FindDepth find_;
};

void declare(PropertyList& list) {
  declare_error(list);
  declare_model(list);
}

std::unique_ptr<Filter> make_filter(const FilterInputs& inputs) {
  check_bounded(inputs.image);
  const DepthModel model(inputs.values.text("model"), gegl_threads());
  // The photo can pass through in colour only if that is known before GEGL is told the format.
  model.check();
  return std::make_unique<EstimateFilter>(inputs.image, estimate_by(model, inputs));
}

}  // namespace

const OperationKind estimate_depth_kind{
    .type_name = "BokehEstimateDepthOperation",
    .name = "bokeh:estimate-depth",
    .title = N_("Estimate Depth"),
    .description = N_("Turn a photo into its depth map, in which white is near"),
    .gives_depth = true,
    .declare = declare,
    .make_filter = make_filter,
};

}  // namespace bokeh
