#include "core/depth/map/merge_matte.h"

#include <algorithm>
#include <cmath>

#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/plane/stretch.h"

namespace bokeh::depth {
namespace {

// A phone's depth is a mix of both sides up to this share of its longer side from an outline.
constexpr double doubted_share = 0.008;
constexpr int least_doubted = 3;
// A matte beyond these is all person, or all backdrop.
constexpr float surely_inside = 0.9F;
constexpr float surely_outside = 0.1F;

Plane stretched_to(const Plane& plane, Rect area) {
  return Stretch{plane.area(), area}.apply(plane, area);
}

Plane padded(const Plane& plane, int margin, float value) {
  Plane result = Plane::filled(grow(plane.area(), {margin, margin}), value);
  paste(plane, result);
  return result;
}

}  // namespace

Plane merge_mattes(const Plane& depth, std::span<const Plane> mattes) {
  if (mattes.empty()) {
    return depth;
  }
  const Rect fine =
      std::ranges::max(mattes, {}, [](const Plane& p) { return p.area().count(); }).area();
  Plane matte = Plane::uniform(fine, 0);
  for (const Plane& one : mattes) {
    matte = combine(matte, stretched_to(one, fine), fine,
                    [](float a, float b) { return std::max(a, b); });
  }
  const Rect coarse = depth.area();
  const int margin = std::max(
      least_doubted, static_cast<int>(doubted_share * std::max(coarse.width, coarse.height)));
  const Plane small = stretched_to(matte, coarse);
  const Plane inside = eroded(padded(small, margin, 1), margin, coarse);
  const Plane outside = dilated(padded(small, margin, 0), margin, coarse);
  if (extremes_of(inside).high < surely_inside || extremes_of(outside).low > surely_outside) {
    return depth;
  }
  const Plane person = with_holes_filled(combine(depth, inside, coarse, [](float own, float least) {
    return least >= surely_inside ? own : NAN;
  }));
  const Plane behind = with_holes_filled(combine(depth, outside, coarse, [](float own, float most) {
    return most <= surely_outside ? own : NAN;
  }));
  const Plane jump = stretched_to(combine(person, behind, coarse, std::minus<>()), fine);
  return combine(stretched_to(behind, fine), times(jump, matte, fine), fine, std::plus<>());
}

}  // namespace bokeh::depth
