#include "core/depth/scene/outlines.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bokeh::depth {
namespace {

// On the map's grid, a detail of the map spans at most this many samples. A model draws some
// steps several times as wide as its crispest, and those have to fit within the reach too.
constexpr double samples_per_detail = 1.1;
constexpr int coarsest_level = 5;
// An outline's sides lie within this many samples of it.
constexpr int reach = 4;
// Three samples of an even slope climb a quarter of what lies within that reach, and a half where
// the slope begins. Those in the middle of a step climb this share or more.
constexpr float step_share = 0.52F;
// A step ends where its slope has fallen to this share of its steepest, or to two 8-bit levels.
constexpr float tail_share = 0.03F;
constexpr float level_tolerance = 0.008F;
// A move up a step rises by at least this share of the range of the samples around.
constexpr float climb_share = 0.06F;
// Only a map with at least half the photo's size shows single hairs. They stand out from both their
// neighbours by this share of the step, and reach this many pixels from the head.
constexpr double coarsest_hair = 2.3;
constexpr double coarsest_gaps = 1.25;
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

// 1 around samples that lie above both their neighbours along x or y, and else 0. Those below both
// count only in a crisp map, since in a model's they are the sky between twigs.
Plane find_hair(const Plane& disparity, bool with_gaps, Rect area) {
  const Rect around = widened(area, reach - 1);
  const auto moved = [&](int dx, int dy) { return disparity.moved(dx, dy); };
  const Plane ridges = evaluated(
      around,
      [gaps = with_gaps ? 1.F : 0.F](float own, float left, float right, float above, float below) {
        return std::max(own - std::min(std::max(left, right), std::max(above, below)),
                        gaps * (std::max(std::min(left, right), std::min(above, below)) - own));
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

// The highest disparity that each sample can reach by climbing, where each move rises by at least
// `least_climb`. Both hold the area and the reach around it.
Plane summit_of(const Plane& disparity, const Plane& least_climb, Rect area) {
  const auto climb = [&](const Plane& summit, int dx, int dy, Rect part) {
    return evaluated(
        part,
        [](float own, float least, float best, float before, float from_before, float after,
           float from_after) {
          return std::max(best, std::max(before - own > least ? from_before : best,
                                         after - own > least ? from_after : best));
        },
        disparity, least_climb, summit, disparity.moved(dx, dy), summit.moved(dx, dy),
        disparity.moved(-dx, -dy), summit.moved(-dx, -dy));
  };
  Plane summit = disparity;
  for (int margin = reach - 1; margin >= 0; --margin) {
    summit = climb(summit, 1, 0, grow(area, {margin, margin + 1}));
    summit = climb(summit, 0, 1, widened(area, margin));
  }
  return summit;
}

// The sides are carried across the step from both its ends. So they never pass a third surface, nor
// run along a twig from the thing that it passes behind. Only hair has that thing's disparity.
Sides of_steps(const Plane& disparity, bool shows_hair, Rect area) {
  const Rect around = widened(area, reach);
  const Plane rise = range_within(disparity, 1, widened(around, reach - 1));
  const Plane steepest = dilated(rise, reach - 1, around);
  const Plane is_on_step = evaluated(
      around,
      [](float own, float most, float range) {
        return std::min(std::min(range - least_step, most - step_share * range),
                        own - std::max(tail_share * most, level_tolerance));
      },
      rise, steepest, range_within(disparity, reach, around));
  const Plane least_climb = evaluated(
      around,
      [share = shows_hair ? -2 : climb_share](float own, float is_on) {
        return is_on > 0 ? share * own : 2;
      },
      rise, is_on_step);
  const auto negated = [](const Plane& plane, Rect part) {
    return apply(plane, part, std::negate<>());
  };
  Sides sides{negated(summit_of(negated(disparity, around), least_climb, area), area),
              summit_of(disparity, least_climb, area),
              {}};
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
  const bool is_crisp = character.may_have_hair && character.coarseness < coarsest_gaps;
  Sides sides = character.matte ? of_matte(disparity, *character.matte, level, area)
                                : of_steps(disparity, is_crisp, area);
  if (!character.may_have_hair || character.coarseness > coarsest_hair ||
      level > coarsest_hair_level) {
    return sides;
  }
  const Plane hair = find_hair(disparity, is_crisp, area);
  if (!character.matte && extremes_of(hair).high > 0) {
    // A hair covers its pixels only in part, so its own disparity is that of the head nearby.
    sides.near = replaced(sides.near, hair, dilated(disparity, longest_hair >> level, area), area);
    sides.far = replaced(sides.far, hair, eroded(disparity, 2 * reach, area), area);
  }
  sides.width = replaced(sides.width, hair, hair, area);
  return sides;
}

}  // namespace bokeh::depth
