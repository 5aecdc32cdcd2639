#include "core/depth/depth_of_field.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/depth/depth_map.h"
#include "core/depth/outlines.h"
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
        map_(image, map, settings.fit) {
    const auto measured = settings.normalize ? map_.measure(host) : std::nullopt;
    // A map with only one number has no range to stretch.
    if (measured && measured->low < measured->high) {
      limits_ = *measured;
    }
    inverts_ = settings.invert;
    focusing_ = {static_cast<float>(lens.radius), static_cast<float>(lens.radius * settings.focus),
                 static_cast<float>(lens.radius * settings.focus_range / 2)};
    if (settings.use_focus_point) {
      const Rect point = focus_point(image.bounded ? image : map, settings);
      focusing_.focus = read_depth(host, point).sample(point.x, point.y);
    }
    for (const float number : map_.plateaus(host)) {
      plateaus_.push_back(
          focusing_.radius_at(depth_of(std::clamp(number, limits_.low, limits_.high))));
    }
  }

  RadiusRange span() const override {
    return {focusing_.radius_at(0), focusing_.radius_at(focusing_.scale)};
  }
  std::vector<float> plateaus() const override { return plateaus_; }
  bool hides() const override { return true; }

  Radii read(const Host& host, Rect area) const override {
    return radii_of([&](Rect part) { return read_anywhere(host, part); }, focusing_, area);
  }

 private:
  static Rect focus_point(const Image& image, const DepthSettings& settings) {
    const Rect frame = frame_of(image);
    const auto pixel = [](double share, int size) {
      return static_cast<int>(std::clamp(share * size, 0.0, size - 1.0));
    };
    return {frame.x + pixel(settings.focus_x, frame.width),
            frame.y + pixel(settings.focus_y, frame.height), 1, 1};
  }

  // In pixels of radius. What the map says nothing of stays sharp.
  float depth_of(float number) const {
    const float share = (number - limits_.low) / (limits_.high - limits_.low);
    const float depth = std::min(std::max(inverts_ ? 1 - share : share, 0.F), 1.F);
    return std::isnan(number) ? focusing_.focus : depth * focusing_.scale;
  }

  Plane read_depth(const Host& host, Rect area) const {
    return apply(map_.read(host, limits_, area), area, [this](float n) { return depth_of(n); });
  }

  // Outside the image, depth wraps where the pixels do, and else carries on from the border.
  Plane read_anywhere(const Host& host, Rect area) const {
    if (contains(image_.bounds, area)) {
      return read_depth(host, area);
    }
    const Reader read = [&](Rect part, float* values) {
      const Plane depth = read_depth(host, part);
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
  DepthMap map_;
  Extremes limits_{0, 1};  // The stored numbers of black and white.
  bool inverts_ = false;
  Focusing focusing_;
  std::vector<float> plateaus_;
};

}  // namespace
}  // namespace bokeh::depth

namespace bokeh {

std::unique_ptr<Filter> make_depth_of_field(const Image& image, const Image& map,
                                            const LensSettings& lens,
                                            const DepthSettings& settings) {
  const auto make = [=](const Host& host) {
    return std::make_unique<depth::MapField>(host, image, map, lens, settings);
  };
  const auto needs = [=](Rect area) {
    const Size margin{depth::widest_outline, depth::widest_outline};
    return depth::DepthMap(image, map, settings.fit).needs(grow(area, margin));
  };
  return depth::make_sliced_filter(image, lens, {make, needs, lens.radius});
}

}  // namespace bokeh
