#include "core/depth/scene/trimap.h"

#include <algorithm>
#include <cmath>

#include "core/plane/pull_push.h"
#include "core/plane/smooth.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// An outline's say over the samples around it fades within this share of the reach.
constexpr double deviation_per_reach = 0.3;
// A surface that is further than this share of the step from both sides is a third one.
constexpr float third_surface = 0.25F;

int samples_in(int pixels, int level) {
  return (pixels + (1 << level) - 1) >> level;
}

}  // namespace

Rect Trimap::samples_for(int level, int reach, Rect area) {
  const int margin = samples_in(reach, level);
  return grow(doubled_from(level, area), {margin, margin});
}

Trimap::Trimap(const Sides& sides, int level, int reach, Rect area)
    : level_(level),
      samples_(doubled_from(level, area)),
      width_(sides.width),
      places_(samples_.count(), Place::away) {
  const Rect all = sides.far.area();
  const Plane weight = evaluated(
      all,
      [](float far, float near) {
        return near - far > least_step ? (near - far) * (near - far) : 0;
      },
      sides.far, sides.near);
  nearest_ = dilated(
      combine(weight, sides.near, all, [](float own, float near) { return own > 0 ? near : 0; }),
      samples_in(reach, level), samples_);
  band_ = band_within(area);
  if (band_.empty()) {
    return;
  }

  // Where outlines meet, the colours can tell only of one. So each sample takes the sides of the
  // nearest and highest, and a lesser one beside that is left as a slope.
  const double deviation = std::max(1.0, std::ldexp(deviation_per_reach * reach, -level));
  const Plane weights = smoothed(weight, deviation);
  const auto main_side = [&](const Plane& side) {
    return combine(smoothed(times(side, weight, all), deviation), weights, samples_,
                   std::divides<>());
  };
  far_ = main_side(sides.far);
  near_ = main_side(sides.near);
  certainty_ = Plane::filled(samples_, 0);
  for (int j = samples_.y; j < samples_.bottom(); ++j) {
    for (int i = samples_.x; i < samples_.right(); ++i) {
      place(sides, i, j);
    }
  }
}

void Trimap::place(const Sides& sides, int i, int j) {
  float& far = *far_.at(i, j);
  float& near = *near_.at(i, j);
  const float own_far = *sides.far.at(i, j);
  const float own_near = *sides.near.at(i, j);
  const float middle = (far + near) / 2;
  const float slack = third_surface * (near - far);
  const bool is_on_step = own_far < middle && own_near > middle;
  if (*nearest_.at(i, j) > 0 && (is_on_step || own_near < far + slack || own_far > near - slack)) {
    places_[index(i, j)] = is_on_step ? Place::on_step : Place::beside;
  }
  if (*nearest_.at(i, j) > 0 && near > far) {
    const float stray = is_on_step ? 0 : std::min(own_near - far, near - own_far);
    *certainty_.at(i, j) = ramp(stray, 1.4F * slack, 0.6F * slack);
  }
  far = own_far < middle ? own_far : far;
  near = own_near > middle ? own_near : near;
}

Rect Trimap::band_within(Rect part) const {
  const Rect samples = intersect(at_level(part, level_), samples_);
  return intersect(from_level(lit_part(nearest_, samples), level_), part);
}

Planes Trimap::sides(Rect part) const {
  return doubled({far_, near_}, level_, part);
}

Plane Trimap::certainty(Rect part) const {
  return as_dense(doubled({certainty_}, level_, part)[0]);
}

Plane share_between(const Plane& disparity, const Planes& sides, Rect area) {
  return evaluated(
      area,
      [](float own, float far, float near) {
        return ramp(own, far, std::max(near, far + least_step));
      },
      disparity, sides[0], sides[1]);
}

}  // namespace bokeh::depth
