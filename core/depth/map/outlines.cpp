// A pixel is pure if the depth hardly varies in the window around it. Each of the others that lies
// near a steep place looks in eight directions, until it has found a nearer and a farther side.
// Those are its two surfaces, and its depth between theirs is its matte.
#include "core/depth/map/outlines.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>

#include "core/depth/cells.h"
#include "core/plane/arithmetic.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

using Kind = OutlinePixel::Kind;

constexpr int window_reach = 3;
// Slopes are in pixels of radius for each pixel. Between these two, a slope turns into an outline,
// since at 1 the rim of the lens sees it edge on.
constexpr float gentle_slope = 0.6F;
constexpr float steep_slope = 1;
// Between these widths, an outline turns back into a gradient.
constexpr float wide_outline = 72;
constexpr float widest_outline = 96;
// The range of depths in a pure pixel's window is no more than this many pixels of radius, kept
// between two and six 8-bit levels; or else than this share of the largest range within two cells.
constexpr float pure_pixels = 0.5F;
constexpr float least_pure_range = 0.009F;
constexpr float most_pure_range = 0.025F;
constexpr float pure_share = 0.06F;
constexpr int steep_cells = 2;
// Depths are on one level if they differ by less than this share of the jump beside them.
constexpr float level_share = 0.02F;
// Around a hair, some pixel stands out from both its neighbours by this share of the window's
// range.
constexpr float hairy_ridge = 0.3F;
// Enlarging a map makes its outlines overshoot by up to this share of their height.
constexpr float overshoot_share = 0.15F;
// An outline is steepest halfway up. Where a pixel has only these shares of the slope that its
// height calls for, there is a shelf: a surface that is too narrow or too curved to have pure
// pixels.
constexpr float shelf_slope = 0.25F;
constexpr float outline_slope = 0.5F;
// Sides closer than both of these, in pixels and as a share of the larger radius, are in
// neighbouring slabs, where a soft outline does no harm.
constexpr float least_jump = 1.5F;
constexpr float least_jump_share = 0.2F;

// The distances at which a pixel looks, straight and along each axis of a diagonal.
constexpr std::array<std::array<int, 2>, 17> strides{{{1, 1},
                                                      {2, 2},
                                                      {3, 3},
                                                      {4, 4},
                                                      {6, 5},
                                                      {8, 6},
                                                      {10, 7},
                                                      {12, 9},
                                                      {15, 11},
                                                      {18, 13},
                                                      {22, 16},
                                                      {28, 20},
                                                      {35, 25},
                                                      {44, 31},
                                                      {55, 39},
                                                      {69, 49},
                                                      {86, 61}}};
// Opposite directions are four apart.
constexpr std::array<std::array<int, 2>, 8> directions{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

Plane range_in_windows(const Plane& depth, int reach, Rect area) {
  return combine(dilated(depth, reach, area), eroded(depth, reach, area), area, std::minus<>());
}

// How far each pixel lies above both its neighbours along x or y, or below both.
Plane ridges_of(const Plane& depth, Rect area) {
  Plane ridges = Plane::dense(area);
  const std::ptrdiff_t down = depth.stride();
  const auto ridge = [](float before, float here, float after) {
    return std::max(here - std::max(before, after), std::min(before, after) - here);
  };
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const row = depth.at(area.x, y);
    float* const out = ridges.row(y);
    for (std::ptrdiff_t x = 0; x < area.width; ++x) {
      out[x] = std::max(ridge(row[x - 1], row[x], row[x + 1]),
                        ridge(row[x - down], row[x], row[x + down]));
    }
  }
  return ridges;
}

// Between sides in opposite directions lies a twig, or a gap between two.
bool is_enclosed(unsigned directions_ended) {
  return (directions_ended & directions_ended >> directions.size() / 2) != 0;
}

struct Largest {
  float range = 0;

  bool empty() const { return range == 0; }
  void operator+=(const Largest& other) { range = std::max(range, other.range); }
};

// What a pixel has found around it.
struct Found {
  float far = std::numeric_limits<float>::infinity();
  float near = -std::numeric_limits<float>::infinity();
  int to_far = 0;
  int to_near = 0;
  float steepest = 0;     // The largest range on the way.
  bool is_level = false;  // It has the depth of a pure pixel right beside it.

