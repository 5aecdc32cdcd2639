#include "core/lens/noise/patches.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/lens/noise/noise.h"

namespace bokeh::noise {
namespace {

// Patches are read two by two, in at most so many places to a side.
constexpr int patch_side = 16;
constexpr int most_reads_to_a_side = 24;

// Of luminance. Below the first a patch is flat, and above the second it is texture.
constexpr double flat_variance = 0.01 * level * level;
constexpr double most_variance = 3 * 20 * 20 * level * level;
// The mean size of second differences over their deviation is 0.8 in noise, and less where there
// are edges. Steps of one level look like edges too, so the quietest patches are not asked.
constexpr double least_evenness = 0.62;
constexpr double steps_variance = 4 * rounding_variance;
// Nearer to black or white than this, noise is clipped.
constexpr double clipped_margin = 0.03;

struct Differences {
  double variance = 0;
  double evenness = 0;
};

Differences differences_in(const Plane& plane, Rect area, int lag) {
  std::array<float, patch_side> sizes{};
  std::array<float, patch_side> squares{};
  const auto add = [&](const float* row, std::ptrdiff_t step, int count) {
    for (int x = 0; x < count; ++x) {
      const float difference = row[x] - 2 * row[x + step] + row[x + 2 * step];
      sizes[x] += std::abs(difference);
      squares[x] += difference * difference;
    }
  };
  const int inner = patch_side - 2 * lag;
  for (int y = 0; y < patch_side; ++y) {
    add(plane.at(area.x, area.y + y), lag, inner);
  }
  for (int y = 0; y < inner; ++y) {
    add(plane.at(area.x, area.y + y), lag * plane.stride(), patch_side);
  }
  const auto mean = [&](const auto& sums) {
    return std::accumulate(sums.begin(), sums.end(), 0.0) / (2 * inner * patch_side);
  };
  return {mean(squares) / 6, mean(sizes) / std::sqrt(mean(squares))};
}

void add_patch(const Planes& axes, Rect area, bool is_sparse, Patches& patches) {
  Patch patch{area, is_sparse};
  for (int y = area.y; y < area.bottom(); ++y) {
    patch.brightness += std::accumulate(axes[0].at(area.x, y), axes[0].at(area.right(), y), 0.F);
  }
  patch.brightness /= std::numbers::sqrt3 * static_cast<double>(area.count());
  if (patch.brightness < clipped_margin || patch.brightness > 1 - clipped_margin) {
    return;
  }
  for (std::size_t i = 0; i < lags.size(); ++i) {
    const auto [variance, evenness] = differences_in(axes[0], area, lags[i]);
    if (i == 0 && variance < flat_variance) {
      ++patches.flat;
      return;
    }
    if (variance > most_variance || (variance > steps_variance && evenness < least_evenness)) {
      ++patches.edges;
      return;
    }
    patch.variances[0][i] = variance;
  }
  for (std::size_t axis = 1; axis < 3; ++axis) {
    for (std::size_t i = 0; i < lags.size(); ++i) {
      patch.variances[axis][i] = differences_in(axes[axis], area, lags[i]).variance;
    }
  }
  patches.even.push_back(patch);
}

}  // namespace

Planes read_axes(const Reader& read, const Image& image, Rect area) {
  std::vector<float> pixels(area.count() * image.channels());
  read(area, pixels.data());
  Planes planes{Plane::dense(area), Plane::dense(area), Plane::dense(area)};
  const float* pixel = pixels.data();
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x, pixel += image.channels()) {
      const auto root = [&](int c) { return std::sqrt(std::max(pixel[c], 0.F)); };
      const std::array roots{root(0), root(image.colours / 2), root(image.colours - 1)};
      if (!(pixel[image.colours] > 0 && std::isfinite(roots[0] + roots[1] + roots[2]))) {
        return {};
      }
      for (std::size_t axis = 0; axis < 3; ++axis) {
        *planes[axis].at(x, y) =
            std::inner_product(roots.begin(), roots.end(), noise_axes[axis].begin(), 0.F);
      }
    }
  }
  return planes;
}

Patches measure_patches(const Host& host, const Image& image, Rect area) {
  const auto side_in = [](int length) { return std::min(length / patch_side, 2) * patch_side; };
  const Size size{side_in(area.width), side_in(area.height)};
  if (size.width == 0 || size.height == 0) {
    return {};
  }
  const auto count = [](int length) {
    return std::clamp(length / patch_side - 1, 1, most_reads_to_a_side);
  };
  const auto start = [&](std::size_t index, int length, int side) {
    return static_cast<int>((static_cast<double>(index) + 0.5) / count(length) * (length - side));
  };
  std::vector<Patches> rows(count(area.height));
  host.workers(rows.size(), [&](std::size_t row) {
    for (int column = 0; column < count(area.width); ++column) {
      const int x = area.x + start(column, area.width, size.width);
      const int y = area.y + start(row, area.height, size.height);
      const Planes axes = read_axes(host.read, image, {x, y, size.width, size.height});
      const Rect all = axes.empty() ? Rect{} : Rect{0, 0, size.width, size.height};
      for (const Rect patch : tiles_over(all, {patch_side, patch_side})) {
        add_patch(axes, shift(patch, x, y), patch.x + patch.y == 0, rows[row]);
      }
    }
  });
  Patches all;
  for (const Patches& row : rows) {
    all.even.insert(all.even.end(), row.even.begin(), row.even.end());
    all.edges += row.edges;
    all.flat += row.flat;
  }
  std::ranges::stable_sort(all.even, {}, &Patch::loudness);
  return all;
}

}  // namespace bokeh::noise
