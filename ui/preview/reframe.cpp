#include "ui/preview/reframe.h"

#include <algorithm>
#include <cmath>

#include "core/depth/focus/autofocus.h"
#include "core/plane/stretch.h"
#include "glue/workers.h"
#include "ui/preview/sharp_zone.h"

namespace bokeh {
namespace {

// Two zones whose ends lie this near together look the same.
constexpr float same_zone = 0.01F;
// A blur that has changed by less than this share keeps its number.
constexpr double same_blur = 0.02;

depth::Focusing focusing_in(const Plane& map, Size picture, const Settings& settings) {
  const Rect frame{0, 0, picture.width, picture.height};
  const depth::ReadDepth read = [&](Rect area) {
    return Stretch{map.area(), frame}.apply(map, area);
  };
  const DepthSettings depth = depth_settings(settings);
  const Plane thumbnail = depth::make_thumbnail(run_on_gegl_threads, frame, read);
  return depth::focusing_on(depth::find_landmarks(frame, read, thumbnail, depth),
                            radius_in_pixels(settings, picture), depth);
}

}  // namespace

Settings reframed(Settings settings, const depth::PlacedMap& map, Size layer) {
  const depth::PlacedMap laid = map.over_layer(layer);
  if (!laid.strokes.empty()) {
    settings.set("strokes", depth::write_strokes(laid.strokes));
  }
  const auto move_point = [&settings](const Affine& to_frame) {
    const Place point = to_frame({settings.number("focus-x"), settings.number("focus-y")});
    set_within_range("focus-x", point.x, settings);
    set_within_range("focus-y", point.y, settings);
  };
  move_point(map.from_focus_point);
  const depth::Focusing before = focusing_in(map.disparity, map.picture_in(layer), settings);
  move_point(map.from_layer.inverse());

  // The subject or the point may have been cut away.
  depth::Focusing now = focusing_in(laid.disparity, layer, settings);
  if (std::max(std::abs(now.farthest_sharp - before.farthest_sharp),
               std::abs(now.nearest_sharp - before.nearest_sharp)) > same_zone) {
    set_zone({before.farthest_sharp, before.nearest_sharp}, {}, settings);
    now = focusing_in(laid.disparity, layer, settings);
  }
  // So may the farthest backdrop, and a smaller picture has a smaller radius.
  if (now.scale > 0 && std::abs(before.scale / now.scale - 1) > same_blur) {
    const bool by_camera = camera_of(settings).has_value();
    const char* const amount = by_camera ? "f-number" : "radius";
    const double ratio = by_camera ? now.scale / before.scale : before.scale / now.scale;
    set_within_range(amount, std::round(10 * ratio * settings.number(amount)) / 10, settings);
  }
  return settings;
}

}  // namespace bokeh