  void add_side(float depth, int distance) {
    if (depth < far) {
      far = depth;
      to_far = distance;
    }
    if (depth > near) {
      near = depth;
      to_near = distance;
    }
  }
};

// The depths that a pixel has passed in one direction.
class Path {
 public:
  Path() = default;
  explicit Path(float start) : start_(start), passed_{start, start} {}

  // The top or the bottom of the slope, if this depth has turned back from it by more than `turn`.
  std::optional<float> pass(float depth, float turn) {
    passed_ = {std::min(passed_.low, depth), std::max(passed_.high, depth)};
    if (passed_.high - start_ > turn / 2 && passed_.high - depth > turn) {
      return passed_.high;
    }
    if (start_ - passed_.low > turn / 2 && depth - passed_.low > turn) {
      return passed_.low;
    }
    return {};
  }

 private:
  float start_ = 0;
  Extremes passed_;
};

class Finder {
 public:
  // The depth is dense, and holds the area and its margin.
  Finder(const Plane& depth, const Character& character, const Focusing& focusing, float pure_range,
         Rect area)
      : depth_(depth),
        character_(character),
        focusing_(focusing),
        area_(area),
        pure_range_(pure_range),
        range_(range_in_windows(depth, window_reach,
                                grow(depth.area(), {-window_reach, -window_reach}))),
        ridges_(dilated(ridges_of(depth, grow(area, {window_reach, window_reach})), window_reach,
                        area)),
        largest_(range_.area()) {
    clear_pure_ranges();
    mark_rims();
  }

  std::vector<OutlinePixel> outlines() const {
    std::vector<OutlinePixel> pixels;
    for (int y = area_.y; y < area_.bottom(); ++y) {
      for (int x = area_.x; x < area_.right(); ++x) {
        const float range = *range_.at(x, y);
        if (range == on_a_rim) {
          add_rim(x, y, pixels);
        } else if (!may_be_steep(largest_.of_pixel(x, y).range)) {
          continue;
        } else if (character_.matte) {
          add_of_matte(x, y, *character_.matte, pixels);
        } else if (range > 0) {
          add_soft(x, y, pixels);
        }
      }
    }
    return pixels;
  }

  bool may_be_steep(float range) const { return range * focusing_.scale > least_jump; }

 private:
  // In place of a range, for a pixel that is pure though it has a hard outline beside it.
  static constexpr float on_a_rim = -1;

  float tolerance_at(int x, int y) const {
    return std::max(pure_range_, pure_share * largest_.of_pixel(x, y).range);
  }

  void clear_pure_ranges() {
    const std::vector<Rect> cells =
        tiles_over(range_.area(), {cell_side, cell_side}, range_.area());
    for (const Rect cell : cells) {
      largest_.of_pixel(cell.x, cell.y).range = largest_in(range_, cell);
    }
    largest_.widen(steep_cells);
    for (const Rect cell : cells) {
      const float tolerance = tolerance_at(cell.x, cell.y);
      for (int y = cell.y; y < cell.bottom(); ++y) {
        float* const row = range_.at(cell.x, y);
        for (int x = 0; x < cell.width; ++x) {
          row[x] = row[x] > tolerance ? row[x] : 0;
        }
      }
    }
  }

  Extremes extremes_around(int x, int y) const {
    Extremes extremes{*depth_.at(x, y), *depth_.at(x, y)};
    for (const auto [dx, dy] : directions) {
      const float depth = *depth_.at(x + dx, y + dy);
      extremes = {std::min(extremes.low, depth), std::max(extremes.high, depth)};
    }
    return extremes;
  }

  // On a hard outline, all the pixels around are on one of two levels. That may happen along a hair
  // too, so unless the whole map is hard, the pixel's own level must be more than a line.
  bool is_on_a_rim(int x, int y) const {
    const auto [low, high] = extremes_around(x, y);
    if (high - low <= *range_.at(x, y) / 2) {
      return false;
    }
    const float tolerance = level_share * (high - low);
    const int reach = character_.is_hard ? 1 : 2;
    int alike = 0;
    for (int row = y - reach; row <= y + reach; ++row) {
      for (const float depth : std::span(depth_.at(x - reach, row), 2 * reach + 1)) {
        if (std::abs(depth - low) > tolerance && std::abs(depth - high) > tolerance) {
          return false;
        }
        alike += std::abs(depth - *depth_.at(x, y)) <= tolerance ? 1 : 0;
      }
    }
    return character_.is_hard || alike > 2 * (2 * reach + 1) || alike == (reach + 1) * (reach + 1);
  }

