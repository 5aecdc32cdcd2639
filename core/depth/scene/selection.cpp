#include "core/depth/scene/selection.h"

#include <algorithm>
#include <cmath>

#include "core/depth/scene/cut_out.h"
#include "core/plane/affine.h"
#include "core/plane/arithmetic.h"
#include "core/plane/smooth.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// The fit is found on the finest level whose shorter side has no more samples than this.
constexpr int most_samples = 1000;
// The outline is looked for this share of the shorter side to either side of the mask's.
constexpr double band_share = 0.012;
// The horizon lies at least this share of the height above the subject's foot.
constexpr double least_rise = 0.02;
// The floor before a subject gets no more than so many times its disparity.
constexpr double nearest_floor = 3;

// The mask is 0 or 1. A limb that is narrower than the band keeps its middle.
Plane known_from(const Plane& mask, int band) {
  const Rect area = mask.area();
  const int thin = (2 * band + 2) / 3;
  const Plane wide = extended(mask, grow(area, {3 * band, 3 * band}));
  const Plane body = eroded(wide, band, grow(area, {2 * band, 2 * band}));
  return evaluated(
      area,
      [](float deep, float near_deep, float limb, float near) {
        return deep > 0 || limb > near_deep ? on_the_thing : near > 0 ? undecided : off_the_thing;
      },
      body, dilated(body, 2 * band, area), eroded(wide, thin, area), dilated(wide, band, area));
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
  const int band = 1 + static_cast<int>(band_share * std::min(size.width, size.height));
  const Plane solid = apply(warped(mask, to_image, size), samples,
                            [](float own) { return own > 0.5F ? 1.F : 0.F; });
  const Plane known = extended(known_from(solid, band), grow(samples, {1, 1}));
  const Plane thing =
      cut_out(seen_colours(host.read, image, level, known.area()), known, {.sight = 2 * band + 2});
  if (largest_in(thing, samples) == 0) {
    return mask;
  }
  constexpr double antialiasing = 0.8;
  constexpr int margin = 8;
  const Plane soft =
      smoothed(extended(thing.crop(samples), grow(samples, {margin, margin})), antialiasing);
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
