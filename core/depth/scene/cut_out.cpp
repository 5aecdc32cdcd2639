#include "core/depth/scene/cut_out.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/depth/scene/photo.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

// The samples of a cell share the known colours that they are compared with.
constexpr Size cell_size{16, 16};
constexpr std::size_t most_examples = 64;
// Colours this far apart, which is about six 8-bit levels, are a quarter as alike as equal ones.
constexpr float alike_distance = 0.025F;
// A colour that is less like a side than this is unknown to it.
constexpr float least_likeness = 1e-5F;
// No colour counts for more than this logarithm of its odds, since either side may have a few of
// any.
constexpr float surest_colour = 3;
// Two parts of one thing may differ this much, as a logarithm of the odds. Two things differ more.
constexpr float least_odds_of_same = -2;
// An outline along the strongest edge costs this share of one through a flat colour.
constexpr float least_cost = 0.08F;
// Enough for the cut to settle across the widest band, which has about 30 samples.
constexpr int rounds = 100;

// About evenly spread over the known samples of one side in a window.
std::vector<Colour> examples_in(const Planes& colours, const Plane& known, float side,
                                Rect window) {
  std::vector<Colour> all;
  const int step = std::max(1, std::max(window.width, window.height) / 40);
  for (int y = window.y; y < window.bottom(); y += step) {
    for (int x = window.x; x < window.right(); x += step) {
      if (*known.at(x, y) == side) {
        all.push_back(Colour{*colours[0].at(x, y), *colours[1].at(x, y), *colours[2].at(x, y), 0});
      }
    }
  }
  std::vector<Colour> examples(std::min(all.size(), most_examples));
  for (std::size_t i = 0; i < examples.size(); ++i) {
    examples[i] = all[i * all.size() / examples.size()];
  }
  return examples;
}

// A kernel density estimate of the examples, at the colours of a cell.
Plane likeness_to(const std::vector<Colour>& examples, const Planes& colours, Rect cell) {
  Plane sums = Plane::filled(cell, 0);
  const float share = 1 / std::max(static_cast<float>(examples.size()), 1.F);
  for (int y = cell.y; y < cell.bottom(); ++y) {
    float* __restrict const out = sums.row(y);
    const std::array rows{colours[0].at(cell.x, y), colours[1].at(cell.x, y),
                          colours[2].at(cell.x, y)};
    for (const Colour example : examples) {
      for (int x = 0; x < cell.width; ++x) {
        float spread = alike_distance * alike_distance;
        for (int c = 0; c < 3; ++c) {
          spread += (rows[c][x] - example[c]) * (rows[c][x] - example[c]);
        }
        const float root = alike_distance * alike_distance / spread;
        out[x] += share * root * root;
      }
    }
  }
  return sums;
}

float odds_by_colour(float likeness_on, float likeness_off) {
  return std::clamp(std::log((likeness_on + least_likeness) / (likeness_off + least_likeness)),
                    -surest_colour, surest_colour);
}

// What it gains to have each sample of a cell on the thing.
Plane gains_in(const Planes& colours, const Plane& known, const Plane& odds, const CutOut& how,
               Rect cell) {
  const Rect window = intersect(grow(cell, {how.sight, how.sight}), known.area());
  return evaluated(
      cell,
      [&how](float own, float before, float on, float off) {
        constexpr float pinned = 10;
        return own == undecided ? (before + odds_by_colour(on, off)) / how.finest_patch
                                : pinned * own;
      },
      known, odds, likeness_to(examples_in(colours, known, on_the_thing, window), colours, cell),
      likeness_to(examples_in(colours, known, off_the_thing, window), colours, cell));
}

// Of cutting each sample of a cell from its neighbour. An edge is strong beside the others there.
Plane costs_in(const Planes& colours, int dx, int dy, Rect cell) {
  Plane steps = Plane::filled(cell, 0);
  for (const Plane& plane : colours) {
    steps = evaluated(
        cell, [](float sum, float own, float next) { return sum + (own - next) * (own - next); },
        steps, plane, plane.moved(-dx, -dy));
  }
  float usual = alike_distance * alike_distance / 4;
  for (int y = cell.y; y < cell.bottom(); ++y) {
    for (const float step : std::span(steps.row(y), cell.width)) {
      usual += step / static_cast<float>(cell.count());
    }
  }
  return apply(steps, cell, [usual](float step) { return least_cost + usual / (usual + step); });
}

// The cut as a convex problem, solved by Chambolle and Pock's primal-dual steps (2011). The flows
// between neighbours are the dual.
class Solver {
 public:
  explicit Solver(const Plane& known)
      : share_(apply(known, known.area(), [](float own) { return own > 0 ? 1.F : 0.F; })),
        ahead_(copy_of(share_)),
        across_(Plane::filled(known.area(), 0)),
        down_(Plane::filled(known.area(), 0)) {}

  void add_cell(const Plane& gains, const Plane& across_costs, const Plane& down_costs) {
    cells_.push_back({gains, across_costs, down_costs});
    const Plane first = apply(gains, gains.area(), [](float gain) { return gain > 0 ? 1.F : 0.F; });
    paste(first, share_);
    paste(first, ahead_);
  }