  void mark_rims() {
    for (int y = area_.y; y < area_.bottom(); ++y) {
      for (int x = area_.x; x < area_.right(); ++x) {
        float& range = *range_.at(x, y);
        if (may_be_steep(range) && is_on_a_rim(x, y)) {
          range = on_a_rim;
        }
      }
    }
  }

  void add_rim(int x, int y, std::vector<OutlinePixel>& pixels) const {
    const auto [low, high] = extremes_around(x, y);
    const float depth = *depth_.at(x, y);
    const bool is_near = high - depth < depth - low;
    const float far = focusing_.radius_at(is_near ? low : depth);
    const float near = focusing_.radius_at(is_near ? depth : high);
    if (distinctness(far, near) > 0) {
      pixels.push_back({x, y, far, near, is_near ? 1.F : 0.F, Kind::rim});
    }
  }

  // What a pixel knows while it looks around.
  struct Search {
    int x = 0;
    int y = 0;
    bool is_hairy = false;
    float wanted = 0;  // The least jump between its sides.
    float turn = 0;    // As Path::pass() takes it.
    std::array<Path, directions.size()> paths;
    unsigned ended = 0;  // One bit for each direction.
    Found found;
  };

  // A direction ends at a pure pixel, or where the slope turns, as on a twig that is too thin to
  // have any. Only in hair does a pixel look further: the head lies beyond the gaps.
  void look(int straight, int diagonal, Search& search) const {
    const float own = *depth_.at(search.x, search.y);
    Found& found = search.found;
    for (unsigned i = 0; i < directions.size(); ++i) {
      if (!search.is_hairy && (search.ended >> i & 1) != 0) {
        continue;
      }
      const int stride = i % 2 == 0 ? straight : diagonal;
      const int x = search.x + stride * directions[i][0];
      const int y = search.y + stride * directions[i][1];
      const float range = *range_.at(x, y);
      const float depth = *depth_.at(x, y);
      const std::optional<float> turned =
          search.is_hairy ? std::nullopt : search.paths[i].pass(depth, search.turn);
      found.steepest = std::max(found.steepest, range);
      if (turned || range <= 0) {
        search.ended |= 1U << i;
        found.add_side(turned.value_or(depth), straight);
        found.is_level =
            found.is_level || (!turned && straight <= window_reach + 1 &&
                               std::abs(depth - own) <= level_share * 2 * search.wanted);
      }
    }
  }

  Found look_around(int x, int y, bool is_hairy) const {
    const float own = *depth_.at(x, y);
    const float tolerance = tolerance_at(x, y);
    const float wanted = std::max(*range_.at(x, y) / 2, 2 * tolerance);
    const float turn = std::max(tolerance, overshoot_share * *range_.at(x, y));
    Search search{x, y, is_hairy, wanted, turn, {}, 0, {}};
    search.paths.fill(Path(own));
    Found& found = search.found;
    for (const auto [straight, diagonal] : strides) {
      look(straight, diagonal, search);
      const float slack = is_hairy ? tolerance / 2 : turn;
      const bool is_between = own <= found.near + slack && own >= found.far - slack;
      if (is_between && found.near - found.far >= wanted) {
        return found;
      }
      if (!is_between && !is_hairy && is_enclosed(search.ended)) {
        break;
      }
    }
    found.add_side(own, 0);
    return is_enclosed(search.ended) && found.near - found.far >= wanted ? found : Found();
  }

