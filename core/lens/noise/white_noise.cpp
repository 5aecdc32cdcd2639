#include "core/lens/noise/white_noise.h"

#include <algorithm>
#include <cmath>

namespace bokeh::noise {
namespace {

constexpr int window_side = 4;
constexpr int dimensions = window_side * window_side;
// Of more patches than this, the sparse ones are enough.
constexpr std::size_t many_patches = 400;
constexpr std::size_t patches_in_a_job = 32;
constexpr int halvings = 24;

template <class Number>
using Matrix = std::array<std::array<Number, dimensions>, dimensions>;

struct Moments {
  Matrix<double> products{};
  double windows = 0;

  // An offset changes only the strongest component. Taking one off keeps the floats exact enough.
  void add(const Plane& patch, int lag) {
    const Rect area = patch.area();
    const float offset = *patch.at(area.x, area.y);
    const int side = lag * window_side;
    Matrix<float> sums{};
    for (const Rect square : tiles_over({0, 0, area.width, area.height}, {side, side})) {
      for (int phase = 0; phase < lag * lag; ++phase, ++windows) {
        const float* const first =
            patch.at(area.x + square.x + phase % lag, area.y + square.y + phase / lag);
        std::array<float, dimensions> window{};
        for (int i = 0; i < dimensions; ++i) {
          window[i] = first[lag * (i / window_side * patch.stride() + i % window_side)] - offset;
        }
        for (int i = 0; i < dimensions; ++i) {
          std::ranges::transform(
              window, sums[i], sums[i].begin(),
              [own = window[i]](float other, float sum) { return sum + own * other; });
        }
      }
    }
    add(sums, 0);
  }

  template <class Number>
  void add(const Matrix<Number>& sums, double count) {
    for (int i = 0; i < dimensions; ++i) {
      std::ranges::transform(sums[i], products[i], products[i].begin(), std::plus());
    }
    windows += count;
  }
};

// Whether all of its eigenvalues are above a value: elimination then finds no pivot that is not.
bool is_above(Matrix<double> matrix, double value) {
  for (int i = 0; i < dimensions; ++i) {
    const double pivot = matrix[i][i] - value;
    if (!(pivot > 0)) {
      return false;
    }
    for (int row = i + 1; row < dimensions; ++row) {
      for (int column = i + 1; column < dimensions; ++column) {
        matrix[row][column] -= matrix[row][i] * matrix[i][column] / pivot;
      }
    }
  }
  return true;
}

double least_eigenvalue(const Matrix<double>& matrix) {
  double low = 0;
  double high = matrix[0][0];
  for (int i = 0; i < halvings; ++i) {
    (is_above(matrix, (low + high) / 2) ? low : high) = (low + high) / 2;
  }
  return low;
}

// In a sample, the weakest of equal components comes out low by a known share (Marchenko and
// Pastur), which this makes up for.
double weakest_component(const Moments& moments) {
  return moments.windows < 4 * dimensions
             ? 0
             : least_eigenvalue(moments.products) /
                   std::pow(std::sqrt(moments.windows) - std::sqrt(dimensions), 2);
}

}  // namespace

std::array<WhiteVariances, 3> white_variances(const Host& host, const Image& image,
                                              std::span<const Patch> patches) {
  std::vector<Rect> areas;
  for (const Patch& patch : patches) {
    if (patch.is_sparse || patches.size() <= many_patches) {
      areas.push_back(patch.area);
    }
  }
  using AtEachLag = std::array<Moments, std::tuple_size_v<WhiteVariances>>;
  std::vector<std::array<AtEachLag, 3>> jobs((areas.size() + patches_in_a_job - 1) /
                                             patches_in_a_job);
  host.workers(jobs.size(), [&](std::size_t job) {
    const std::size_t end = std::min((job + 1) * patches_in_a_job, areas.size());
    for (std::size_t i = job * patches_in_a_job; i < end; ++i) {
      const Planes axes = read_axes(host.read, image, areas[i]);
      for (std::size_t axis = 0; axis < axes.size(); ++axis) {
        jobs[job][axis][0].add(axes[axis], lags[0]);
        jobs[job][axis][1].add(axes[axis], lags[1]);
      }
    }
  });
  std::array<WhiteVariances, 3> variances{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < variances[axis].size(); ++i) {
      Moments all;
      for (const std::array<AtEachLag, 3>& job : jobs) {
        all.add(job[axis][i].products, job[axis][i].windows);
      }
      variances[axis][i] = weakest_component(all);
    }
  }
  return variances;
}

}  // namespace bokeh::noise
