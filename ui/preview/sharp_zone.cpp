#include "ui/preview/sharp_zone.h"

#include <algorithm>
#include <cmath>

#include "core/depth/focus/autofocus.h"

namespace bokeh {

DepthSettings depth_settings(const Settings& settings) {
  DepthSettings depth{.focus = settings.number("focus"),
                      .focus_range = settings.number("focus-range"),
                      .use_focus_point = settings.toggle("use-focus-point"),
                      .focus_x = settings.number("focus-x"),
                      .focus_y = settings.number("focus-y"),
                      .focus_on_subject = settings.toggle("focus-on-subject"),
                      .scales_to_backdrop = stores_map(settings)};
  depth.foreground = settings.number("foreground");
  depth.camera = camera_of(settings);
  if (!stores_map(settings)) {
    depth.invert = settings.toggle("invert-depth");
    depth.normalize = settings.toggle("normalize-depth");
    depth.fit = static_cast<DepthFit>(std::get<int>(settings.value("depth-fit")));
    depth.kind = static_cast<DepthKind>(std::get<int>(settings.value("depth-kind")));
  }
  return depth;
}

std::vector<float> histogram_of(const Plane& thumbnail, int bars) {
  std::vector<float> heights(bars);
  const Rect area = thumbnail.area();
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const float bar = thumbnail.sample(x, y) * static_cast<float>(bars);
      ++heights[std::clamp(static_cast<int>(bar), 0, bars - 1)];
    }
  }
  const float highest = std::max(*std::ranges::max_element(heights), 1.F);
  for (float& height : heights) {
    height = std::sqrt(height / highest);
  }
  return heights;
}

bool has_manual_zone(const Settings& settings) {
  return !settings.toggle("use-focus-point") && !settings.toggle("focus-on-subject");
}

void focus_on_subject(Settings& settings) {
  if (has_manual_zone(settings)) {
    settings.set("focus-range", 0.0);
  }
  settings.set("focus-on-subject", true);
  settings.set("use-focus-point", false);
}

// The portrait keeps all of the thing under the point sharp, and depth of field only its depth.
void focus_on_point(Settings& settings) {
  if (stores_map(settings) && has_manual_zone(settings)) {
    focus_on_subject(settings);
  }
  settings.set("use-focus-point", true);
}

void set_zone(Extremes zone, const DepthChart& chart, Settings& settings) {
  const double far = std::clamp(zone.low, 0.F, 1.F);
  const double near = std::clamp<double>(zone.high, far, 1);
  const double middle = (far + near) / 2;
  settings.set("focus-on-subject", false);
  settings.set("use-focus-point", false);
  settings.set("focus", middle);
  settings.set("focus-range", near - far);
  // In a map of distances, a camera focuses by metres.
  if (const std::optional<Camera> camera = camera_of(settings); camera && chart.reciprocals) {
    const double reciprocal =
        std::lerp(double{chart.reciprocals->low}, double{chart.reciprocals->high}, middle);
    set_within_range("subject-distance", camera->distance_unit / std::max(reciprocal, 1e-12),
                     settings);
  }
}

void take_in(Place place, const DepthChart& chart, Settings& settings) {
  const Extremes thing = depth::subject_at(chart.thumbnail, place);
  set_zone({std::min(thing.low, chart.zone.low), std::max(thing.high, chart.zone.high)}, chart,
           settings);
}

}  // namespace bokeh
