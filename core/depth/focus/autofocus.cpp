#include "core/depth/focus/autofocus.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "core/depth/focus/subject.h"

namespace bokeh::depth {
namespace {

// The far backdrop is this share of a picture. With less depth than the second figure behind the
// subject, it gets only a part of the radius, so that a map's small errors stay small.
constexpr double far_share = 0.03;
constexpr float least_depth_behind = 0.15F;

// A camera that is focused on a farther disparity than this is as good as focused on infinity.
constexpr float farthest_camera_focus = 0.01F;

// The sample of an area that lies at a place.
Rect sample_at(Rect area, Place place) {
  const auto index = [](double share, int size) {
    return static_cast<int>(std::clamp(share * size, 0.0, size - 1.0));
  };
  return {area.x + index(place.x, area.width), area.y + index(place.y, area.height), 1, 1};
}

bool finds_focus(const DepthSettings& settings) {
  return settings.focus_on_subject || settings.use_focus_point;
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

Focusing widened(Extremes sharp, const DepthSettings& settings) {
  const auto half_range = static_cast<float>(settings.focus_range / 2);
  return {.farthest_sharp = sharp.low - half_range,
          .nearest_sharp = sharp.high + half_range,
          .least = -largest_radius,
          .most = largest_radius,
          .foreground = static_cast<float>(settings.foreground)};
}

// A point at z gets |z − s| / z of the radius at infinity, which is linear in 1 / z.
Focusing by_distances(const Landmarks& landmarks, Extremes reciprocals, Camera camera,
                      const DepthSettings& settings) {
  // These two turn a disparity into a reciprocal in metres.
  const double least = reciprocals.low / camera.distance_unit;
  const double span = (double{reciprocals.high} - reciprocals.low) / camera.distance_unit;
  Extremes sharp = landmarks.sharp;
  if (finds_focus(settings)) {
    constexpr double next_to_none = 1e-9;
    camera.subject_distance =
        1 / std::max(least + span * (sharp.low + sharp.high) / 2, next_to_none);
  }
  const double distance = std::max(camera.subject_distance, camera.nearest_focus());
  if (!finds_focus(settings)) {
    const auto focus = static_cast<float>(std::min((1 / distance - least) / span, 1e9));
    sharp = {focus, focus};
  }
  Focusing focusing = widened(sharp, settings);
  focusing.scale =
      static_cast<float>(std::min(camera.radius_in(landmarks.picture) * distance * span, 1e9));
  return focusing;
}

}  // namespace

bool looks_at_map(const DepthSettings& settings) {
  return finds_focus(settings) || settings.scales_to_backdrop ||
         (settings.camera && settings.kind == DepthKind::distance);
}

Landmarks fixed_landmarks(Size picture, const DepthSettings& settings) {
  const auto focus = static_cast<float>(settings.focus);
  return {picture, {focus, focus}};
}

Extremes subject_at(const Plane& thumbnail, Place place) {
  return find_subject(thumbnail, sample_at(thumbnail.area(), place));
}

Landmarks find_landmarks(Rect frame, const ReadDepth& read, const Plane& thumbnail,
                         const DepthSettings& settings) {
  Landmarks found = fixed_landmarks({frame.width, frame.height}, settings);
  const Place place{settings.focus_x, settings.focus_y};
  if (settings.focus_on_subject) {
    found.sharp = settings.use_focus_point ? subject_at(thumbnail, place)
                                           : find_subject(thumbnail, std::nullopt);
  } else if (settings.use_focus_point) {
    const Rect point = sample_at(frame, place);
    const float depth = read(point).sample(point.x, point.y);
    found.sharp = {depth, depth};
  }
  if (settings.scales_to_backdrop) {
    found.backdrop = backdrop_of(thumbnail);
  }
  return found;
}

Landmarks find_landmarks(const Host& host, const Image& image, const DepthMap& map,
                         const DepthSettings& settings) {
  const ReadDepth read = [&, sharp = fixed_landmarks({}, settings).sharp](Rect area) {
    return read_depth(host, map, sharp, area);
  };
  const Plane thumbnail = settings.focus_on_subject || settings.scales_to_backdrop
                              ? make_thumbnail(host.workers, layer_of(image), read)
                              : Plane();
  // In an image without bounds, the focus point is a place in the map.
  Landmarks found =
      find_landmarks(layer_of(image.bounded ? image : map.image()), read, thumbnail, settings);
  found.picture = {layer_of(image).width, layer_of(image).height};
  found.reciprocals = map.reciprocals();
  return found;
}

Focusing focusing_on(const Landmarks& landmarks, double radius, const DepthSettings& settings) {
  if (settings.camera && landmarks.reciprocals) {
    return by_distances(landmarks, *landmarks.reciprocals, *settings.camera, settings);
  }
  Focusing focusing = widened(landmarks.sharp, settings);
  if (settings.camera) {
    const float least = settings.scales_to_backdrop ? least_depth_behind : farthest_camera_focus;
    focusing.scale = static_cast<float>(settings.camera->radius_in(landmarks.picture)) /
                     std::max(focusing.farthest_sharp, least);
    return focusing;
  }
  focusing.scale = static_cast<float>(std::min(radius, largest_radius));
  focusing.least = -focusing.scale;
  focusing.most = focusing.scale;
  // In a model's map the subject may lie anywhere, so the depth behind it gets the whole radius.
  if (settings.scales_to_backdrop) {
    focusing.most *= front_share;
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
