#include "core/depth/scene/selection.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/depth/scene/cut_out.h"
#include "core/plane/affine.h"
#include "core/plane/arithmetic.h"
#include "core/plane/smooth.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// The fit is found on the finest level whose shorter side has no more samples than this.
constexpr int most_samples = 1000;
// A mask may be off by this share of the shorter side, which is called its slack.
constexpr float slack_share = 0.01F;

// One search for the outline around where it is expected. Lengths are in slacks. The figures were
// tuned on lassos around people who were set before photos.
struct Search {
  float inwards;
  float outwards;
  // The logarithm of the odds for the subject rises by the first with each slack inwards, and is
  // the second on the expected outline. A lasso is more often too wide than too narrow.
  float odds_slope;
  float odds;
};
// A hand strays slowly. So the later searches expect the outline as far from the mask's as the last
// one found it nearby, which carries it across places where the colours are alike.
constexpr std::array<Search, 3> searches{
    {{1.25F, 1.2F, 1, -0.3F}, {0.8F, 0.8F, 3, -0.6F}, {0.8F, 0.8F, 3, -0.6F}}};
constexpr float nearby = 4;
constexpr float colour_sight = 3.5F;
constexpr float thinnest_limb = 0.35F;
// The horizon lies at least this share of the height above the subject's foot.
constexpr double least_rise = 0.02;
// The floor before a subject gets no more than so many times its disparity.
constexpr double nearest_floor = 3;

// From each sample to the nearest one that is on a side of the mask's outline, by a chamfer of the
// eight neighbours. It errs by up to 8 %.
Plane distances_to(const Plane& mask, bool inside) {
  constexpr float far_off = 1e6F;
  constexpr float diagonal = std::numbers::sqrt2_v<float>;
  const Rect area = mask.area();
  const Plane distances = Plane::filled(grow(area, {1, 1}), far_off);
  paste(apply(mask, area, [inside](float own) { return (own > 0.5F) == inside ? 0 : far_off; }),
        distances);
  for (const int step : {1, -1}) {
    for (int j = 0; j < area.height; ++j) {
      const int y = step > 0 ? area.y + j : area.bottom() - 1 - j;
      float* const row = distances.at(area.x, y);
      const float* const last = distances.at(area.x, y - step);
      for (int i = 0; i < area.width; ++i) {
        const int x = step > 0 ? i : area.width - 1 - i;
        row[x] = std::min({row[x], std::min(row[x - step], last[x]) + 1,
                           std::min(last[x - 1], last[x + 1]) + diagonal});
      }
    }
  }
  return distances.crop(area);
}

// How far each sample lies inside the mask's outline. It is negative outside.
Plane depths_in(const Plane& mask) {
  return combine(distances_to(mask, false), distances_to(mask, true), mask.area(),
                 [](float in, float out) { return in > 0 ? in - 0.5F : 0.5F - out; });
}

// A limb that is too narrow to have a known inside keeps its spine.
Plane known_from(const Plane& depths, const Search& search, float slack) {
  const Rect area = depths.area();
  const float inwards = search.inwards * slack;
  const Plane from_body = distances_to(
      apply(depths, area, [inwards](float own) { return own > inwards ? 1.F : 0.F; }), true);
  const Plane deepest = dilated(extended(depths, grow(area, {2, 2})), 2, area);
  return evaluated(
      area,
      [=](float own, float off_body, float most) {
        const bool is_spine =
            off_body > 1.5F * inwards && own > thinnest_limb * slack && own > most - 1;
        return own > inwards || is_spine        ? on_the_thing
               : own > -search.outwards * slack ? undecided
                                                : off_the_thing;
      },
      depths, from_body, deepest);
}

