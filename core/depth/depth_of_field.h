// A lens blur whose radius comes from a depth map, with nearer things hiding farther ones.
#pragma once

#include <functional>
#include <memory>

#include "core/lens/settings.h"
#include "core/plane/plane.h"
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
  // Whether the radius is that of the far backdrop, and not that of the whole range of depths.
  bool scales_to_backdrop = false;
};

// `map` describes what Host::read_map reads, in the image's coordinates. It is not empty. The
// filter's render() throws depth::NotADepthMap if it is a colour picture.
std::unique_ptr<Filter> make_depth_of_field(const Image& image, const Image& map,
                                            const LensSettings& lens,
                                            const DepthSettings& settings);

// Gives a dense map of any size that starts at (0, 0), from 0 for far to 1 for near. It may read
// all of the image, and what it throws reaches the caller of render().
using FindDepth = std::function<Plane(const Host& host)>;

// Depth of field that finds its own map, and scales to the backdrop. The image is bounded.
std::unique_ptr<Filter> make_portrait(const Image& image, const LensSettings& lens,
                                      DepthSettings settings, const FindDepth& find_depth);

}  // namespace bokeh