  Plane solve() {
    for (int round = 0; round < rounds; ++round) {
      for (const Cell& cell : cells_) {
        raise_flows(across_, cell.across_costs, 1, 0);
        raise_flows(down_, cell.down_costs, 0, 1);
      }
      for (const Cell& cell : cells_) {
        move_shares(cell.gains);
      }
    }
    return share_;
  }

 private:
  struct Cell {
    Plane gains;
    Plane across_costs;
    Plane down_costs;
  };

  // The product of both steps may be at most an eighth.
  static constexpr float step = 0.35F;

  void raise_flows(const Plane& flows, const Plane& costs, int dx, int dy) const {
    const Rect cell = costs.area();
    for (int y = cell.y; y < cell.bottom(); ++y) {
      float* __restrict const flow = flows.at(cell.x, y);
      const float* const own = ahead_.at(cell.x, y);
      const float* const next = ahead_.at(cell.x + dx, y + dy);
      const float* const most = costs.row(y);
      for (int x = 0; x < cell.width; ++x) {
        flow[x] = std::min(std::max(flow[x] + step * (next[x] - own[x]), -most[x]), most[x]);
      }
    }
  }

  void move_shares(const Plane& gains) const {
    const Rect cell = gains.area();
    for (int y = cell.y; y < cell.bottom(); ++y) {
      float* __restrict const share = share_.at(cell.x, y);
      float* __restrict const ahead = ahead_.at(cell.x, y);
      const float* const across = across_.at(cell.x, y);
      const float* const below = down_.at(cell.x, y);
      const float* const above = down_.at(cell.x, y - 1);
      const float* const gain = gains.row(y);
      for (int x = 0; x < cell.width; ++x) {
        const float pull = gain[x] + across[x] - across[x - 1] + below[x] - above[x];
        const float moved = std::min(std::max(share[x] + step * pull, 0.F), 1.F);
        ahead[x] = 2 * moved - share[x];
        share[x] = moved;
      }
    }
  }

  Plane share_;
  Plane ahead_;
  Plane across_;
  Plane down_;
  std::vector<Cell> cells_;
};

bool has_undecided(const Plane& known, Rect area) {
  for (int y = area.y; y < area.bottom(); ++y) {
    if (std::count(known.at(area.x, y), known.at(area.x, y) + area.width, undecided) > 0) {
      return true;
    }
  }
  return false;
}

}  // namespace

// Two rows of pixels stand for each row of samples, so that a large area is quick to read.
Planes seen_colours(const Reader& read, const Image& image, int level, Rect samples) {
  Planes colours{Plane::dense(samples), Plane::dense(samples), Plane::dense(samples)};
  const int side = 1 << level;
  const int rows = std::min(side, 2);
  std::vector<Colour> sums;
  for (int j = samples.y; j < samples.bottom(); ++j) {
    const Rect band{samples.x * side, j * side + (side - rows) / 2, samples.width * side, rows};
    const Photo photo = Photo::read(read, image, Edges::clamp, band);
    sums.assign(samples.width, Colour{});
    for (int y = band.y; y < band.bottom() && photo.is_finite(); ++y) {
      for (int x = 0; x < band.width; ++x) {
        sums[x >> level] += photo.at(band.x + x, y);
      }
    }
    for (int c = 0; c < 3; ++c) {
      std::ranges::transform(sums, colours[c].row(j), [&](Colour sum) {
        return std::sqrt(std::clamp(sum[c] / static_cast<float>(side * rows), 0.F, 1.F));
      });
    }
  }
  return colours;
}

Plane with_doubts_settled(const Planes& colours, const Plane& known) {
  const auto examples = [&](float side) { return examples_in(colours, known, side, known.area()); };
  const std::vector<Colour> on = examples(on_the_thing);
  const Rect row{0, 0, static_cast<int>(on.size()), 1};
  float odds = 0;
  if (!on.empty()) {
    const Planes own{Plane::dense(row), Plane::dense(row), Plane::dense(row)};
    for (int c = 0; c < 3; ++c) {
      std::ranges::transform(on, own[c].row(0), [c](Colour colour) { return colour[c]; });
    }
    const Plane doubtful = likeness_to(examples(in_doubt), own, row);
    const Plane off = likeness_to(examples(off_the_thing), own, row);
    for (int x = 0; x < row.width; ++x) {
      odds += odds_by_colour(*doubtful.at(x, 0), *off.at(x, 0)) / static_cast<float>(row.width);
    }
  }
  return apply(known, known.area(),
               [side = odds > least_odds_of_same ? on_the_thing : off_the_thing](float own) {
                 return own == in_doubt ? side : own;
               });
}

Plane cut_out(const Planes& colours, const Plane& known, const Plane& odds, const CutOut& how) {
  const Rect inner = grow(known.area(), {-1, -1});
  Solver solver(known);
  for (const Rect cell : tiles_over(inner, cell_size, inner)) {
    if (has_undecided(known, grow(cell, {1, 1}))) {
      solver.add_cell(gains_in(colours, known, odds, how, cell), costs_in(colours, 1, 0, cell),
                      costs_in(colours, 0, 1, cell));
    }
  }
  return solver.solve();
}

}  // namespace bokeh::depth
