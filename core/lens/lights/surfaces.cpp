#include "core/lens/lights/surfaces.h"

#include <cmath>

#include "core/plane/arithmetic.h"
#include "core/tiles/checksums.h"

namespace bokeh::lights {
namespace {

constexpr float surely_clipped = 0.93F;
// A value above this is true.
constexpr float most_clipped = 1.004F;
// A clipped channel gains these stops for the first, the second and the third that is clipped.
// These and the ramps below were fitted as docs/lights-method.md says.
constexpr float first_stops = 0.22F;
constexpr float second_stops = 0.18F;
constexpr float third_stops = 0.28F;
// The picture has this many cells to its longer side, each judged by about so many samples to a
// side. A cell's surroundings are the cells up to this far from it.
constexpr int cells_per_side = 64;
constexpr int samples_per_cell = 8;
constexpr int reach = 3;
// Light is added in full only where the surroundings are this dark, so a flat colour stays.
constexpr float darker_level = 0.55F;
// A surface that only just reaches white has lost little, and shows it by how much of it is bright
// but short of that. Light is added between these shares of the bright samples at white.
constexpr float bright_level = 0.55F;
constexpr float white_level = 0.97F;
constexpr float few_at_white = 0.2F;
constexpr float many_at_white = 0.65F;
// What is thin and in the dark is more often a lit tube or a row of bulbs, and gains up to this
// share more. That is where less than these shares of a place are bright, and the surroundings
// are below the same levels.
constexpr float more_if_thin = 0.4F;
constexpr float wide_share = 0.5F;
constexpr float thin_share = 0.15F;
// The share of the gain has few steps, so that a dab of paint seldom changes it.
constexpr float share_steps = 16;

struct Cell {
  float level = 0;
  float bright = 0;
  float at_white = 0;
};

Cell mean_around(std::span<const Cell> cells, Rect all, Rect cell, int distance) {
  const Rect around = intersect(grow(cell, {distance, distance}), all);
  Cell sum;
  for (int y = around.y; y < around.bottom(); ++y) {
    for (const Cell& own : cells.subspan(std::size_t{1} * y * all.width + around.x, around.width)) {
      sum = {sum.level + own.level, sum.bright + own.bright, sum.at_white + own.at_white};
    }
  }
  const auto count = static_cast<float>(around.count());
  return {sum.level / count, sum.bright / count, sum.at_white / count};
}

// From some of the samples. Those that are burnt out are left to be counted one by one.
Cell sample_cell(const Overview& overview, Rect samples, int stride) {
  Cell sum;
  float count = 0;
  for (int y = samples.y; y < samples.bottom(); y += stride) {
    for (int x = samples.x; x < samples.right(); x += stride, ++count) {
      const float level = overview.level(x, y);
      sum.level += std::min(level, 1.F);
      sum.bright += level > bright_level && level < burnt_level ? 1 : 0;
    }
  }
  return {sum.level / count, sum.bright * static_cast<float>(samples.count()) / count};
}

// `cells` lie side by side over these rows of samples.
void survey(const Overview& overview, Rect rows, int side, std::span<Cell> cells) {
  const std::vector<Rect> areas = tiles_over(rows, {side, side}, rows);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    cells[i] = sample_cell(overview, areas[i], std::max(side / samples_per_cell, 1));
  }
  for (int y = rows.y; y < rows.bottom(); ++y) {
    for (const Run run : overview.burnt(1, y)) {
      for (int x = run.begin; x < run.end;) {
        Cell& cell = cells[x / side];
        const int end = std::min(run.end, (x / side + 1) * side);
        cell.bright += static_cast<float>(end - x);
        int at_white = 0;
        for (; x < end; ++x) {
          at_white += overview.level(x, y) > white_level ? 1 : 0;
        }
        cell.at_white += static_cast<float>(at_white);
      }
    }
  }
}

}  // namespace

