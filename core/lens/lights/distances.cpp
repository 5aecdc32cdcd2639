#include "core/lens/lights/distances.h"

#include "core/plane/scratch.h"

namespace bokeh::lights {
namespace {

constexpr int diagonal = 7;
constexpr int knight = 11;
// Leaves room in 16 bits for one more move.
constexpr int most_samples = 6000;

}  // namespace

// A shortest path may take its moves in any order. So those along a row come first, from the ends
// of each run, and the two sweeps after them have no sample that waits for its neighbour.
Distances::Distances(const Overview& overview, int channels)
    : stride_(overview.area().width + 2 * margin) {
  const int height = overview.area().height;
  const std::size_t count = stride_ * (height + 2 * margin);
  values_ = scratch<std::int16_t>(count);
  std::fill_n(values_.get(), count, 0);
  for (int y = 0; y < height; ++y) {
    for (const Run run : overview.burnt(channels, y)) {
      std::int16_t* const values = row(y);
      for (int x = run.begin; x < run.end; ++x) {
        values[x] = static_cast<std::int16_t>(
            unit * std::min(std::min(x + 1 - run.begin, run.end - x), most_samples));
      }
      sweep(run, y, -1);
    }
  }
  for (int y = height; y-- > 0;) {
    for (const Run run : overview.burnt(channels, y)) {
      sweep(run, y, 1);
    }
  }
}

// Takes in the moves from the two rows that lie in this direction.
void Distances::sweep(Run run, int y, int direction) {
  std::int16_t* __restrict const own = row(y);
  const std::int16_t* const next = row(y + direction);
  const std::int16_t* const beyond = row(y + 2 * direction);
  const auto least = [](int a, int b) {
    return std::min(static_cast<std::int16_t>(a), static_cast<std::int16_t>(b));
  };
  for (int x = run.begin; x < run.end; ++x) {
    const int by_knight =
        least(least(next[x - 2], next[x + 2]), least(beyond[x - 1], beyond[x + 1])) + knight;
    own[x] = least(least(own[x], next[x] + unit),
                   least(least(next[x - 1], next[x + 1]) + diagonal, by_knight));
  }
}

}  // namespace bokeh::lights
