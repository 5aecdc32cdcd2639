// How a depth map is read, and what is focused on in it.
#pragma once

#include <optional>

#include "core/depth/map/camera.h"

namespace bokeh {

enum class DepthFit { stretch, align };
enum class DepthKind { nearness, distance };

// docs/properties.md defines each field.
struct DepthSettings {
  double focus = 1;
  double focus_range = 0;
  bool invert = false;
  bool normalize = false;
  bool use_focus_point = false;
  double focus_x = 0.5;
  double focus_y = 0.5;
  DepthFit fit = DepthFit::stretch;
  DepthKind kind = DepthKind::nearness;
  bool refine_edges = false;
  bool focus_on_subject = false;
  // Whether the radius is that of the far backdrop, and not that of the whole range of depths.
  bool scales_to_backdrop = false;
  // Whether the radius was measured on the layer, and so has shrunk if that was cropped.
  bool radius_is_relative = false;
  double foreground = 1;
  std::optional<Camera> camera = {};  // It stands in for the radius.
};

}  // namespace bokeh
