#include "core/depth/render/hidden.h"

#include <algorithm>

#include "core/depth/scene/fill.h"
#include "core/lens/highlight.h"
#include "core/lens/weigh.h"
#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"

namespace bokeh::depth {

Hidden enlarge_fill(const Planes& fill, int level, int colours, const Highlights& highlights,
                    Rect area) {
  // All is enlarged times `known`, so that samples without a fill do not tint those beside them.
  const Rect samples = doubled_from(level, area);
  const Plane known = fill[known_fill].crop(samples);
  const auto times_known = [&](const Plane& factor, const Plane& plane) {
    const Plane change =
        combine(factor, known, samples, [](float own, float share) { return share > 0 ? own : 1; });
    return times(flattened(change), plane, samples);
  };
  const Plane opacity = times_known(fill[opacity_fill], known);
  const Plane weight = times_known(
      evaluated(
          samples,
          [&](float red, float green, float blue) {
            return static_cast<float>(highlight_weight(highlights, std::max({red, green, blue})));
          },
          fill[colour_fill], fill[colour_fill + 1], fill[colour_fill + 2]),
      opacity);
  Planes planes{known, opacity, weight};
  for (int c = 0; c < colours; ++c) {
    planes.push_back(times(fill[colour_fill + c], weight, samples));
  }
  planes.push_back(times(fill[disparity_fill], known, samples));
  planes = doubled(planes, level, area);

  const Plane enlarged = planes[cover_plane];
  const Plane scale =
      apply(enlarged, area, [](float share) { return 1 / std::max(share, 1e-12F); });
  planes = map_planes(planes, [&](const Plane& plane) {
    return plane.same_as(enlarged) ? Plane::uniform(area, 1) : times(plane, scale, area);
  });
  return {{planes.begin(), planes.end() - 1}, planes.back(), enlarged};
}

}  // namespace bokeh::depth
