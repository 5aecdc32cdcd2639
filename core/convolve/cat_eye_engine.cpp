#include "core/convolve/cat_eye_engine.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/convolve/cost.h"
#include "core/convolve/fft.h"
#include "core/plane/survey.h"
#include "core/tiles/filter.h"
#include "core/tiles/lazy.h"

namespace bokeh {
namespace {

// Each rectangle on a tile's border is transformed for both tiles, so tiles are large.
constexpr Size engine_tile{512, 512};
// Float loses what is below a millionth of the brightest result: here a third of an 8-bit level.
constexpr float brightest_for_float = 100;

// The samples along one axis that have one kernel.
struct Span {
  int first = 0;
  int end = 0;
  double cut = 0;  // In pixels.
};

// The outermost spans go on beyond the frame. There is an odd number, so that one is uncut.
std::vector<Span> spans_along(int length, double step, const CatEye& cat_eye) {
  const Size frame = cat_eye.barrel.frame;
  const double cut_per_pixel =
      cat_eye.barrel.cat_eye * cat_eye.radius * 2 / std::hypot(frame.width, frame.height);
  const double wanted =
      std::min(length * std::abs(cut_per_pixel) / cat_eye.tolerance, length / step);
  const int count = static_cast<int>(wanted) | 1;
  const auto border = [&](int i) {
    if (i == 0 || i == count) {
      return i == 0 ? everywhere.x : everywhere.right();
    }
    return static_cast<int>(std::ceil((1.0 * i * length / count - 0.5) / step));
  };
  std::vector<Span> spans(count);
  for (int i = 0; i < count; ++i) {
    spans[i] = {border(i), border(i + 1), ((i + 0.5) / count - 0.5) * length * cut_per_pixel};
  }
  return spans;
}

void add_scaled(const Plane& plane, Rect area, float scale, Size move, const Plane& sum) {
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* const from = plane.at(area.x - move.width, y - move.height);
    float* const to = sum.at(area.x, y);
    for (int x = 0; x < area.width; ++x) {
      to[x] += scale * from[x];
    }
  }
}

void add_stamps(const Plane& taps, const Plane& plane, Rect source, const Plane& sum) {
  for (int y = source.y; y < source.bottom(); ++y) {
    for (int x = source.x; x < source.right(); ++x) {
      if (const float light = *plane.at(x, y); light != 0) {
        add_scaled(taps, intersect(shift(taps.area(), x, y), sum.area()), light, {x, y}, sum);
      }
    }
  }
}

class CatEyeEngine final : public Engine {
 public:
  CatEyeEngine(Size reach, const CatEye& cat_eye, std::function<CutAperture()> draw)
      : Engine(reach, engine_tile),
        columns_(spans_along(cat_eye.barrel.frame.width, cat_eye.grid.step_x, cat_eye)),
        rows_(spans_along(cat_eye.barrel.frame.height, cat_eye.grid.step_y, cat_eye)),
        is_intense_(cat_eye.is_intense),
        draw_(std::move(draw)) {}

 private:
  bool keeps_flat_planes() const override { return false; }

  Planes convolve_dense(std::span<const Plane> planes, Rect area) const override {
    const Rect needed = grow(area, reach());
    Planes sums = map_planes(planes, [area](const Plane&) { return Plane::filled(area, 0); });
    for (const Span& row : rows_) {
      for (const Span& column : columns_) {
        const Rect part = intersect(between(column.first, row.first, column.end, row.end), needed);
        Rect lit;
        for (std::size_t i = 0; i < planes.size() && lit != part; ++i) {
          lit = enclose(lit, lit_part(planes[i], part));
        }
        if (!lit.empty()) {
          spread(aperture_.get(draw_).taps(column.cut, row.cut), planes, lit, sums);
        }
      }
    }
    return sums;
  }

  void spread(const Plane& all_taps, std::span<const Plane> planes, Rect source,
              const Planes& sums) const {
    const Rect area = sums[0].area();
    const Rect useful = between(area.x - source.right() + 1, area.y - source.bottom() + 1,
                                area.right() - source.x, area.bottom() - source.y);
    const Rect window = lit_part(all_taps, intersect(useful, all_taps.area()));
    const Rect lit =
        intersect(area, {source.x + window.x, source.y + window.y, source.width + window.width - 1,
                         source.height + window.height - 1});
    if (window.empty() || lit.empty()) {
      return;
    }
    const Plane taps = all_taps.crop(window);
    const Size half{window.width / 2, window.height / 2};
    // The first or the last of the planes is lit wherever any is.
    const std::size_t lights =
        std::max(count_lit(planes.front(), source), count_lit(planes.back(), source));
    if (static_cast<double>(lights) * stamp_cost(half) <
        static_cast<double>(source.count()) * fft_cost(half, {source.width, source.height})) {
      for (std::size_t i = 0; i < planes.size(); ++i) {
        add_stamps(taps, planes[i], source, sums[i]);
      }
      return;
    }
    const bool needs_double = is_intense_ && std::ranges::any_of(planes, [&](const Plane& plane) {
                                return largest_in(plane, source) > brightest_for_float;
                              });
    const Planes parts =
        (needs_double ? spread_by_fft<double> : spread_by_fft<float>)(taps, planes, source, lit);
    for (std::size_t i = 0; i < planes.size(); ++i) {
      add_scaled(parts[i], lit, 1, {}, sums[i]);
    }
  }

  std::vector<Span> columns_;
  std::vector<Span> rows_;
  bool is_intense_;
  std::function<CutAperture()> draw_;
  Lazy<CutAperture> aperture_;
};

}  // namespace

std::shared_ptr<const Engine> make_cat_eye_engine(Size reach, const CatEye& cat_eye,
                                                  std::function<CutAperture()> draw) {
  return std::make_shared<CatEyeEngine>(reach, cat_eye, std::move(draw));
}

}  // namespace bokeh
