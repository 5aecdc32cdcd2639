#include "core/depth/scene/outlines.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bokeh::depth {
namespace {

// On the map's grid, a detail of the map spans at most this many samples.
constexpr double samples_per_detail = 1.5;
constexpr int coarsest_level = 5;
// An outline's sides lie within this many samples of it.
constexpr int reach = 4;
// Three samples of an even slope climb a quarter of what lies within that reach, and a half where
// the slope begins. Those in the middle of a step climb this share or more.
constexpr float step_share = 0.52F;
// A step ends where its slope has fallen to this share of its steepest, or to two 8-bit levels.
constexpr float tail_share = 0.03F;
constexpr float level_tolerance = 0.008F;
// Only a map with at least half the photo's size shows single hairs. They stand out from both their
// neighbours by this share of the step, and reach this many pixels from the head.
constexpr int coarsest_hair_level = 1;
constexpr float hair_share = 0.3F;
constexpr int longest_hair = 28;
// In a matte, a slope that takes more pixels than this from side to side is a gradient.
constexpr float widest_outline = 96;

Rect widened(Rect area, int margin) {
  return grow(area, {margin, margin});
}

Plane range_within(const Plane& disparity, int distance, Rect area) {
  return combine(dilated(disparity, distance, area), eroded(disparity, distance, area), area,
                 std::minus<>());
}

// 1 around samples that lie above both their neighbours along x or y, or below both, and else 0.
Plane find_hair(const Plane& disparity, Rect area) {
  const Rect around = widened(area, reach - 1);
  const auto moved = [&](int dx, int dy) { return disparity.moved(dx, dy); };
  const Plane ridges = evaluated(
      around,
      [](float own, float left, float right, float above, float below) {
        return std::max(std::max(own - std::max(left, right), std::min(left, right) - own),
                        std::max(own - std::max(above, below), std::min(above, below) - own));
      },
      disparity, moved(1, 0), moved(-1, 0), moved(0, 1), moved(0, -1));
  return evaluated(
      area,
      [](float ridge, float range) {
        return ridge > std::max(hair_share * range, least_step) ? 1.F : 0.F;
      },
      dilated(ridges, reach - 1, area), range_within(disparity, reach - 1, area));
}

// The disparity with another in its place wherever `chosen` is not 0.
Plane replaced(const Plane& disparity, const Plane& chosen, const Plane& other, Rect area) {
  return evaluated(
      area, [](float own, float is_chosen, float theirs) { return is_chosen > 0 ? theirs : own; },
      disparity, chosen, other);
}

// `steepest` is the largest range of three samples. They are two apart, so even a crisp step seems
// to be that wide, which is taken off.
Plane width_of(const Sides& sides, const Plane& steepest, Rect area) {
  return evaluated(
      area,
      [](float far, float near, float rise) {
        const float seeming = 2 * (near - far) / std::max(rise, level_tolerance);
        return std::sqrt(std::max(seeming * seeming - 3, 1.F));
      },
      sides.far, sides.near, steepest);
}

// A matte has the same two sides everywhere.
Sides of_matte(const Plane& disparity, Extremes levels, int level, Rect area) {
  const int window = std::max(reach, (longest_hair / 2) >> level);
  const Plane steepest = dilated(range_within(disparity, 1, widened(area, window)), window, area);
  const float least_rise = 2 * (levels.high - levels.low) * std::ldexp(1 / widest_outline, level);
  const Plane is_on_step = evaluated(
      area,
      [levels, least_rise](float low, float high, float rise) {
        const float inside = std::min(high - levels.low, levels.high - low);
        return std::min(inside - level_tolerance / 2, rise - least_rise);
      },
      eroded(disparity, 1, area), dilated(disparity, 1, area), steepest);
  Sides sides{replaced(disparity, is_on_step, Plane::filled(area, levels.low), area),
              replaced(disparity, is_on_step, Plane::filled(area, levels.high), area),
              {}};
  sides.width = width_of(sides, steepest, area);
  return sides;
}

// The sides are carried across the step from both its ends, so they never pass a third surface.
Sides of_steps(const Plane& disparity, Rect area) {
  const Rect around = widened(area, reach - 1);
  const Plane rise = range_within(disparity, 1, widened(around, reach));
  const Plane steepest = dilated(rise, reach, around);
  const Plane is_on_step = evaluated(
      around,
      [](float own, float most, float range) {
        return std::min(std::min(range - least_step, most - step_share * range),
                        own - std::max(tail_share * most, level_tolerance));
      },
      rise, steepest, range_within(disparity, reach, around));
  Sides sides{disparity, disparity, {}};
  for (int margin = reach - 1; margin >= 0; --margin) {
    const Rect part = widened(area, margin);
    sides.far = replaced(disparity, is_on_step, eroded(sides.far, 1, part), part);
    sides.near = replaced(disparity, is_on_step, dilated(sides.near, 1, part), part);
  }
  sides.width = width_of(sides, steepest, area);
  return sides;
}

}  // namespace

int map_level_for(const Character& character) {
  const double level = std::ceil(std::log2(character.coarseness / samples_per_detail));
  return static_cast<int>(std::clamp<double>(level, 0, coarsest_level));
}

int outline_margin(int level) {
  return std::max(2 * reach, level <= coarsest_hair_level ? longest_hair >> level : 0);
}

Sides find_outlines(const Plane& disparity, const Character& character, int level, Rect area) {
  Sides sides = character.matte ? of_matte(disparity, *character.matte, level, area)
                                : of_steps(disparity, area);
  if (!character.may_have_hair || level > coarsest_hair_level) {
    return sides;
  }
  const Plane hair = find_hair(disparity, area);
  if (!character.matte && extremes_of(hair).high > 0) {
    // A hair covers its pixels only in part, so its own disparity is that of the head nearby.
    sides.near = replaced(sides.near, hair, dilated(disparity, longest_hair >> level, area), area);
    sides.far = replaced(sides.far, hair, eroded(disparity, 2 * reach, area), area);
  }
  sides.width = replaced(sides.width, hair, hair, area);
  return sides;
}

}  // namespace bokeh::depth
