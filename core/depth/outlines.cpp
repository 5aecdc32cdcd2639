#include "core/depth/outlines.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/depth/arithmetic.h"

namespace bokeh::depth {
namespace {

// Slopes are in pixels of radius for each pixel. A soft outline is a run of steps, all up or all
// down, of more than `least_slope` and more than `tail_share` of its steepest: that leaves 0.5 % of
// a Gaussian edge at either end.
constexpr float least_slope = 0.12F;
constexpr float tail_share = 0.03F;
// Those ends belong to it too, as far as this goes.
constexpr int pixels_per_tail_pixel = 6;
// Between these steepest steps, a slope turns into an outline. At 1, the lens's rim sees it edge
// on.
constexpr float gentle_slope = 0.55F;
constexpr float steep_slope = 0.9F;
// From this width to the widest, an outline turns back into a slope.
constexpr float wide_outline = 72;
// Sides closer than both of these, in pixels and as a share of the larger radius, are in
// neighbouring slices, where a soft outline does no harm.
constexpr float least_jump = 2;
constexpr float least_jump_share = 0.3F;
// Pixels less than this share of the way to the near side are too pure to tint the far side.
constexpr float pure_share = 0.06F;
// A soft outline becomes a matte that is up to this many times steeper.
constexpr float most_steepening = 3;
// A slope above 1 hides part of itself, and on a diagonal that is this much along x and y. It is
// measured over several pixels, so that the steps of 8-bit maps don't count.
constexpr float hiding_slope = 0.7F;
constexpr int slope_base = 4;
constexpr float eight_bit_step = 1.5F / 255;

float ramp(float value, float from, float to) {
  return std::clamp((value - from) / (to - from), 0.F, 1.F);
}

// The soft outline that a pixel lies on. Its ends are counted in floats from the pixel.
struct Crossing {
  float steepest = 0;
  float across = 0;  // The steepest step in the other direction.
  std::int32_t to_far = 0;
  std::int32_t to_near = 0;
  std::int32_t steps = 0;
};

// From one pixel of a line to a later one.
struct Run {
  int start = 0;
  int end = 0;
};

// A row or a column of depths, read so that the outline at hand rises.
struct Line {
  const float* first;
  std::ptrdiff_t stride;
  int length;
  float sign;

  float rise(int i) const { return sign * (first[(i + 1) * stride] - first[i * stride]); }

  // The steep part of a rising run, which may go on as a slope, and then its tails.
  Run outline_in(Run run, float steepest) const {
    const float least = std::max(least_slope, tail_share * steepest);
    while (rise(run.start) < least) {
      ++run.start;
    }
    while (rise(run.end - 1) < least) {
      --run.end;
    }
    const auto is_tail = [&](int i) {
      return i >= 0 && i + 1 < length && rise(i) >= 0 && rise(i) <= 2 * least;
    };
    const int tail = (run.end - run.start) / pixels_per_tail_pixel;
    for (int i = 0; i < tail; ++i) {
      run.start -= is_tail(run.start - 1) ? 1 : 0;
      run.end += is_tail(run.end) ? 1 : 0;
    }
    return run;
  }
};

// The soft outlines in a dense plane of depths, each as the row or the column that crosses it more
// steeply sees it.
class Crossings {
 public:
  explicit Crossings(const Plane& depth)
      : first_(depth.row(depth.area().y)), found_(depth.area().height * depth.stride()) {
    const Rect area = depth.area();
    for (int y = 0; y < area.height; ++y) {
      scan(first_ + y * depth.stride(), 1, area.width);
    }
    for (int x = 0; x < area.width; ++x) {
      scan(first_ + x, depth.stride(), area.height);
    }
  }

  const Crossing& at(const float* pixel) const { return found_[pixel - first_]; }

  // At a corner, one end of a crossing lies on a second one, which leads on to the true side.
  float far_side(const float* pixel) const {
    const float* end = pixel + at(pixel).to_far;
    return end[at(end).to_far];
  }
  float near_side(const float* pixel) const {
    const float* end = pixel + at(pixel).to_near;
    return end[at(end).to_near];
  }

 private:
  void scan(const float* first, std::ptrdiff_t stride, int length) {
    for (int end = 0; end + 1 < length;) {
      const int start = end;
      const float* const pixel = first + start * stride;
      const Line line{first, stride, length, std::copysign(1.F, pixel[stride] - pixel[0])};
      float steepest = 0;
      for (; end + 1 < length && line.rise(end) > least_slope; ++end) {
        steepest = std::max(steepest, line.rise(end));
      }
      if (steepest > gentle_slope / 2) {
        mark(line, line.outline_in({start, end}, steepest), steepest);
      }
      end += steepest == 0 ? 1 : 0;
    }
  }

