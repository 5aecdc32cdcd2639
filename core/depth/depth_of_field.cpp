#include "core/depth/depth_of_field.h"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/depth/map/autofocus.h"
#include "core/depth/map/refine.h"
#include "core/depth/sliced_filter.h"
#include "core/lens/edges.h"

namespace bokeh::depth {
namespace {

class MapField final : public Field {
 public:
  MapField(const Host& host, const Image& image, const Image& map, const LensSettings& lens,
           const DepthSettings& settings)
      : image_(image),
        wraps_(settled(lens, image.colours).edges == Edges::wrap),
        refines_(settings.refine_edges),
        map_(host, image, map, settings),
        focusing_(focusing_on(find_landmarks(host, image, map_, settings), lens.radius, settings)) {
  }

  RadiusRange span() const override { return {focusing_.radius_at(0), focusing_.radius_at(1)}; }
  bool hides() const override { return true; }
  int refined_band() const override {
    return refines_ ? Doubt::of(map_.character().coarseness).band() : 0;
  }

  std::vector<float> plateaus() const override {
    std::vector<float> radii;
    for (const float depth : map_.plateaus()) {
      radii.push_back(focusing_.radius_at(depth));
    }
    return radii;
  }

  Radii read(const Host& host, Rect area) const override {
    const ReadDepth read = [&](Rect part) { return read_anywhere(host, part); };
    return (refines_ ? refine_outlines : find_outlines)(read, map_.character(), focusing_, area);
  }

 private:
  Plane read_inside(const Host& host, Rect area) const {
    return read_depth(host, map_, {focusing_.farthest_sharp, focusing_.nearest_sharp}, area);
  }

  // Outside the image, depth wraps where the pixels do, and else carries on from the border.
  Plane read_anywhere(const Host& host, Rect area) const {
    if (contains(image_.bounds, area)) {
      return read_inside(host, area);
    }
    const Reader read = [&](Rect part, float* values) {
      const Plane depth = read_inside(host, part);
      for (int y = part.y; y < part.bottom(); ++y) {
        values = std::copy_n(depth.row(y), part.width, values);
      }
    };
    std::vector<float> values(area.count());
    const Image one_channel{image_.bounds, 0};
    read_extended(read, one_channel, wraps_ ? Edges::wrap : Edges::clamp, area, values.data());
    Plane depth = Plane::dense(area);
    for (std::ptrdiff_t y = 0; y < area.height; ++y) {
      std::copy_n(&values[y * area.width], area.width, depth.row(area.y + static_cast<int>(y)));
    }
    return depth;
  }

  Image image_;
  bool wraps_;
  bool refines_;
  DepthMap map_;
  Focusing focusing_;
};

// The same with a map of its own, in place of the host's.
class PortraitField final : public Field {
 public:
  PortraitField(const Host& host, const Image& image, Plane map, const LensSettings& lens,
                const DepthSettings& settings)
      : map_(std::move(map)), field_(with_map(host), image, {map_.area(), 1}, lens, settings) {}

  RadiusRange span() const override { return field_.span(); }
  std::vector<float> plateaus() const override { return field_.plateaus(); }
  bool hides() const override { return true; }
  int refined_band() const override { return field_.refined_band(); }
  Radii read(const Host& host, Rect area) const override {
    return field_.read(with_map(host), area);
  }

 private:
  Host with_map(Host host) const {
    host.read_map = [this](Rect area, float* pixels) {
      for (int y = area.y; y < area.bottom(); ++y) {
        for (const float depth : std::span(map_.at(area.x, y), area.width)) {
          *pixels++ = depth;
          *pixels++ = 1;
        }
      }
    };
    return host;
  }

  Plane map_;
  MapField field_;
};

Doubt widest_doubt() {
  return Doubt::of(std::numeric_limits<double>::max());
}

}  // namespace
}  // namespace bokeh::depth

namespace bokeh {

std::unique_ptr<Filter> make_depth_of_field(const Image& image, const Image& map,
                                            const LensSettings& lens,
                                            const DepthSettings& settings) {
  const auto make = [=](const Host& host) {
    return std::make_unique<depth::MapField>(host, image, map, lens, settings);
  };
  const depth::Doubt doubt = depth::widest_doubt();
  const auto needs = [=](Rect area) {
    return depth::DepthMap::needs(image, map, grow(area, {doubt.margin(), doubt.margin()}));
  };
  const auto radius = static_cast<float>(lens.radius);
  const depth::Focusing fixed =
      depth::focusing_on(depth::fixed_landmarks(settings), lens.radius, settings);
  const depth::RadiusRange span = settings.use_focus_point || settings.focus_on_subject
                                      ? depth::RadiusRange{-radius, radius}
                                      : depth::RadiusRange{fixed.radius_at(0), fixed.radius_at(1)};
  return depth::make_sliced_filter(image, lens,
                                   {make, needs, span, settings.refine_edges ? doubt.band() : 0,
                                    settings.focus_on_subject && image.bounded});
}

std::unique_ptr<Filter> make_portrait(const Image& image, const LensSettings& lens,
                                      DepthSettings settings, const FindDepth& find_depth) {
  settings.scales_to_backdrop = true;
  const auto make = [=](const Host& host) {
    return std::make_unique<depth::PortraitField>(host, image, find_depth(host), lens, settings);
  };
  const auto radius = static_cast<float>(lens.radius);
  return depth::make_sliced_filter(image, lens,
                                   {make,
                                    [](Rect) { return Rect{}; },
                                    {-radius, depth::front_share * radius},
                                    settings.refine_edges ? depth::widest_doubt().band() : 0,
                                    true});
}

}  // namespace bokeh
