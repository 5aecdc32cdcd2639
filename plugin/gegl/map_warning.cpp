#include "plugin/gegl/map_warning.h"

#include <atomic>

#include "core/depth/map/doubts.h"
#include "plugin/gegl/kinds.h"
#include "sources/map_advice.h"

namespace bokeh {
namespace {

using depth::Doubt;

class WarningFilter : public Filter {
 public:
  WarningFilter(std::unique_ptr<Filter> filter, const FilterInputs& inputs,
                const DepthSettings& settings)
      : filter_(std::move(filter)),
        image_(inputs.image),
        map_(inputs.map.value_or(Image())),
        settings_(settings),
        last_doubt_(inputs.keepsakes.map_doubt) {}

  Rect extent() const override { return filter_->extent(); }
  Rect needs(Rect area) const override { return filter_->needs(area); }
  // That is all of a map with bounds.
  Rect needs_of_map(Rect area) const override { return filter_->needs_of_map(area); }
  Rect needs_now(Rect area, bool keeps_tiles) override {
    return filter_->needs_now(area, keeps_tiles);
  }
  Rect affected_by(Rect changed) const override { return filter_->affected_by(changed); }
  void forget() override { filter_->forget(); }

  // A map that cannot be used at all throws here, and gets that message alone.
  void render(const Host& host, Rect area) override {
    filter_->render(host, area);
    if (has_looked_.test_and_set()) {
      return;
    }
    const Doubt doubt = depth::doubt_of(host, image_, map_, settings_);
    if (last_doubt_->exchange(doubt.kind) != doubt.kind && doubt.kind != Doubt::Kind::none) {
      g_warning("%s: %s.", depth_of_field_kind.name,
                advice_on(doubt, layer_of(image_), map_.bounds).c_str());
    }
  }

 private:
  std::unique_ptr<Filter> filter_;
  Image image_;
  Image map_;
  DepthSettings settings_;
  std::shared_ptr<std::atomic<Doubt::Kind>> last_doubt_;
  std::atomic_flag has_looked_;
};

}  // namespace

std::unique_ptr<Filter> with_map_warning(std::unique_ptr<Filter> filter, const FilterInputs& inputs,
                                         const DepthSettings& settings) {
  return std::make_unique<WarningFilter>(std::move(filter), inputs, settings);
}

}  // namespace bokeh
