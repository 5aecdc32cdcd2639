#include "core/depth/focus/autofocus.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "core/depth/focus/subject.h"
#include "core/depth/focus/thumbnail.h"

namespace bokeh::depth {
namespace {

// The far backdrop is this share of a picture. With less depth than the second figure behind the
// subject, it gets only a part of the radius, so that a map's small errors stay small.
constexpr double far_share = 0.03;
constexpr float least_depth_behind = 0.15F;

// The pixel of an area that lies under the focus point.
Rect focus_point(Rect area, const DepthSettings& settings) {
  const auto pixel = [](double share, int size) {
    return static_cast<int>(std::clamp(share * size, 0.0, size - 1.0));
  };
  return {area.x + pixel(settings.focus_x, area.width),
          area.y + pixel(settings.focus_y, area.height), 1, 1};
}

float backdrop_of(const Plane& depth) {
  std::vector<float> depths;
  for (int y = depth.area().y; y < depth.area().bottom(); ++y) {
    depths.insert(depths.end(), depth.row(y), depth.row(y) + depth.area().width);
  }
  const auto backdrop =
      depths.begin() + static_cast<int>(far_share * static_cast<double>(depths.size()));
  std::ranges::nth_element(depths, backdrop);
  return *backdrop;
}

}  // namespace

Landmarks fixed_landmarks(const DepthSettings& settings) {
  const auto focus = static_cast<float>(settings.focus);
  return {{focus, focus}};
}

Landmarks find_landmarks(const Host& host, const Image& image, const DepthMap& map,
                         const DepthSettings& settings) {
  Landmarks found = fixed_landmarks(settings);
  const ReadDepth read = [&, sharp = found.sharp](Rect area) {
    return read_depth(host, map, sharp, area);
  };
  const Plane small = settings.focus_on_subject || settings.scales_to_backdrop
                          ? make_thumbnail(host.workers, layer_of(image), read)
                          : Plane();
  if (settings.focus_on_subject) {
    found.sharp = find_subject(small, settings.use_focus_point
                                          ? std::optional(focus_point(small.area(), settings))
                                          : std::nullopt);
  } else if (settings.use_focus_point) {
    const Rect point = focus_point(layer_of(image.bounded ? image : map.image()), settings);
    const float depth = read(point).sample(point.x, point.y);
    found.sharp = {depth, depth};
  }
  if (settings.scales_to_backdrop) {
    found.backdrop = backdrop_of(small);
  }
  return found;
}

Focusing focusing_on(const Landmarks& landmarks, double radius, const DepthSettings& settings) {
  const auto half_range = static_cast<float>(settings.focus_range / 2);
  Focusing focusing{static_cast<float>(radius), landmarks.sharp.low - half_range,
                    landmarks.sharp.high + half_range};
  // In a model's map the subject may lie anywhere, so the depth behind it gets the whole radius.
  if (settings.scales_to_backdrop) {
    focusing.least = -focusing.scale;
    focusing.most = front_share * focusing.scale;
    focusing.scale /= std::max(focusing.farthest_sharp - landmarks.backdrop, least_depth_behind);
  }
  return focusing;
}

Plane read_depth(const Host& host, const DepthMap& map, Extremes sharp, Rect area) {
  return apply(map.read(host, area), area, [middle = (sharp.low + sharp.high) / 2](float depth) {
    return std::isnan(depth) ? middle : depth;
  });
}

}  // namespace bokeh::depth
