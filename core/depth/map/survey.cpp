#include "core/depth/map/survey.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace bokeh::depth {
namespace {

// Plateaus are looked for at this many points of each row. A number is one if it has this share of
// the points, which no step of an 8-bit slope has, or if the map has only a few numbers.
constexpr int points_per_row = 128;
constexpr double plateau_share = 0.025;
constexpr std::size_t most_plateaus = 12;

// An outline climbs this share of the map's range, by steps of at least this share of its steepest.
constexpr float least_jump = 0.1F;
constexpr float tail_share = 0.1F;
// Rows cross most outlines at a slant, which widens them. This share of the crossings do not much.
constexpr double square_on_share = 0.3;
// An antialiased outline's height over its steepest step.
constexpr double crisp_width = 1.3;

// A map is hard if this share of its crossings are one step.
constexpr double hard_share = 0.8;
constexpr float hard_width = 1.1F;
// A map is a matte if all but this share of its level places are at its least or greatest depth.
// A place is level if the depth differs by no more than this, between pixels this far apart.
constexpr double most_third_levels = 0.01;
constexpr float level_tolerance = 0.02F;
constexpr int level_length = 6;

// A map is noise if it has an outline at this share of its pixels. White noise has one at every
// second, and foliage at under a tenth. A row shorter than this is too little to tell.
constexpr double noise_share = 0.3;
constexpr int shortest_noise = 64;

// Adds the height over the steepest step of each outline in a row.
void add_widths(const Plane& row, std::vector<float>& widths) {
  const float* const values = row.row(row.area().y);
  const int steps = row.area().width - 1;
  const auto step = [&](int x) { return x < 0 || x >= steps ? 0 : values[x + 1] - values[x]; };
  for (int x = 0; x < steps; ++x) {
    const float steepest = step(x);
    if (!(std::abs(steepest) > std::abs(step(x - 1)) &&
          std::abs(steepest) >= std::abs(step(x + 1)))) {
      continue;
    }
    float width = 1;
    const int start = x;
    for (int left = start - 1; step(left) / steepest > tail_share && step(left) / steepest <= 1;
         --left) {
      width += step(left) / steepest;
    }
    for (; step(x + 1) / steepest > tail_share && step(x + 1) / steepest <= 1.1F; ++x) {
      width += step(x + 1) / steepest;
    }
    if (width * std::abs(steepest) >= least_jump) {
      widths.push_back(width);
    }
  }
}

std::optional<Extremes> find_matte(const Planes& rows) {
  std::vector<float> levels;
  for (const Plane& row : rows) {
    const std::span values(row.row(row.area().y), row.area().width);
    for (std::size_t x = 0; x + level_length < values.size(); x += level_length) {
      const auto part = values.subspan(x, level_length + 1);
      if (std::ranges::all_of(part, [&](float depth) {
            return std::abs(depth - part[0]) <= level_tolerance / 2;
          })) {
        levels.push_back(part[0]);
      }
    }
  }
  if (levels.empty()) {
    return {};
  }
  const Extremes sides{std::ranges::min(levels), std::ranges::max(levels)};
  const auto others = std::ranges::count_if(levels, [&](float depth) {
    return std::min(depth - sides.low, sides.high - depth) > 2 * level_tolerance;
  });
  // A thin thing before both has no level places, but is a third surface all the same.
  const bool has_more = std::ranges::any_of(rows, [&](const Plane& row) {
    return std::any_of(
        row.row(row.area().y), row.row(row.area().y) + row.area().width,
        [&](float depth) { return std::max(sides.low - depth, depth - sides.high) > least_jump; });
  });
  const auto at_each_side = std::ranges::count_if(
      levels, [&](float depth) { return depth > (sides.low + sides.high) / 2; });
  const auto fewer = std::min(at_each_side, std::ssize(levels) - at_each_side);
  const bool is_matte = !has_more && sides.high - sides.low >= 2 * least_jump &&
                        static_cast<double>(others) <=
                            std::min(most_third_levels * static_cast<double>(levels.size()),
                                     0.1 * static_cast<double>(fewer));
  return is_matte ? std::optional(sides) : std::nullopt;
}

}  // namespace

std::vector<float> find_plateaus(const Planes& rows) {
  std::map<float, int> counts;
  int points = 0;
  for (const Plane& row : rows) {
    const int width = row.area().width;
    const int count = std::min(width, points_per_row);
    for (int i = 0; i < count; ++i, ++points) {
      const float number = row.row(row.area().y)[static_cast<int>((i + 0.5) * width / count)];
      if (!std::isnan(number)) {
        ++counts[number];
      }
    }
  }
  std::vector<float> numbers;
  for (const auto& [number, count] : counts) {
    if (counts.size() <= most_plateaus || count >= plateau_share * points) {
      numbers.push_back(number);
    }
  }
  std::ranges::stable_sort(numbers, std::greater<>(), [&](float number) { return counts[number]; });
  numbers.resize(std::min(numbers.size(), most_plateaus));
  return numbers;
}

Character find_character(const Planes& rows) {
  std::vector<float> widths;
  for (const Plane& row : rows) {
    add_widths(row, widths);
  }
  if (widths.empty()) {
    return {};
  }
  std::ranges::sort(widths);
  const auto width_at = [&](double share) {
    return widths[static_cast<std::size_t>(share * static_cast<double>(widths.size()))];
  };
  const bool is_hard = width_at(hard_share) < hard_width;
  const int length = rows[0].area().width;
  const bool is_noise =
      length >= shortest_noise &&
      static_cast<double>(widths.size()) > noise_share * length * static_cast<double>(rows.size());
  return {std::max(1.0, width_at(square_on_share) / crisp_width), is_hard, !is_hard,
          find_matte(rows), is_noise};
}

}  // namespace bokeh::depth
