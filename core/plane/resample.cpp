#include "core/plane/resample.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/plane/band.h"

namespace bokeh {
namespace {

// The pixels or samples from `first` up to `end`, along one axis.
struct Span {
  int first = 0;
  int end = 0;
};

struct Axis {
  double step = 1;
  int degree = 1;

  double spline_reach() const { return 0.5 * (degree + 1); }

  Span samples_touching(Span pixels) const {
    if (step == 1) {
      return pixels;
    }
    return {static_cast<int>(std::floor((pixels.first - 0.5) / step - spline_reach())) + 1,
            static_cast<int>(std::ceil((pixels.end - 0.5) / step + spline_reach()))};
  }

  Span pixels_touching(Span samples) const {
    if (step == 1) {
      return samples;
    }
    return {static_cast<int>(std::floor((samples.first - spline_reach()) * step + 0.5)),
            static_cast<int>(std::ceil((samples.end - 1 + spline_reach()) * step + 0.5))};
  }
};

Rect rect_of(Span x, Span y) {
  return between(x.first, y.first, x.end, y.end);
}

// How much of each sample's spline lies to the left of t. The integral of a B-spline is a running
// sum of those of the next degree.
class SplineShares {
 public:
  SplineShares(int degree, double t) : degree_(degree), sums_(splines_at(degree + 1, t - 0.5)) {
    for (int i = degree; i >= 0; --i) {
      sums_.values[i] += sums_.values[i + 1];
    }
  }

  // The samples whose splines t cuts.
  Span cut() const { return {sums_.first + 1, sums_.first + degree_ + 2}; }

  double of(int sample) const {
    const int i = sample - sums_.first;
    return i <= 0 ? 1 : i > degree_ + 1 ? 0 : sums_.values[i];
  }

 private:
  int degree_;
  SplineValues sums_;
};

// A pixel's weight in a sample is the integral of the sample's spline over the pixel.
Band reducing_band(Axis axis, Span pixels) {
  const Span samples = axis.samples_touching(pixels);
  Band band;
  band.first = samples.first;
  if (axis.step == 1) {
    band.stride = 1;
    for (int pixel = pixels.first; pixel < pixels.end; ++pixel) {
      band.lines.push_back({pixel, 1});
    }
    band.weights.assign(band.lines.size(), 1);
    return band;
  }
  band.stride = static_cast<int>(axis.step * (axis.degree + 1)) + 3;
  band.lines.assign(samples.end - samples.first, {pixels.end - 1, 0});
  band.weights.resize(band.lines.size() * band.stride);
  SplineShares before(axis.degree, (pixels.first - 0.5) / axis.step);
  for (int pixel = pixels.first; pixel < pixels.end; ++pixel) {
    const SplineShares after(axis.degree, (pixel + 0.5) / axis.step);
    const int end = std::min(after.cut().end, samples.end);
    for (int sample = std::max(before.cut().first, samples.first); sample < end; ++sample) {
      const std::size_t index = sample - samples.first;
      Band::Line& line = band.lines[index];
      line.first = std::min(line.first, pixel);
      band.weights[index * band.stride + line.count++] =
          static_cast<float>(std::max(after.of(sample) - before.of(sample), 0.0));
    }
    before = after;
  }
  return band;
}

Band enlarging_band(Axis axis, Span pixels) {
  const int degree = axis.step == 1 ? 0 : axis.degree;
  Band band;
  band.first = pixels.first;
  band.stride = degree + 1;
  band.lines.reserve(pixels.end - pixels.first);
  band.weights.resize(band.lines.capacity() * band.stride);
  auto weight = band.weights.begin();
  for (int pixel = pixels.first; pixel < pixels.end; ++pixel) {
    const SplineValues splines = splines_at(degree, pixel / axis.step);
    band.lines.push_back({splines.first, band.stride});
    for (int i = 0; i <= degree; ++i) {
      // Round-off must not take a spline below zero at its ends.
      *weight++ = std::max(static_cast<float>(splines.values[i]), 0.F);
    }
  }
  return band;
}

std::vector<float> line_sums(const Band& band) {
  std::vector<float> sums;
  for (auto line = band.weights.begin(); line != band.weights.end(); line += band.stride) {
    sums.push_back(static_cast<float>(std::accumulate(line, line + band.stride, 0.0)));
  }
  return sums;
}

// A uniform plane reduces to the product of a row and a column.
Plane reduce_uniform(float value, const Band& columns, const Band& rows) {
  const Rect area{columns.first, rows.first, columns.size(), rows.size()};
  if (value == 0) {
    return Plane::uniform(area, 0);
  }
  const std::vector<float> across = line_sums(columns);
  Plane result = Plane::dense(area);
  int y = area.y;
  for (const float down : line_sums(rows)) {
    std::transform(across.begin(), across.end(), result.row(y++),
                   [scale = value * down](float sum) { return scale * sum; });
  }
  return result;
}

}  // namespace

Rect samples_touching(Rect pixels, const Grid& grid) {
  if (pixels.empty()) {
    return {};
  }
  return rect_of(Axis{grid.step_x, grid.degree}.samples_touching({pixels.x, pixels.right()}),
                 Axis{grid.step_y, grid.degree}.samples_touching({pixels.y, pixels.bottom()}));
}

Rect pixels_touching(Rect samples, const Grid& grid) {
  if (samples.empty()) {
    return {};
  }
  return rect_of(Axis{grid.step_x, grid.degree}.pixels_touching({samples.x, samples.right()}),
                 Axis{grid.step_y, grid.degree}.pixels_touching({samples.y, samples.bottom()}));
}

Planes reduce(std::span<const Plane> pixels, const Grid& grid) {
  if (pixels.empty() || pixels[0].area().empty() || grid.is_pixels()) {
    return {pixels.begin(), pixels.end()};
  }
  const Rect area = pixels[0].area();
  const Band columns = reducing_band({grid.step_x, grid.degree}, {area.x, area.right()});
  const Band rows = reducing_band({grid.step_y, grid.degree}, {area.y, area.bottom()});
  return map_planes(pixels, [&](const Plane& plane) {
    if (plane.is_uniform()) {
      return reduce_uniform(plane.value(), columns, rows);
    }
    // Mixing columns is dearer, so it is done where there are fewer rows.
    const Plane shorter = mix_rows(plane, rows, area);
    return grid.step_x == 1 ? shorter : mix_columns(shorter, columns, shorter.area());
  });
}

Planes enlarge(std::span<const Plane> samples, const Grid& grid, Rect area) {
  if (area.empty()) {
    return Planes(samples.size());
  }
  if (grid.is_pixels()) {
    return map_planes(samples, [area](const Plane& plane) { return plane.crop(area); });
  }
  const Band columns = enlarging_band({grid.step_x, grid.degree}, {area.x, area.right()});
  const Band rows = enlarging_band({grid.step_y, grid.degree}, {area.y, area.bottom()});
  const Rect needed = samples_touching(area, grid);
  return map_planes(samples, [&](const Plane& plane) {
    if (plane.is_uniform()) {
      return Plane::uniform(area, plane.value());
    }
    return mix_rows(grid.step_x == 1 ? plane : mix_columns(plane, columns, needed), rows, area);
  });
}

}  // namespace bokeh
