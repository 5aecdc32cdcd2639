// The visible photo is reduced to the unblurred one's size. Where the two then have the same
// detail, the phone has not blurred, and what the reduction lost is true detail too. That is added
// to the enlarged photo. Only luma is compared and added, since a JPEG has no finer chroma to give.
// Tones stay the unblurred photo's throughout, so that the phone's relighting of a face leaves no
// patch.
#include "sources/phones/full_size.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/plane/arithmetic.h"
#include "core/plane/lanczos.h"
#include "core/plane/smooth.h"
#include "core/plane/stretch.h"
#include "glue/workers.h"

namespace bokeh {
namespace {

// The two sides may have been rounded differently.
constexpr double shape_tolerance = 0.01;
constexpr int strip_rows = 128;

// Detail is what a blur of this deviation takes away, and it is compared over a window of this one.
// Both are in the unblurred photo's pixels.
constexpr double detail_deviation = 1.5;
constexpr double window_deviation = 4;
// The square of what JPEG's rounding leaves on a plain surface, in 8-bit levels. With no more
// detail than this, the two photos agree.
constexpr float noise_energy = 1;
// The share of the detail's energy by which the two differ. On four portraits from a Pixel 9, it
// is 0.06 to 0.12 in the plane of focus, and 0.6 to 1 in the backdrop.
constexpr float sharp_mismatch = 0.2F;
constexpr float blurred_mismatch = 0.5F;

Rect area_of(const Bitmap& bitmap) {
  return {0, 0, bitmap.size.width, bitmap.size.height};
}

template <class Formula>
Plane plane_of(const Bitmap& rgb, Rect area, const Formula& of_pixel) {
  Plane plane = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const std::uint8_t* const in = rgb.row(y) + std::ptrdiff_t{3} * area.x;
    float* const out = plane.row(y);
    for (std::ptrdiff_t x = 0; x < area.width; ++x) {
      out[x] = of_pixel(in + 3 * x);
    }
  }
  return plane;
}

// With JPEG's own weights.
Plane luma_of(const Bitmap& rgb, Rect area) {
  return plane_of(rgb, area, [](const std::uint8_t* pixel) {
    return 0.299F * static_cast<float>(pixel[0]) + 0.587F * static_cast<float>(pixel[1]) +
           0.114F * static_cast<float>(pixel[2]);
  });
}

template <class Job>
void for_each_strip(Rect area, const Job& job) {
  const std::vector<Rect> strips = tiles_over(area, {area.width, strip_rows}, area);
  run_on_gegl_threads(strips.size(), [&](std::size_t i) { job(strips[i]); });
}

Plane reduced_luma(const Bitmap& visible, Rect small) {
  const Lanczos reduction(visible.size, {small.width, small.height});
  Plane luma = Plane::dense(small);
  for_each_strip(small, [&](Rect strip) {
    paste(reduction.apply(luma_of(visible, reduction.sources_of(strip)), strip), luma);
  });
  return luma;
}

// Both are of the unblurred photo's size.
struct Comparison {
  Plane sharpness;  // From 0 where the phone has blurred to 1 where it has not.
  // What makes the unblurred photo's detail that of the visible one, where that is sharp.
  Plane correction;
};

Comparison compare(const Plane& unblurred, const Plane& visible) {
  const Rect area = unblurred.area();
  const Plane inside = smoothed(Plane::filled(area, 1), detail_deviation);
  const auto detail_of = [&](const Plane& plane) {
    return evaluated(
        area, [](float own, float sum, float weight) { return own - sum / weight; }, plane,
        smoothed(plane, detail_deviation), inside);
  };
  const auto energy_of = [&](const Plane& detail) {
    return smoothed(times(detail, detail, area), window_deviation);
  };
  const Plane difference = detail_of(combine(visible, unblurred, area, std::minus<>()));
  const Plane sharpness = evaluated(
      area,
      [](float mismatch, float energy) {
        return ramp(mismatch / (energy + noise_energy), blurred_mismatch, sharp_mismatch);
      },
      energy_of(difference), energy_of(detail_of(unblurred)));
  return {sharpness, times(sharpness, difference, area)};
}

}  // namespace

bool can_reach_full_size(const Bitmap& unblurred, const Bitmap& visible) {
  const auto is_rgb = [](const Bitmap& bitmap) {
    return bitmap.channels() == 3 && bitmap.pixel_bytes() == 3;
  };
  const double across = 1.0 * unblurred.size.width / visible.size.width;
  const double down = 1.0 * unblurred.size.height / visible.size.height;
  return is_rgb(unblurred) && is_rgb(visible) && across < 1 &&
         std::abs(across / down - 1) < shape_tolerance;
}

Bitmap at_full_size(const Bitmap& unblurred, const Bitmap& visible) {
  const Rect small = area_of(unblurred);
  const Plane reduced = reduced_luma(visible, small);
  const Comparison comparison = compare(luma_of(unblurred, small), reduced);

  Bitmap result(visible.size, "R'G'B' u8", most_photo_pixels);
  result.take_colours_of(unblurred);
  const Lanczos enlargement(unblurred.size, visible.size);
  for_each_strip(area_of(visible), [&](Rect strip) {
    const Rect sources = enlargement.sources_of(strip);
    const Plane finest = evaluated(
        strip, [](float own, float coarse, float sharpness) { return sharpness * (own - coarse); },
        luma_of(visible, strip), enlargement.apply(reduced, strip),
        Stretch{small, area_of(visible)}.apply(comparison.sharpness, strip));
    for (int channel = 0; channel < 3; ++channel) {
      const Plane stored = plane_of(unblurred, sources, [channel](const std::uint8_t* pixel) {
        return static_cast<float>(pixel[channel]);
      });
      const Plane coarse =
          enlargement.apply(combine(stored, comparison.correction, sources, std::plus<>()), strip);
      const Plane levels = combine(coarse, finest, strip, [](float a, float b) {
        return std::min(std::max(a + b + 0.5F, 0.F), 255.F);
      });
      for (int y = strip.y; y < strip.bottom(); ++y) {
        const float* const in = levels.row(y);
        std::uint8_t* const out = result.row(y) + channel;
        for (std::ptrdiff_t x = 0; x < strip.width; ++x) {
          out[3 * x] = static_cast<std::uint8_t>(in[x]);
        }
      }
    }
  });
  return result;
}

}  // namespace bokeh