// The mean distance from the mask's outline in to the thing's, around each sample: the area between
// the two, over the outline's length.
Plane looseness_of(const Plane& depths, const Plane& thing, float slack) {
  const Rect area = depths.area();
  const Plane between = combine(depths, thing, area, [](float depth, float share) {
    return (depth > 0 ? 1.F : 0.F) - share;
  });
  const Plane outline = apply(depths, area, [](float own) { return std::abs(own) < 1 ? 0.5F : 0; });
  return combine(smoothed(between, nearby * slack), smoothed(outline, nearby * slack), area,
                 [slack](float sum, float length) {
                   return std::clamp(sum / (length + 1e-9F), -slack, slack);
                 });
}

// The colours hold a sample more than the mask on each side.
Plane subject_in(const Planes& colours, const Plane& mask) {
  const Rect area = mask.area();
  const Rect wide = colours[0].area();
  const float slack =
      std::max(2.F, slack_share * static_cast<float>(std::min(area.width, area.height)));
  const Plane depths = depths_in(mask);
  Plane thing;
  for (const Search& search : searches) {
    const Plane expected =
        thing.area().empty()
            ? depths
            : combine(depths, looseness_of(depths, thing, slack), area, std::minus<>());
    const Plane odds = apply(expected, area, [&](float depth) {
      return search.odds + search.odds_slope * std::clamp(depth / slack, -1.5F, 1.5F);
    });
    thing = cut_out(colours, extended(known_from(expected, search, slack), wide),
                    extended(odds, wide), {.sight = static_cast<int>(colour_sight * slack) + 2});
  }
  return thing.crop(area);
}

}  // namespace

Plane fitted_to_photo(const Host& host, const Image& image, const Plane& mask) {
  const Rect pixels = image.bounds;
  int level = 0;
  while (std::min(pixels.width, pixels.height) >> level > most_samples) {
    ++level;
  }
  // The last samples may reach beyond the image.
  const Rect samples = at_level(pixels, level);
  const Size size{samples.width, samples.height};
  const Affine to_image{1.0 * (size.width << level) / pixels.width,   0, 0, 0,
                        1.0 * (size.height << level) / pixels.height, 0};
  const Plane thing = subject_in(seen_colours(host.read, image, level, grow(samples, {1, 1})),
                                 warped(mask, to_image, size));
  if (largest_in(thing, samples) == 0) {
    return mask;
  }
  // The matte's network has learnt from outlines that are about this soft, in samples.
  constexpr double softness = 1.8;
  constexpr int margin = 12;
  const Plane soft = smoothed(extended(thing, grow(samples, {margin, margin})), softness);
  return apply(warped(soft.crop(samples), to_image.inverse(), size), samples,
               [](float own) { return std::round(255 * ramp(own, 0.05F, 0.95F)) / 255; });
}

Stand stand_of(const Plane& mask) {
  const Rect area = mask.area();
  const auto has_subject = [&](int y) { return largest_in(mask, {0, y, area.width, 1}) > 0.5F; };
  int top = 0;
  int foot = area.height;
  while (top + 1 < foot && !has_subject(top)) {
    ++top;
  }
  while (foot - 1 > top && !has_subject(foot - 1)) {
    --foot;
  }
  return {1.0 * top / area.height, 1.0 * foot / area.height};
}

Grounded with_ground(const Plane& mask, double horizon) {
  const Rect area = mask.area();
  const double foot = stand_of(mask).foot;
  horizon = std::min(horizon, foot - least_rise);
  const double subject =
      std::round(255 * std::max((foot - horizon) / (1 - horizon), 1 / nearest_floor));
  Grounded grounded{Plane::dense(area), static_cast<float>(subject / 255)};
  for (int y = 0; y < area.height; ++y) {
    const double share = ((y + 0.5) / area.height - horizon) / (foot - horizon);
    const auto floor = static_cast<float>(std::clamp(share * subject, 0.0, 255.0));
    std::transform(mask.row(y), mask.row(y) + area.width, grounded.map.row(y), [=](float own) {
      return std::floor(floor + own * (static_cast<float>(subject) - floor) + 0.5F) / 255;
    });
  }
  return grounded;
}

}  // namespace bokeh::depth
