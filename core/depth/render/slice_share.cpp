#include "core/depth/render/slice_share.h"

#include <algorithm>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/render/slice_share.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/evaluate.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

constexpr float least_share = depth::least_slice_share;

struct Rise {
  float from;
  float slope;

  Rise(float from, float to)
      : from(from + least_share * (to - from)), slope(1 / ((1 - 2 * least_share) * (to - from))) {}

  HWY_INLINE Vec at(Vec radius) const {
    return within_unit(hn::Mul(hn::Sub(radius, hn::Set(floats, from)), hn::Set(floats, slope)));
  }
};

struct Share {
  Rise rise;
  Rise fall;

  explicit Share(const depth::Trapezoid& shape)
      : rise(shape.rise_from, shape.rise_to), fall(shape.fall_from, shape.fall_to) {}

  HWY_INLINE Vec at(Vec radius) const { return hn::Sub(rise.at(radius), fall.at(radius)); }
};

// Writes one row's shares, and gives the start and the end of the vectors that have any.
HWY_INLINE std::pair<int, int> find_shares(const Share& coarse, const Share& fine, const Row& radii,
                                           int width, float* shares) {
  int left = width;
  int right = 0;
  for (int x = 0; x < width; x += lanes) {
    const Vec values = hn::Mul(coarse.at(radii.at(x)), fine.at(radii.at(x)));
    hn::Store(values, floats, shares + x);
    const bool is_lit = !hn::AllTrue(floats, hn::Eq(values, hn::Zero(floats)));
    left = is_lit ? std::min(left, x) : left;
    right = is_lit ? x + lanes : right;
  }
  return {left, right};
}

}  // namespace

// Each row's shares are found once, and stay in the first-level cache for all the planes. Those
// are read only from the first sample that has a share to the last.
void cut_rows(std::span<const Plane> planes, const Plane& radius, const depth::SliceShare& share,
              std::optional<depth::RadiusRange> kept_radii, const Planes& results) {
  const Rect area = results[0].area();
  const Share coarse(share.coarse);
  const Share fine(share.fine);
  const Plane shares = Plane::dense({area.x, 0, area.width, 1});
  float* const HWY_RESTRICT own = shares.row(0);
  std::vector<std::size_t> distinct;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    if (first_alike(planes, i) == i) {
      distinct.push_back(i);
    }
  }
  for (int y = area.y; y < area.bottom(); ++y) {
    const Row radii(radius, area, y);
    const auto [left, right] = find_shares(coarse, fine, radii, area.width, own);
    for (const std::size_t i : distinct) {
      const Row samples(planes[i], area, y);
      float* const HWY_RESTRICT out = results[i].row(y);
      for (int x = 0; x < area.width; x += lanes) {
        hn::Store(x < left || x >= right ? hn::Zero(floats)
                                         : hn::Mul(samples.at(x), hn::Load(floats, own + x)),
                  floats, out + x);
      }
    }
    if (kept_radii) {
      const Vec least = hn::Set(floats, kept_radii->farthest);
      const Vec most = hn::Set(floats, kept_radii->nearest);
      const float* const cover = results[0].row(y);
      float* const HWY_RESTRICT out = results.back().row(y);
      for (int x = 0; x < area.width; x += lanes) {
        hn::Store(hn::Mul(hn::Load(floats, cover + x), hn::Clamp(radii.at(x), least, most)), floats,
                  out + x);
      }
    }
  }
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(cut_rows);

namespace depth {

Trapezoid Trapezoid::of(std::span<const float> radii, int first, int last) {
  Trapezoid shape;
  if (first > 0) {
    shape.rise_from = radii[first - 1];
    shape.rise_to = radii[first];
  }
  if (last + 1 < std::ssize(radii)) {
    shape.fall_from = radii[last];
    shape.fall_to = radii[last + 1];
  }
  return shape;
}

Planes cut_planes(std::span<const Plane> planes, const Plane& radius, const SliceShare& share,
                  std::optional<RadiusRange> kept_radii, Rect area) {
  if (radius.is_uniform()) {
    Planes results = times(planes, Plane::uniform(area, share.at(radius.value())), area);
    if (kept_radii) {
      const float kept = std::clamp(radius.value(), kept_radii->farthest, kept_radii->nearest);
      results.push_back(times(results[0], Plane::uniform(area, kept), area));
    }
    return results;
  }
  Planes results = map_planes(planes, [area](const Plane&) { return Plane::dense(area); });
  if (kept_radii) {
    results.push_back(Plane::dense(area));
  }
  HWY_DYNAMIC_DISPATCH(cut_rows)(planes, radius, share, kept_radii, results);
  return results;
}

}  // namespace depth
}  // namespace bokeh
#endif