  void mark(const Line& line, Run run, float steepest) {
    const int steps = run.end - run.start;
    for (int i = run.start + 1; steps < widest_outline && i < run.end; ++i) {
      Crossing& crossing = found_[line.first + i * line.stride - first_];
      const auto back = static_cast<std::int32_t>((run.start - i) * line.stride);
      const auto on = static_cast<std::int32_t>((run.end - i) * line.stride);
      if (steepest > crossing.steepest) {
        const bool rising = line.sign > 0;
        crossing = {steepest, crossing.steepest, rising ? back : on, rising ? on : back, steps};
      } else {
        crossing.across = steepest;
      }
    }
  }

  const float* first_;
  std::vector<Crossing> found_;
};

// Moves a pixel on a soft outline to one side. On the near side it keeps a share, its matte.
void take_sides(const Crossings& crossings, const float* depth, const Focusing& focusing,
                float& radius, float& matte) {
  const Crossing& crossing = crossings.at(depth);
  const float far_depth = crossings.far_side(depth);
  const float near_depth = crossings.near_side(depth);
  const float far = focusing.radius_at(far_depth);
  const float near = focusing.radius_at(near_depth);
  if (near - far < std::max(least_jump, least_jump_share * std::max(near, -far))) {
    return;
  }
  const auto steps = static_cast<float>(crossing.steps);
  const float strength =
      ramp(std::hypot(crossing.steepest, crossing.across), gentle_slope, steep_slope) *
      ramp(steps, widest_outline, wide_outline);
  const float nearness = ramp(*depth, far_depth, near_depth);
  if (nearness < pure_share) {
    radius = std::lerp(radius, far, strength);
    return;
  }
  const float half_width = 0.5F / std::min(steps / 2, most_steepening);
  radius = std::lerp(radius, near, strength);
  matte = std::lerp(1.F, ramp(nearness, 0.5F - half_width, 0.5F + half_width), strength);
}

void sharpen(const Plane& depth, const Focusing& focusing, Radii& radii) {
  const Rect area = radii.radius.area();
  const Crossings crossings(depth);
  const Plane matte = Plane::filled(area, 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      if (crossings.at(depth.at(x, y)).steps > 0) {
        take_sides(crossings, depth.at(x, y), focusing, *radii.radius.at(x, y), *matte.at(x, y));
      }
    }
  }
  radii.matte = flattened(matte);
}

// Whether any pixel of the area has steps in the same direction on both its sides.
bool has_soft_steps(const Plane& depth, Rect area) {
  const std::ptrdiff_t down = depth.stride();
  const auto between = [](float before, float here, float after) {
    return std::min(std::max(before, after) - here, here - std::min(before, after));
  };
  int count = 0;
  for (int y = area.y; count == 0 && y < area.bottom(); ++y) {
    const float* row = depth.at(area.x, y);
    for (std::ptrdiff_t x = 0; x < area.width; ++x) {
      const float step = std::max(between(row[x - 1], row[x], row[x + 1]),
                                  between(row[x - down], row[x], row[x + down]));
      count += step > least_slope ? 1 : 0;
    }
  }
  return count > 0;
}

// The nearest depth that a jump or a hiding slope leads up to, from the area rightwards and down.
float nearest_outline(const Plane& depth, Rect area, float least_rise) {
  const std::ptrdiff_t down = depth.stride();
  Plane nearest = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* row = depth.at(area.x, y);
    float* out = nearest.row(y);
    for (std::ptrdiff_t x = 0; x < area.width; ++x) {
      const float a = row[x + 1];
      const float b = row[x + slope_base];
      const float c = row[x + down];
      const float d = row[x + slope_base * down];
      const float here = row[x];
      const float low = std::min(std::min(std::min(a, b), std::min(c, d)), here);
      const float high = std::max(std::max(std::max(a, b), std::max(c, d)), here);
      out[x] = high - low > least_rise ? high : no_outline;
    }
  }
  return extremes_of(nearest).high;
}

}  // namespace

Radii radii_of(const std::function<Plane(Rect)>& read, const Focusing& focusing, Rect area) {
  const Plane depth = flattened(read(grow(area, {slope_base, slope_base})));
  Radii radii{apply(depth, area, [focusing](float d) { return focusing.radius_at(d); }),
              Plane::uniform(area, 1)};
  if (depth.is_uniform()) {
    return radii;
  }
  const float least_rise = std::max(hiding_slope * slope_base, eight_bit_step * focusing.scale);
  radii.nearest_outline = focusing.radius_at(nearest_outline(depth, area, least_rise));
  if (has_soft_steps(depth, area)) {
    // An outline of little depth can't be both steep and wide.
    const int margin = std::min(widest_outline, static_cast<int>(4 * focusing.scale) + slope_base);
    sharpen(as_dense(read(grow(area, {margin, margin}))), focusing, radii);
  }
  return radii;
}

}  // namespace bokeh::depth
