#include "core/depth/render/slice_radii.h"

#include <algorithm>
#include <cmath>

#include "core/lens/sharp.h"

namespace bokeh::depth {
namespace {

// Slices are this many pixels of radius apart near the focus, and this share of the radius further
// out: little more than the default kernel's edge, so that a blend of two discs shows one edge.
constexpr double finest_step = 0.8;
constexpr double growth = 0.135;
const double knee = finest_step / growth;
// A plateau closer than this, in steps, to a radius that is taken gets no slice of its own.
constexpr double least_gap = 0.05;
// A slab spans no more than the larger of these: pixels of radius, and a share of its least radius.
constexpr double thinnest_slab = 1.7;
constexpr double slab_growth = 0.35;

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

std::vector<float> fixed_radii(RadiusRange span, std::span<const float> plateaus) {
  std::vector<float> radii{0};
  std::vector<float> wanted(plateaus.begin(), plateaus.end());
  // A slice at the end of what is sharp keeps smaller discs from spreading.
  wanted.push_back(std::max(-sharp_radius, span.farthest));
  wanted.push_back(std::min(sharp_radius, span.nearest));
  for (const float plateau : wanted) {
    const auto crowds = [&](float radius) {
      return std::abs(steps_to(radius) - steps_to(plateau)) < least_gap;
    };
    if (std::ranges::none_of(radii, crowds)) {
      radii.push_back(plateau);
    }
  }
  std::ranges::sort(radii);
  if (span.farthest < radii.front()) {
    radii.insert(radii.begin(), span.farthest);
  }
  if (span.nearest > radii.back()) {
    radii.push_back(span.nearest);
  }
  return radii;
}

}  // namespace

std::vector<float> make_slice_radii(RadiusRange span, std::span<const float> plateaus) {
  const std::vector<float> fixed = fixed_radii(span, plateaus);
  std::vector<float> radii{fixed.front()};
  for (std::size_t i = 1; i < fixed.size(); ++i) {
    const double from = steps_to(fixed[i - 1]);
    const double length = steps_to(fixed[i]) - from;
    const int count = static_cast<int>(std::ceil(length));
    for (int step = 1; step < count; ++step) {
      radii.push_back(static_cast<float>(radius_at(from + length * step / count)));
    }
    radii.push_back(fixed[i]);
  }
  return radii;
}

std::vector<Slab> make_slabs(std::span<const float> radii, std::span<const float> plateaus) {
  std::vector<Slab> slabs;
  const auto is_sharp = [&](int slice) { return std::abs(radii[slice]) <= sharp_radius; };
  for (int i = 0; i < std::ssize(radii); ++i) {
    const bool is_plateau =
        radii[i] != 0 && std::ranges::find(plateaus, radii[i]) != plateaus.end();
    const auto joins = [&](const Slab& slab) {
      const double least = std::min(std::abs(radii[slab.first]), std::abs(radii[i]));
      return !is_plateau && !slab.is_plateau && is_sharp(i) == is_sharp(slab.first) &&
             radii[i] - radii[slab.first] <= std::max(thinnest_slab, slab_growth * least);
    };
    if (!slabs.empty() && joins(slabs.back())) {
      slabs.back().last = i;
    } else {
      slabs.push_back({i, i, is_plateau, is_plateau || slabs.empty() ? i : slabs.back().first});
    }
    slabs.back().is_in_focus = slabs.back().is_in_focus || radii[i] == 0;
  }
  return slabs;
}

std::vector<float> subdivided(std::span<const float> radii, double share) {
  std::vector<float> finer{radii.front()};
  for (const float radius : radii.subspan(1)) {
    const float before = finer.back();
    const double step = std::max(finest_step, share * std::max(std::abs(before), std::abs(radius)));
    // A tenth over is near enough, and saves a third of the slices of the default kernel.
    const int count = static_cast<int>(std::ceil((radius - before) / step / 1.1));
    for (int i = 1; i < count; ++i) {
      finer.push_back(std::lerp(before, radius, static_cast<float>(i) / static_cast<float>(count)));
    }
    finer.push_back(radius);
  }
  return finer;
}

}  // namespace bokeh::depth