Surfaces::Surfaces(const Workers& workers, const Overview& overview)
    : step_(overview.step()), cell_(static_cast<int>(std::ceil(overview.side() / cells_per_side))) {
  const Rect area = overview.area();
  cells_ = {0, 0, (area.width + cell_ - 1) / cell_, (area.height + cell_ - 1) / cell_};
  std::vector<Cell> cells(cells_.count());
  const std::vector<Rect> rows = tiles_over(area, {area.width, cell_}, area);
  workers(rows.size(), [&](std::size_t i) {
    survey(overview, rows[i], cell_, std::span(cells).subspan(i * cells_.width, cells_.width));
  });
  for (const Rect cell : tiles_over(cells_, {1, 1})) {
    const float level = mean_around(cells, cells_, cell, reach).level;
    const Cell close = mean_around(cells, cells_, cell, 1);
    const float at_white = close.bright > 0 ? close.at_white / close.bright : 1;
    surroundings_.push_back(level);
    const float is_thin =
        ramp(close.bright / static_cast<float>(cell_ * cell_), wide_share, thin_share) *
        ramp(level, wide_share, thin_share);
    const float share = ramp(at_white, few_at_white, many_at_white) *
                        ramp(level, least_clipped, darker_level) * (1 + more_if_thin * is_thin);
    shares_.push_back(std::floor(share_steps * share) / share_steps);
  }
}

float Surfaces::surroundings_area() const {
  return static_cast<float>(std::pow((2 * reach + 1) * cell_, 2));
}

float Surfaces::interpolated(const std::vector<float>& values, float x, float y) const {
  const auto place = [this](float sample, int cells) {
    return std::clamp((sample + 0.5F) / static_cast<float>(cell_) - 0.5F, 0.F,
                      static_cast<float>(cells - 1));
  };
  const float across = place(x, cells_.width);
  const float down = place(y, cells_.height);
  const auto left = static_cast<int>(across);
  const auto top = static_cast<int>(down);
  const auto in_row = [&](int row) {
    const float* const own = &values[std::size_t{1} * row * cells_.width];
    return own[left] + (across - static_cast<float>(left)) *
                           (own[std::min(left + 1, cells_.width - 1)] - own[left]);
  };
  const float upper = in_row(top);
  return upper +
         (down - static_cast<float>(top)) * (in_row(std::min(top + 1, cells_.height - 1)) - upper);
}

float Surfaces::surroundings(float x, float y) const {
  return interpolated(surroundings_, x, y);
}

void Surfaces::recover(float strength, float white, int x, int y, std::span<float> colours) const {
  const float per_white = 1 / white;
  const std::array levels{colours.front() * per_white, colours[colours.size() / 2] * per_white,
                          colours.back() * per_white};
  const float most = std::max(std::max(levels[0], levels[1]), levels[2]);
  const float least = std::min(std::min(levels[0], levels[1]), levels[2]);
  const float middle = levels[0] + levels[1] + levels[2] - most - least;
  if (shares_.empty() || !std::isfinite(middle) || most <= least_clipped || most > most_clipped) {
    return;
  }
  const auto clipped = [](float level) { return ramp(level, least_clipped, surely_clipped); };
  const float per_step = 1 / static_cast<float>(step_);
  const float stops =
      strength *
      interpolated(shares_, static_cast<float>(x) * per_step, static_cast<float>(y) * per_step) *
      (first_stops + second_stops * clipped(middle) + third_stops * clipped(least));
  const float gain = stops > 0 ? std::exp2(stops) - 1 : 0;
  for (std::size_t c = 0; c < colours.size(); ++c) {
    colours[c] *= 1 + gain * clipped(levels[c]);
  }
}

Checksum Surfaces::checksum(Rect pixels) const {
  const int side = cell_ * step_;
  const Rect cells = intersect(between(pixels.x / side - 1, pixels.y / side - 1,
                                       pixels.right() / side + 2, pixels.bottom() / side + 2),
                               cells_);
  Checksum sum = 0;
  for (int y = cells.y; y < cells.bottom(); ++y) {
    sum = combined(sum, checksum_of_bytes(&shares_[std::size_t{1} * y * cells_.width + cells.x],
                                          cells.width * sizeof(float)));
  }
  return sum;
}

}  // namespace bokeh::lights
