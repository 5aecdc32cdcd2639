#include "core/depth/hidden.h"

#include <algorithm>
#include <cmath>

#include "core/depth/arithmetic.h"
#include "core/depth/cut.h"
#include "core/depth/fill.h"

namespace bokeh::depth {
namespace {

// The pyramid's coarse level has samples of at least this many pixels: 8 × 8 to a block.
constexpr double coarse_sample = 32;
// Guesses fade out where less than this is known of what lies around.
constexpr float least_known = 1e-3F;
// A slice with a smaller share of what is guessed leaves it to the slices behind.
constexpr float least_share = 0.03F;

// The first level, from 1 on, whose samples span this many pixels.
int level_spanning(double pixels, const Grid& grid) {
  const double samples = pixels / std::min(grid.step_x, grid.step_y);
  return static_cast<int>(std::ceil(std::log2(std::max(2.0, samples))));
}

// Guesses reach one sample of the top level.
int top_level(const Grid& grid, double depth) {
  return level_spanning(depth, grid);
}

// With the spline that reduces to them.
Size in_pixels(double samples, const Grid& grid) {
  const double spread = samples + grid.degree + 1;
  return {static_cast<int>(std::ceil(spread * grid.step_x)),
          static_cast<int>(std::ceil(spread * grid.step_y))};
}

}  // namespace

HiddenParts::HiddenParts(Scene& scene, PyramidCaches& caches, int slice, const Grid& grid,
                         double depth)
    : scene_(scene), caches_(caches), slice_(slice), grid_(grid), depth_(depth) {}

Size HiddenParts::furthest_reach(const Grid& grid, double depth) {
  // The top level's samples are less than twice as large as they need to be.
  const double finer = std::min(grid.step_x, grid.step_y);
  const double top_sample = 2 * std::max(depth / finer, 1.0);
  return in_pixels(top_sample * push_reach(0), grid);
}

// Guesses draw on what is further away too, but only deeper behind an outline than a lens sees.
Rect HiddenParts::within_sight(Rect pixels) const {
  const int range = static_cast<int>(std::max(depth_, 2 * grid_.step_y));
  return grow(pixels, {range, range});
}

std::vector<Rect> HiddenParts::sources(Rect pixels) const {
  // Further out, the edges only repeat what is there already.
  return scene_.blocks_over(intersect(pixels, grow(scene_.image().bounds, block_size)));
}

Rect HiddenParts::find(const Host& host, Rect pixels) const {
  Rect hidden;
  Rect gaps;
  bool has_outline = false;
  bool reaches_slice = false;
  for (const Rect block : scene_.blocks_over(pixels)) {
    const auto contents = scene_.contents(host, block);
    hidden = enclose(hidden, intersect(contents->hiding(slice_), pixels));
    gaps = enclose(gaps, intersect(contents->gaps, pixels));
    has_outline = has_outline || contents->nearest_outline > next_radius();
    reaches_slice = reaches_slice || contents->farthest <= slice_ + 1;
  }
  const bool is_one_slope = reaches_slice && !has_outline;
  return scene_.hides() && !is_one_slope && lies_behind_an_outline(host, hidden) ? hidden : gaps;
}

float HiddenParts::next_radius() const {
  const std::vector<float>& ladder = scene_.ladder();
  return ladder[std::min<std::size_t>(slice_ + 1, ladder.size() - 1)];
}

bool HiddenParts::lies_behind_an_outline(const Host& host, Rect pixels) const {
  return std::ranges::any_of(sources(within_sight(pixels)), [&](Rect block) {
    return scene_.contents(host, block)->nearest_outline > next_radius();
  });
}

bool HiddenParts::has_own_in(const Host& host, Rect pixels) const {
  return std::ranges::any_of(sources(pixels), [&](Rect block) {
    return !intersect(scene_.contents(host, block)->own(slice_), pixels).empty();
  });
}

bool HiddenParts::may_show(const Host& host, Rect pixels) const {
  if (!has_own_in(host, within_sight(pixels))) {
    return false;
  }
  const Pyramid clues = pyramid(host);
  const int skipped = clues.coarse_level - 1;
  const int top = top_level(grid_, depth_) - skipped;
  const Rect area = at_level(samples_touching(pixels, grid_), skipped);
  if (top < 2 ||
      has_own_in(host, pixels_touching(from_level(grow(area, {2, 2}), skipped), grid_))) {
    return true;
  }
  // The finer levels have none of the slice here, so the coarse ones tell how much there can be.
  const auto levels = [&](int level, Rect at) {
    const Planes means = clues.level(level + skipped, at);
    return Planes{means[known_clue], means[cover_clue]};
  };
  const Planes guess = push(levels, top, area);
  const Plane share = combine(guess[1], guess[0], area, [](float cover, float known) {
    return cover / std::max(known, least_known);
  });
  return extremes_of(share).high > least_share;
}

Pyramid HiddenParts::pyramid(const Host& host) const {
  const auto blocks_under = [this, &host](Rect samples) {
    std::vector<Rect> blocks = sources(pixels_touching(samples, grid_));
    std::erase_if(blocks,
                  [&](Rect block) { return scene_.contents(host, block)->farthest >= slice_ + 2; });
    return blocks;
  };
  const auto base = [this, &host](Rect block) {
    return reduce_each(cut_clues(scene_, host, *scene_.contents(host, block), slice_), grid_);
  };
  const std::size_t planes = weight_clue + 1 + scene_.image().colours;
  return {caches_, slice_, level_spanning(coarse_sample, grid_), planes, blocks_under, base};
}

Planes HiddenParts::fill(const Host& host, const Planes& planes) const {
  const Plane& hidden = planes.back();
  Planes visible(planes.begin(), planes.end() - 1);
  const Rect wanted = find(host, pixels_touching(hidden.area(), grid_));
  if (wanted.empty() || hidden.is_zero()) {
    return visible;
  }
  const Rect area = intersect(samples_touching(wanted, grid_), hidden.area());
  const Pyramid clues = pyramid(host);
  const Planes guesses =
      push([&](int level, Rect at) { return read_clues(clues.level(level, at)); },
           top_level(grid_, depth_), area);
  const Plane amount = combine(hidden, guesses[0], area, [](float share, float known) {
    return share / std::max(known, least_known);
  });
  return plus_products(visible, std::span(guesses).subspan(1), amount);
}

}  // namespace bokeh::depth
