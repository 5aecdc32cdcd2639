// tools/matte/network.py makes the same features for training. The figures here belong to the
// weights, and change only with them.
#include "core/depth/scene/refine.h"

#include <algorithm>

#include "core/depth/scene/matte_network.h"
#include "core/plane/arithmetic.h"
#include "core/plane/pull_push.h"
#include "core/plane/smooth.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/scene/refine.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include <hwy/contrib/math/math-inl.h>

#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/evaluate.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// The sides' colours are averaged in cells of this level, over this deviation in cells.
constexpr int cell_level = 2;
constexpr double side_deviation = 1.5;
// A cell at the rim of its side counts this much, and one inside it 1 more.
constexpr float rim_weight = 0.02F;
// Sides with a smaller squared distance than this have no line between them.
constexpr float least_contrast = 0.003F;
// Mattes are squeezed by this much at both ends, so that their odds are finite.
constexpr float squeeze = 0.02F;

// A root magnifies the round-off around black, so all below four 8-bit levels counts as the same.
struct Encoded {
  Vec operator()(Vec linear) const {
    return hn::Sqrt(hn::Max(within_unit(linear), hn::Set(floats, 1.2e-3F)));
  }
};

// The mean colour of one side around each sample.
Planes side_colour(const Planes& colours, const Plane& weight) {
  const Rect area = weight.area();
  const Rect cells = at_level(area, cell_level);
  Planes sums = times(colours, weight, area);
  sums.push_back(weight);
  sums = halved(sums, cell_level);
  const Plane inside = apply(eroded(extended(sums.back(), grow(cells, {1, 1})), 1, cells), cells,
                             [](float least) { return rim_weight + least * least; });
  sums = map_planes(times(sums, inside, cells),
                    [](const Plane& sum) { return smoothed(sum, side_deviation); });
  const Plane scale = apply(sums.back(), cells, [](float sum) { return 1 / (sum + 1e-9F); });
  return doubled_within(times(std::span(sums).first(3), scale, cells), cell_level);
}

// The encoded colour, the map's share, the colour's place on the line from the far side's to the
// near side's, its distance from each of those, and their distance from each other.
Planes features_of(const Planes& linear, const Plane& share) {
  const Rect area = share.area();
  Planes colours;
  for (const Plane& plane : linear) {
    colours.push_back(evaluate(Encoded{}, area, plane));
  }
  const Planes near = side_colour(colours, times(share, share, area));
  const Planes far =
      side_colour(colours, apply(share, area, [](float own) { return (1 - own) * (1 - own); }));
  Planes features;
  while (features.size() < depth::network_inputs) {
    features.push_back(Plane::dense(area));
  }
  const Vec one = hn::Set(floats, 1);
  const Vec two = hn::Set(floats, 2);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); x += lanes) {
      Vec along = hn::Zero(floats);
      Vec squares[3] = {along, along, along};
      for (int c = 0; c < 3; ++c) {
        const Vec colour = hn::LoadU(floats, colours[c].at(x, y));
        const Vec from_near = hn::Sub(colour, hn::LoadU(floats, near[c].at(x, y)));
        const Vec from_far = hn::Sub(colour, hn::LoadU(floats, far[c].at(x, y)));
        const Vec step = hn::Sub(from_far, from_near);
        along = hn::MulAdd(from_far, step, along);
        squares[0] = hn::MulAdd(from_near, from_near, squares[0]);
        squares[1] = hn::MulAdd(from_far, from_far, squares[1]);
        squares[2] = hn::MulAdd(step, step, squares[2]);
        hn::Store(hn::MulSub(colour, hn::Set(floats, 4), two), floats, features[c].at(x, y));
      }
      along = hn::Div(along, hn::Add(squares[2], hn::Set(floats, least_contrast)));
      hn::Store(hn::MulSub(hn::LoadU(floats, share.at(x, y)), two, one), floats,
                features[3].at(x, y));
      hn::Store(hn::Sub(hn::Clamp(along, hn::Neg(one), two), hn::Set(floats, 0.5F)), floats,
                features[4].at(x, y));
      for (int i = 0; i < 3; ++i) {
        hn::Store(hn::Mul(two, hn::Sqrt(squares[i])), floats, features[5 + i].at(x, y));
      }
    }
  }
  return features;
}

// The network's answer is the logarithm of what the map's odds are to be multiplied by.
struct Answered {
  Vec operator()(Vec share, Vec answer) const {
    const Vec least = hn::Set(floats, squeeze);
    const Vec span = hn::Set(floats, 1 - 2 * squeeze);
    const Vec limit = hn::Set(floats, 20);
    const Vec before = hn::MulAdd(share, span, least);
    const Vec odds = hn::Mul(before, hn::Exp(floats, hn::Clamp(answer, hn::Neg(limit), limit)));
    const Vec after = hn::Div(odds, hn::Add(odds, hn::Sub(hn::Set(floats, 1), before)));
    return within_unit(hn::Div(hn::Sub(after, least), span));
  }
};

}  // namespace

// The answer is enlarged before the sigmoid, so outlines stay crisp and a fine map keeps its
// detail.
Plane matte_by_network(const depth::Photo& photo, const Plane& share, int level) {
  const Rect area = share.area();
  const Plane answer =
      depth::run_network(features_of(photo.planes(area, level), halved({share}, level)[0]));
  return evaluate(Answered{}, area, share, doubled_within({answer}, level)[0]);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(matte_by_network);

// The network has learnt from maps whose details span up to 7 samples. The limit on the samples
// bounds its time: photos of 12 and 24 MP are halved.
int depth::matte_level_for(const Image& image, double coarseness) {
  constexpr double widest_detail = 7;
  constexpr std::size_t most_samples = 6'500'000;
  int level = 0;
  while (level < coarsest_matte_level && (coarseness > widest_detail * (1 << level) ||
                                          layer_of(image).count() >> 2 * level > most_samples)) {
    ++level;
  }
  return level;
}

Plane depth::refine_matte(const Photo& photo, const Plane& share, int level) {
  return HWY_DYNAMIC_DISPATCH(matte_by_network)(photo, share, level);
}

}  // namespace bokeh
#endif
