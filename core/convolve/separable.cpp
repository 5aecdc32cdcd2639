#include "core/convolve/separable.h"

#include <algorithm>
#include <cmath>

#include "core/convolve/passes.h"

namespace bokeh {
namespace {

// A centre tap meets its sample twice, as both halves of a mirrored pair.
double pair_share(int tap) {
  return tap == 0 ? 0.5 : 1;
}

template <class Entry>
Plane make_matrix(int rows, int columns, const Entry& entry) {
  Plane matrix = Plane::dense({0, 0, columns, rows});
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      *matrix.at(column, row) = static_cast<float>(entry(row, column));
    }
  }
  return matrix;
}

// A multiple of the hosts' tiles, whose planes stay in a core's second-level cache.
Size tile_for(Size reach) {
  return reach.height <= 8 ? Size{128, 128} : Size{256, 256};
}

// Mixes the filters by Gauss-Jordan elimination, until each has one tap of 1 where the others have
// 0, and so needs no multiplication there. Returns those places. Taking the largest tap each time
// keeps the rest near 1 or below.
std::vector<int> eliminate(std::vector<std::vector<double>>& filters) {
  std::vector<int> places;
  for (std::vector<double>& filter : filters) {
    const auto largest = std::max_element(
        filter.begin(), filter.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
    const int place = places.emplace_back(static_cast<int>(largest - filter.begin()));
    std::transform(filter.begin(), filter.end(), filter.begin(),
                   [pivot = *largest](double tap) { return tap / pivot; });
    for (std::vector<double>& other : filters) {
      if (&other != &filter) {
        std::transform(other.begin(), other.end(), filter.begin(), other.begin(),
                       [share = other[place]](double a, double b) { return a - share * b; });
      }
    }
  }
  return places;
}

SeparableWeights weights_of(const Taps& taps) {
  const int terms = static_cast<int>(taps.terms.size());
  const int width = taps.reach.width + 1;
  const int height = taps.reach.height + 1;
  std::vector<std::vector<double>> filters;
  for (const Term& term : taps.terms) {
    filters.push_back(term.horizontal);
    filters.back()[0] *= pair_share(0);
  }
  SeparableWeights weights;
  weights.reach = taps.reach;
  std::vector<int>& distances = weights.distances = eliminate(filters);
  for (int x = 0; x < width; ++x) {
    if (std::find(distances.begin(), distances.end(), x) == distances.end()) {
      distances.push_back(x);
    }
  }
  weights.across = make_matrix(terms, width - terms,
                               [&](int k, int i) { return filters[k][distances[terms + i]]; });
  // A term's vertical filter is now the kernel's own column at the term's own distance.
  weights.down = make_matrix(height, terms, [&](int y, int k) {
    return pair_share(y) * pair_share(distances[k]) * taps.at(distances[k], y);
  });
  return weights;
}

class SeparableEngine final : public Engine {
 public:
  explicit SeparableEngine(const Taps& taps)
      : Engine(taps.reach, tile_for(taps.reach)), weights_(weights_of(taps)) {}

 private:
  Planes convolve_dense(std::span<const Plane> planes, Rect area) const override {
    return map_planes(
        planes, [&](const Plane& plane) { return convolve_separable(weights_, plane, area); });
  }

  SeparableWeights weights_;
};

}  // namespace

std::shared_ptr<const Engine> make_separable_engine(const Taps& taps) {
  return std::make_shared<SeparableEngine>(taps);
}

int multiply_adds(const Taps& taps) {
  const int terms = static_cast<int>(taps.terms.size());
  return terms * (taps.reach.width + 1 - terms + taps.reach.height + 1);
}

}  // namespace bokeh
