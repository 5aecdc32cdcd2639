// A lens blur whose radius comes from a depth map, with nearer things hiding farther ones.
#pragma once

#include <memory>

#include "core/lens/settings.h"
#include "core/tiles/filter.h"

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
};

// `map` describes what Host::read_map reads, in the image's coordinates. It is not empty. The
// filter's render() throws depth::NotADepthMap if it is a colour picture.
std::unique_ptr<Filter> make_depth_of_field(const Image& image, const Image& map,
                                            const LensSettings& lens,
                                            const DepthSettings& settings);

}  // namespace bokeh
