#include "core/lens/weigh.h"

#include <algorithm>
#include <numbers>

#include "core/lens/intense.h"
#include "core/plane/scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/lens/weigh.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include <hwy/contrib/math/math-inl.h>

#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// Leaves room in a float for the weight and for sums.
constexpr float brightest_colour = 1e30F;
// Pixels are read in strips of about this many, which stay in the cache.
constexpr int strip_pixels = 16384;

// A vector of pixels, made safe: those that are not finite are transparent black.
template <int colours>
struct Pixels {
  Vec colour[colours];
  Vec alpha;
  hn::Mask<Floats> finite;
};

template <int colours>
HWY_INLINE Pixels<colours> load_pixels(const float* from) {
  Pixels<colours> pixels{};
  if constexpr (colours == 1) {
    hn::LoadInterleaved2(floats, from, pixels.colour[0], pixels.alpha);
  } else {
    hn::LoadInterleaved4(floats, from, pixels.colour[0], pixels.colour[1], pixels.colour[2],
                         pixels.alpha);
  }
  // Zero times a finite number is zero; times any other it is NaN.
  const Vec zero = hn::Zero(floats);
  Vec test = hn::Mul(pixels.alpha, zero);
  for (const Vec colour : pixels.colour) {
    test = hn::MulAdd(colour, zero, test);
  }
  pixels.finite = hn::Eq(test, zero);
  pixels.alpha =
      hn::IfThenElseZero(pixels.finite, hn::Clamp(pixels.alpha, zero, hn::Set(floats, 1)));
  const auto shows = hn::Gt(pixels.alpha, zero);
  for (Vec& colour : pixels.colour) {
    colour = hn::IfThenElseZero(shows, hn::Clamp(colour, hn::Set(floats, -brightest_colour),
                                                 hn::Set(floats, brightest_colour)));
  }
  return pixels;
}

// What a strip turned out to hold.
struct Findings {
  float least_alpha = 1;
  float peak = 0;
  float level = 0;  // The largest sample of any plane.
  bool highlights = false;
};

// Writes the weight and colour planes, which is all that an opaque strip needs.
template <int colours>
Findings weigh_strip(const float* strip, Rect area, const Highlights& highlights,
                     const Planes& planes) {
  const Vec one = hn::Set(floats, 1);
  const double ramp = 1 - highlights.threshold;
  const Vec slope = hn::Set(floats, static_cast<float>(1 / (highlights.white * ramp)));
  const Vec start = hn::Set(
      floats, highlights.gain > 0 ? static_cast<float>(highlights.threshold * highlights.white)
                                  : brightest_colour);
  const Vec stops = hn::Set(floats, static_cast<float>(highlights.gain * std::numbers::ln2));
  Vec least_alpha = one;
  Vec peak = hn::Zero(floats);
  Vec level = peak;
  bool any_highlight = false;
  for (int y = area.y; y < area.bottom(); ++y, strip += area.width * (colours + 1)) {
    float* rows[colours + 1];
    for (int i = 0; i <= colours; ++i) {
      rows[i] = planes[weight_plane + i].row(y);
    }
    for (int x = 0; x < area.width; x += lanes) {
      const Pixels<colours> pixels = load_pixels<colours>(strip + x * (colours + 1));
      Vec brightest = pixels.colour[0];
      Vec largest = hn::Abs(brightest);
      for (int c = 1; c < colours; ++c) {
        brightest = hn::Max(brightest, pixels.colour[c]);
        largest = hn::Max(largest, hn::Abs(pixels.colour[c]));
      }
      Vec weight = pixels.alpha;
      if (!hn::AllFalse(floats, hn::Gt(brightest, start))) {
        const Vec t = hn::Clamp(hn::Mul(hn::Sub(brightest, start), slope), hn::Zero(floats), one);
        const Vec smooth =
            hn::Mul(hn::Mul(t, t), hn::NegMulAdd(hn::Set(floats, 2), t, hn::Set(floats, 3)));
        weight = hn::Mul(weight, hn::Exp(floats, hn::Mul(stops, smooth)));
        any_highlight = true;
      }
      hn::Store(weight, floats, rows[0] + x);
      for (int c = 0; c < colours; ++c) {
        hn::Store(hn::Mul(weight, pixels.colour[c]), floats, rows[c + 1] + x);
      }
      least_alpha = hn::Min(least_alpha, pixels.alpha);
      peak = hn::Max(peak, largest);
      level = hn::Max(level, hn::Mul(weight, hn::Max(largest, one)));
    }
  }
  return {hn::GetLane(hn::MinOfLanes(floats, least_alpha)),
          hn::GetLane(hn::MaxOfLanes(floats, peak)), hn::GetLane(hn::MaxOfLanes(floats, level)),
          any_highlight};
}

