#include "core/depth/ladder.h"

#include <algorithm>
#include <cmath>

namespace bokeh::depth {
namespace {

// Slices are this many pixels of radius apart near the focus, and this share of the radius further
// out: little more than the default kernel's edge, so that a blend of two discs shows one edge.
constexpr double finest_step = 0.6;
constexpr double growth = 0.14;
constexpr double knee = finest_step / growth;
// A disc of this radius stays inside its pixel. A slice there keeps smaller ones from spreading.
constexpr float widest_sharp = 0.4F;
// A plateau closer than this, in steps, to a radius that is taken gets no slice of its own.
constexpr double least_gap = 0.05;
// A smaller share of a pixel than this goes to its other slice, so round-off wakes no slice.
constexpr float least_share = 0.002F;

// How many steps lie between the focus and a radius.
double steps_to(double radius) {
  const double size = std::abs(radius);
  return std::copysign(size < knee ? size / finest_step : (1 + std::log(size / knee)) / growth,
                       radius);
}

double radius_at(double steps) {
  const double count = std::abs(steps);
  return std::copysign(
      count * growth < 1 ? count * finest_step : knee * std::exp(count * growth - 1), steps);
}

std::vector<float> fixed_rungs(RadiusRange span, std::span<const float> plateaus) {
  std::vector<float> rungs{0};
  std::vector<float> wanted(plateaus.begin(), plateaus.end());
  wanted.push_back(std::max(-widest_sharp, span.farthest));
  wanted.push_back(std::min(widest_sharp, span.nearest));
  for (const float plateau : wanted) {
    const auto crowds = [&](float rung) {
      return std::abs(steps_to(rung) - steps_to(plateau)) < least_gap;
    };
    if (std::ranges::none_of(rungs, crowds)) {
      rungs.push_back(plateau);
    }
  }
  std::ranges::sort(rungs);
  if (span.farthest < rungs.front()) {
    rungs.insert(rungs.begin(), span.farthest);
  }
  if (span.nearest > rungs.back()) {
    rungs.push_back(span.nearest);
  }
  return rungs;
}

// `below` is the slice to start looking from, and is left at the one at or below the radius.
float place_on(std::span<const float> ladder, float radius, std::size_t& below) {
  while (below > 0 && radius < ladder[below]) {
    --below;
  }
  while (below + 2 < ladder.size() && radius >= ladder[below + 1]) {
    ++below;
  }
  const float share = (radius - ladder[below]) / (ladder[below + 1] - ladder[below]);
  const float kept = share > 1 - least_share ? 1 : share;
  return static_cast<float>(below) + (share < least_share ? 0 : kept);
}

}  // namespace

std::vector<float> make_ladder(RadiusRange span, std::span<const float> plateaus) {
  const std::vector<float> rungs = fixed_rungs(span, plateaus);
  std::vector<float> ladder{rungs.front()};
  for (std::size_t i = 1; i < rungs.size(); ++i) {
    const double from = steps_to(rungs[i - 1]);
    const double length = steps_to(rungs[i]) - from;
    const int count = static_cast<int>(std::ceil(length));
    for (int step = 1; step < count; ++step) {
      ladder.push_back(static_cast<float>(radius_at(from + length * step / count)));
    }
    ladder.push_back(rungs[i]);
  }
  return ladder;
}

Plane places_on(std::span<const float> ladder, const Plane& radius) {
  const Rect area = radius.area();
  std::size_t below = 0;
  if (ladder.size() == 1) {
    return Plane::uniform(area, 0);
  }
  if (radius.is_uniform()) {
    return Plane::uniform(area, place_on(ladder, radius.value(), below));
  }
  Plane places = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* in = radius.row(y);
    float* out = places.row(y);
    for (int x = 0; x < area.width; ++x) {
      out[x] = place_on(ladder, in[x], below);
    }
  }
  return places;
}

}  // namespace bokeh::depth
