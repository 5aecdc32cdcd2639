#include "core/lens/divide.h"

#include <algorithm>
#include <array>
#include <limits>

#include "core/lens/weigh.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/lens/divide.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// A true weight is never below the opacity, but ripple around a bright light can take it there.
constexpr float least_weight_share = 0.25F;
// Under this opacity, ripple can be all that is left to divide by.
constexpr float faint_opacity = 0.1F;
// Far below one pixel's share of the largest disc.
constexpr float least_divisor = 1e-20F;

// The rows of a dense or a uniform plane.
class Samples {
 public:
  Samples() = default;
  Samples(const Plane& plane, Rect area) {
    if (plane.is_uniform()) {
      held_ = Plane::filled({0, 0, area.width, 1}, plane.value());
      row_ = held_.row(0);
    } else {
      row_ = plane.at(area.x, area.y);
      stride_ = plane.stride();
    }
  }

  const float* row(int y) const { return row_ + y * stride_; }

 private:
  Plane held_;
  const float* row_ = nullptr;
  std::ptrdiff_t stride_ = 0;
};

template <int colours, bool fringed>
HWY_INLINE void divide_vector(const float* const* rows, int x, bool opaque, Vec peak, float* to) {
  const Vec zero = hn::Zero(floats);
  const Vec one = hn::Set(floats, 1);
  const Vec least = hn::Set(floats, least_divisor);
  const Vec opacity = hn::LoadU(floats, rows[opacity_plane] + x);
  const Vec floor = hn::Max(hn::Mul(opacity, hn::Set(floats, least_weight_share)), least);
  const auto shows = hn::Gt(opacity, least);
  const Vec limit = hn::IfThenElse(hn::Lt(opacity, hn::Set(floats, faint_opacity)), peak,
                                   hn::Set(floats, std::numeric_limits<float>::max()));

  Vec alpha = one;
  if (!opaque) {
    const Vec cover = hn::Max(hn::LoadU(floats, rows[cover_plane] + x), least);
    alpha = hn::Clamp(hn::Div(opacity, cover), zero, one);
  }
  Vec colour[colours];
  Vec scale = zero;
  for (int c = 0; c < colours; ++c) {
    if (c == 0 || fringed) {
      const std::size_t weight = fringed && c != 1 ? colour_plane + colours + c / 2 : weight_plane;
      scale = hn::IfThenElseZero(shows,
                                 hn::Div(one, hn::Max(hn::LoadU(floats, rows[weight] + x), floor)));
    }
    colour[c] = hn::Clamp(hn::Mul(hn::LoadU(floats, rows[colour_plane + c] + x), scale),
                          hn::Neg(limit), limit);
  }
  if constexpr (colours == 1) {
    hn::StoreInterleaved2(colour[0], alpha, floats, to);
  } else {
    hn::StoreInterleaved4(colour[0], colour[1], colour[2], alpha, floats, to);
  }
}

template <int colours, bool fringed>
void divide_area(std::span<const Plane> planes, float peak, Rect area, float* pixels) {
  constexpr int channels = colours + 1;
  constexpr std::size_t count = colour_plane + colours + (fringed ? 2 : 0);
  const bool opaque = planes[opacity_plane].same_as(planes[cover_plane]);
  const Vec peaks = hn::Set(floats, peak);
  std::array<Samples, count> samples;
  for (std::size_t i = 0; i < count; ++i) {
    samples[i] = Samples(planes[i], area);
  }
  for (int y = 0; y < area.height; ++y, pixels += area.width * channels) {
    const float* rows[count];
    for (std::size_t i = 0; i < count; ++i) {
      rows[i] = samples[i].row(y);
    }
    int x = 0;
    for (; x + lanes <= area.width; x += lanes) {
      divide_vector<colours, fringed>(rows, x, opaque, peaks, pixels + x * channels);
    }
    if (x < area.width) {
      float last[lanes * channels];
      divide_vector<colours, fringed>(rows, x, opaque, peaks, last);
      std::copy_n(last, (area.width - x) * channels, pixels + x * channels);
    }
  }
}

}  // namespace

void divide(std::span<const Plane> planes, int colours, float peak, Rect area, float* pixels) {
  if (colours == 1) {
    divide_area<1, false>(planes, peak, area, pixels);
  } else if (planes.size() == colour_plane + 3) {
    divide_area<3, false>(planes, peak, area, pixels);
  } else {
    divide_area<3, true>(planes, peak, area, pixels);
  }
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(divide);

void divide(std::span<const Plane> planes, int colours, float peak, Rect area, float* pixels) {
  HWY_DYNAMIC_DISPATCH(divide)(planes, colours, peak, area, pixels);
}

}  // namespace bokeh
#endif