// Writes the opacity and cover planes, which are uniform until a strip needs more.
template <int colours>
void weigh_opacity(const float* strip, Rect area, Planes& planes) {
  Plane& opacity = planes[opacity_plane];
  Plane& cover = planes[cover_plane];
  opacity = as_dense(opacity);
  for (int y = area.y; y < area.bottom(); ++y, strip += area.width * (colours + 1)) {
    for (int x = 0; x < area.width; x += lanes) {
      const Pixels<colours> pixels = load_pixels<colours>(strip + x * (colours + 1));
      hn::Store(pixels.alpha, floats, opacity.row(y) + x);
      if (!hn::AllTrue(floats, pixels.finite)) {
        cover = as_dense(cover);
        hn::Store(hn::IfThenElseZero(pixels.finite, hn::Set(floats, 1)), floats, cover.row(y) + x);
      }
    }
  }
}

// Where all is opaque, alpha is 1 through any kernel, so it need not go with the intense light. Nor
// need the weight of recovered lamps, which is that of one pixel each. It then stays uniform,
// and is not convolved at all.
PlaneRole first_to_move(const Planes& planes, Rect rows, const LensSettings& settings) {
  if (settings.edges == Edges::transparent || !planes[opacity_plane].is_uniform()) {
    return cover_plane;
  }
  return settings.recovery > 0 && planes[weight_plane].is_uniform() && has_only_points(planes, rows)
             ? colour_plane
             : weight_plane;
}

template <int colours>
Weighed weigh_area(const Reader& read, const LensSettings& settings, bool part, Rect area) {
  constexpr int channels = colours + 1;
  Weighed weighed{Planes(weight_plane, Plane::uniform(area, 1)), {}, 0};
  Planes& planes = weighed.ordinary;
  for (int i = 0; i < channels; ++i) {
    planes.push_back(Plane::dense(area));
  }
  const int rows = std::max(1, strip_pixels / area.width);
  const auto pixels =
      scratch<float>(static_cast<std::size_t>(rows * area.width + lanes) * channels);
  bool any_highlight = false;
  Rect intense_rows;
  for (int y = area.y; y < area.bottom(); y += rows) {
    const Rect strip = intersect({area.x, y, area.width, rows}, area);
    read(strip, pixels.get());
    // The last vector of a row runs into the next row, and that of the strip into opaque black.
    float* const end = pixels.get() + strip.count() * channels;
    for (int i = 0; i < lanes * channels; ++i) {
      end[i] = i % channels == colours ? 1 : 0;
    }
    const Findings found = weigh_strip<colours>(pixels.get(), strip, settings.highlights, planes);
    if (found.least_alpha < 1) {
      weigh_opacity<colours>(pixels.get(), strip, planes);
    }
    if (part && found.level > intense_level) {
      intense_rows = enclose(intense_rows, strip);
    }
    any_highlight = any_highlight || found.highlights;
    weighed.peak = std::max(weighed.peak, found.peak);
  }
  if (!any_highlight) {
    planes[weight_plane] = planes[opacity_plane];
  }
  if (!intense_rows.empty()) {
    weighed.intense =
        take_intense(planes, intense_rows, first_to_move(planes, intense_rows, settings));
  }
  return weighed;
}

}  // namespace

Weighed weigh_pixels(const Reader& read, int colours, const LensSettings& settings, bool part,
                     Rect area) {
  return colours == 1 ? weigh_area<1>(read, settings, part, area)
                      : weigh_area<3>(read, settings, part, area);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(weigh_pixels);

Weighed weigh(const Reader& read, const Image& image, const LensSettings& settings,
              bool part_intense, Rect area) {
  const Edges edges = settings.edges;
  if (edges == Edges::ignore) {
    area = intersect(area, image.bounds);
  }
  if (read_for(area, image, edges).empty()) {
    Planes nothing(colour_plane + image.colours, Plane::uniform(area, 0));
    nothing[cover_plane] = Plane::uniform(area, 1);
    return {nothing, {}, 0};
  }
  const Reader read_anywhere = [&](Rect strip, float* pixels) {
    read_extended(read, image, edges, strip, pixels);
  };
  return HWY_DYNAMIC_DISPATCH(weigh_pixels)(read_anywhere, image.colours, settings, part_intense,
                                            area);
}

}  // namespace bokeh
#endif