  void add_soft(int x, int y, std::vector<OutlinePixel>& pixels) const {
    const float range = *range_.at(x, y);
    const bool is_hairy = character_.may_have_hair && *ridges_.at(x, y) > hairy_ridge * range;
    const Found found = look_around(x, y, is_hairy);
    if (!(found.near > found.far)) {
      return;
    }
    // The pure pixels lie a window's reach beyond both ends of the outline.
    const auto width =
        static_cast<float>(std::max(found.to_far + found.to_near - 2 * window_reach, 1));
    const float slope = std::max(std::max(found.steepest, range) / (2 * window_reach),
                                 (found.near - found.far) / width);
    const auto [low, high] = extremes_around(x, y);
    const float matte = ramp(*depth_.at(x, y), found.far, found.near);
    const float expected = 4 * matte * (1 - matte) * slope;
    const float no_shelf =
        expected == 0 ? 1 : ramp((high - low) / 2 / expected, shelf_slope, outline_slope);
    // A hard map mixes nothing at its jumps, not even where three surfaces meet.
    const bool is_level = found.is_level || (character_.is_hard && high - low > range / 2);
    add(x, y, {found.far, found.near},
        is_hairy ? 1 : steepness(slope, width) * (is_level ? 1 : no_shelf), is_level, pixels);
  }

  void add_of_matte(int x, int y, Extremes sides, std::vector<OutlinePixel>& pixels) const {
    const float depth = *depth_.at(x, y);
    const bool is_level = std::min(depth - sides.low, sides.high - depth) <= pure_range_ / 2;
    if (is_level && *range_.at(x, y) == 0) {
      return;
    }
    const float range = largest_.at(x, y, &Largest::range);
    const float slope = range / (2 * window_reach);
    const bool is_crisp =
        *ridges_.at(x, y) > hairy_ridge * range / 2 || range > (sides.high - sides.low) / 2;
    add(x, y, sides, is_crisp ? 1 : steepness(slope, (sides.high - sides.low) / slope), is_level,
        pixels);
  }

  // How far a slope of depth is an outline, from 0 to 1.
  float steepness(float slope, float width) const {
    return ramp(focusing_.scale * slope, gentle_slope, steep_slope) *
           ramp(width, widest_outline, wide_outline);
  }

  // The less it is an outline, the closer both surfaces stay to the pixel's own depth.
  void add(int x, int y, Extremes sides, float strength, bool is_level,
           std::vector<OutlinePixel>& pixels) const {
    const float far = focusing_.radius_at(sides.low);
    const float near = focusing_.radius_at(sides.high);
    strength *= distinctness(far, near);
    if (!(strength > 0)) {
      return;
    }
    const float own = focusing_.radius_at(*depth_.at(x, y));
    const float matte = ramp(*depth_.at(x, y), sides.low, sides.high);
    if (is_level) {
      pixels.push_back({x, y, far, near, std::round(matte), Kind::pure});
    } else {
      pixels.push_back({x, y, std::lerp(own, far, strength), std::lerp(own, near, strength), matte,
                        Kind::mixed});
    }
  }

  Plane depth_;
  Character character_;
  Focusing focusing_;
  Rect area_;
  float pure_range_;
  Plane range_;   // Of the depths in each pixel's window, or 0 where that is pure.
  Plane ridges_;  // The highest in each pixel's window.
  Cells<Largest> largest_;
};

}  // namespace

float distinctness(float far_radius, float near_radius) {
  const float least = std::max(least_jump, least_jump_share * std::max(near_radius, -far_radius));
  return ramp(near_radius - far_radius, least, 1.5F * least);
}

Radii find_outlines(const ReadDepth& read, const Character& character, const Focusing& focusing,
                    Rect area) {
  const Plane depth = flattened(read(grow(area, {window_reach, window_reach})));
  Radii radii{apply(depth, area, [focusing](float d) { return focusing.radius_at(d); }), {}};
  const auto [lowest, highest] = extremes_of(depth);
  if (distinctness(focusing.radius_at(lowest), focusing.radius_at(highest)) == 0) {
    return radii;
  }
  const float pure_range =
      std::clamp(pure_pixels / focusing.scale, least_pure_range, most_pure_range);
  const float largest = extremes_of(range_in_windows(depth, window_reach, area)).high;
  if (largest > pure_range && largest * focusing.scale > least_jump) {
    // A matte's pixels need not look for their sides.
    const int margin =
        character.matte ? (steep_cells + 1) * cell_side + window_reach : outline_margin;
    const Plane around = as_dense(read(grow(area, {margin, margin})));
    radii.outlines = Finder(around, character, focusing, pure_range, area).outlines();
  }
  return radii;
}

}  // namespace bokeh::depth
