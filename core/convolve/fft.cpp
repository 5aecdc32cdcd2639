// Two real planes go through each complex transform, as its real and imaginary parts. There are
// three sweeps, each over strips that are one vector wide and fit the first-level cache:
//   1. A strip of columns is transformed, and stored transposed.
//   2. A strip of rows is transformed, multiplied by the spectrum, and transformed back.
//   3. A strip of columns is transposed back and transformed back, unless it is only margin.
// FFTW works along one line at a time, and must gather each column first. docs/performance.md
// compares the two.
#include "core/convolve/fft.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <limits>

#include "core/convolve/fourier.h"
#include "core/plane/arithmetic.h"
#include "core/plane/scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/convolve/fft.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/convolve/butterflies.h"
#include "core/plane/transpose.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// A few times the round-off of a transform there and back, as a share of its largest result.
template <class Real>
constexpr float noise_share = sizeof(Real) == sizeof(float) ? 1e-6F : 1e-14F;

void zero_below(float noise, const Plane& plane, Rect area) {
  for (int y = area.y; y < area.bottom(); ++y) {
    float* const row = plane.at(area.x, y);
    for (int x = 0; x < area.width; x += lanes) {
      const Vec values = hn::LoadU(floats, row + x);
      hn::StoreU(hn::IfThenZeroElse(hn::Lt(hn::Abs(values), hn::Set(floats, noise)), values),
                 floats, row + x);
    }
  }
}

// The memory and the sweeps of one 2-D transform.
template <class Real>
class Transform {
 public:
  using Value = Complex<Real>;
  using Tag = typename Value::Tag;
  using Reals = hn::Vec<Tag>;
  static constexpr std::ptrdiff_t count = Value::count;

  explicit Transform(Size size)
      : size_(size),
        // One more value keeps the strips out of each other's cache sets.
        stride_((size.width + 1) * Value::size),
        across_(fourier_passes<Real>(size.width)),
        down_(fourier_passes<Real>(size.height)),
        rows_(scratch<Real>(stride_ * (size.height / count))),
        columns_(scratch<Real>(size.height * Value::size)) {}

  // The area goes to the top left of the transform, and the rest is zero.
  void load(const Plane& real, const Plane& imaginary, Rect area) {
    Real* const columns = columns_.get();
    for (int x = 0; x < area.width; x += count) {
      const auto inside = hn::FirstN(Tag(), area.width - x);
      const float* a = real.at(area.x + x, area.y);
      const float* b = imaginary.at(area.x + x, area.y);
      const std::ptrdiff_t stride_a = real.stride();
      const std::ptrdiff_t stride_b = imaginary.stride();
      for (int y = 0; y < area.height; ++y, a += stride_a, b += stride_b) {
        hwy::Prefetch(a + max_lanes);
        hwy::Prefetch(b + max_lanes);
        Value{hn::IfThenElseZero(inside, widened(a)), hn::IfThenElseZero(inside, widened(b))}.store(
            columns + y * Value::size);
      }
      std::fill(columns + area.height * Value::size, columns + size_.height * Value::size, Real{0});
      transform<true>(down_, columns);
      for (int y = 0; y < size_.height; y += count) {
        copy_transposed(columns + y * Value::size, rows(y) + x * Value::size);
      }
    }
    loaded_ = static_cast<int>((area.width + count - 1) / count * count);
  }

  void finish_spectrum(const Spectrum<Real>& spectrum) {
    Real* to = spectrum.values.get();
    const int parts = spectrum.is_real ? 1 : 2;
    for (int y = 0; y < size_.height; y += count) {
      transform_rows(y);
      for (int x = 0; x < size_.width; ++x) {
        to = std::copy_n(rows(y) + x * Value::size, parts * count, to);
      }
    }
  }

  void multiply(const Spectrum<Real>& spectrum) {
    const Real* factors = spectrum.values.get();
    for (int y = 0; y < size_.height; y += count) {
      transform_rows(y);
      Real* const end = rows(y) + size_.width * Value::size;
      if (spectrum.is_real) {
        for (Real* z = rows(y); z < end; z += Value::size, factors += count) {
          Value::load(z).scaled(hn::Load(Tag(), factors)).store(z);
        }
      } else {
        for (Real* z = rows(y); z < end; z += Value::size, factors += Value::size) {
          (Value::load(z) * Value::load(factors)).store(z);
        }
      }
      transform<false>(across_, rows(y));
    }
  }

  // The area's top left corner lies this far into the transform.
  void store(Size offset, const Plane& real, const Plane& imaginary, Rect area) {
    Real* const columns = columns_.get();
    Reals largest = hn::Zero(Tag());
    Reals least = hn::Set(Tag(), std::numeric_limits<Real>::max());
    for (int x = 0; x < area.width; x += count) {
      const int column = offset.width + x;
      const int wanted = std::min<int>(count, area.width - x);
      for (int y = 0; y < size_.height; y += count) {
        copy_transposed(rows(y) + column * Value::size, columns + y * Value::size, wanted);
      }
      transform<false>(down_, columns);
      const Real* from = columns + offset.height * Value::size;
      float* a = real.at(area.x + x, area.y);
      float* b = imaginary.at(area.x + x, area.y);
      const std::ptrdiff_t stride_a = real.stride();
      const std::ptrdiff_t stride_b = imaginary.stride();
      for (int y = 0; y < area.height; ++y, from += Value::size, a += stride_a, b += stride_b) {
        const Value z = Value::load(from);
        hwy::Prefetch(a + max_lanes);
        hwy::Prefetch(b + max_lanes);
        store_narrowed(z.re, a);
        store_narrowed(z.im, b);
        largest = hn::Max(largest, hn::Max(hn::Abs(z.re), hn::Abs(z.im)));
        least = hn::Min(least, hn::Min(hn::Abs(z.re), hn::Abs(z.im)));
      }
    }
    const auto noise =
        static_cast<float>(noise_share<Real> * hn::GetLane(hn::MaxOfLanes(Tag(), largest)));
    if (hn::GetLane(hn::MinOfLanes(Tag(), least)) < noise) {
      zero_below(noise, real, area);
      zero_below(noise, imaginary, area);
    }
  }

 private:
  static HWY_INLINE Reals widened(const float* from) {
    if constexpr (std::is_same_v<Real, float>) {
      return hn::LoadU(Tag(), from);
    } else {
      return hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<float, Tag>(), from));
    }
  }

  static HWY_INLINE void store_narrowed(Reals values, float* to) {
    if constexpr (std::is_same_v<Real, float>) {
      hn::StoreU(values, Tag(), to);
    } else {
      const hn::Rebind<float, Tag> narrow;
      hn::StoreU(hn::DemoteTo(narrow, values), narrow, to);
    }
  }

  // Transposes a square of values. Only `present` of them are read, and the last is repeated.
  static HWY_INLINE void copy_transposed(const Real* from, Real* to, int present = count) {
    for (std::ptrdiff_t part = 0; part < Value::size; part += count) {
      Reals square[count];
      HWY_UNROLL(16)
      for (int i = 0; i < count; ++i) {
        square[i] = hn::Load(Tag(), from + std::min(i, present - 1) * Value::size + part);
      }
      transpose(Tag(), square);
      HWY_UNROLL(16)
      for (int i = 0; i < count; ++i) {
        hn::Store(square[i], Tag(), to + i * Value::size + part);
      }
    }
  }

  // The strip of rows from y on.
  Real* rows(int y) const { return rows_.get() + y / count * stride_; }

  void transform_rows(int y) {
    std::fill(rows(y) + loaded_ * Value::size, rows(y) + size_.width * Value::size, Real{0});
    transform<true>(across_, rows(y));
  }

  Size size_;
  std::ptrdiff_t stride_;
  const std::vector<FourierPass<Real>>& across_;
  const std::vector<FourierPass<Real>>& down_;
  std::shared_ptr<Real> rows_;
  std::shared_ptr<Real> columns_;
  int loaded_ = 0;  // The columns that hold anything.
};

// The taps go to the top left of the transform.
template <class Real>
void fill_spectrum(const Plane& taps, const Spectrum<Real>& spectrum) {
  const Rect area = taps.area();
  // This undoes the gain of the transforms.
  const float scale = 1 / static_cast<float>(spectrum.size.width * spectrum.size.height);
  Transform<Real> transform(spectrum.size);
  transform.load(times(taps, Plane::uniform(area, scale), area), Plane::filled(area, 0), area);
  transform.finish_spectrum(spectrum);
}

// A plane without a partner is paired with itself, and its result is stored twice. Partners share
// their round-off, so pairs are made from the last plane back: that keeps the weight with a colour,
// and away from the opacity, which may be a thousand times smaller.
template <class Real>
void convolve_pairs(const Spectrum<Real>& spectrum, std::span<const Plane> planes, Rect source,
                    Rect area, std::span<const Plane> results) {
  Transform<Real> transform(spectrum.size);
  for (auto i = std::ssize(planes) - 1; i >= 0; i -= 2) {
    const auto partner = std::max<std::ptrdiff_t>(i - 1, 0);
    transform.load(planes[i], planes[partner], source);
    transform.multiply(spectrum);
    transform.store(spectrum.offset, results[i], results[partner], area);
  }
}

}  // namespace

int fft_lanes() {
  return lanes;
}

void fill_float_spectrum(const Plane& taps, const Spectrum<float>& spectrum) {
  fill_spectrum(taps, spectrum);
}

void fill_double_spectrum(const Plane& taps, const Spectrum<double>& spectrum) {
  fill_spectrum(taps, spectrum);
}

void convolve_floats(const Spectrum<float>& spectrum, std::span<const Plane> planes, Rect source,
                     Rect area, std::span<const Plane> results) {
  convolve_pairs(spectrum, planes, source, area, results);
}

void convolve_doubles(const Spectrum<double>& spectrum, std::span<const Plane> planes, Rect source,
                      Rect area, std::span<const Plane> results) {
  convolve_pairs(spectrum, planes, source, area, results);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {
namespace {

HWY_EXPORT(fft_lanes);
HWY_EXPORT(fill_float_spectrum);
HWY_EXPORT(fill_double_spectrum);
HWY_EXPORT(convolve_floats);
HWY_EXPORT(convolve_doubles);

template <class Real>
Spectrum<Real> with_values(Spectrum<Real> spectrum, const Plane& taps) {
  spectrum.values = scratch<Real>(bytes_of(spectrum) / sizeof(Real));
  if constexpr (std::is_same_v<Real, float>) {
    HWY_DYNAMIC_DISPATCH(fill_float_spectrum)(taps, spectrum);
  } else {
    HWY_DYNAMIC_DISPATCH(fill_double_spectrum)(taps, spectrum);
  }
  return spectrum;
}

template <class Real>
void transform_planes(const Spectrum<Real>& spectrum, std::span<const Plane> planes, Rect source,
                      Rect area, std::span<const Plane> results) {
  if constexpr (std::is_same_v<Real, float>) {
    HWY_DYNAMIC_DISPATCH(convolve_floats)(spectrum, planes, source, area, results);
  } else {
    HWY_DYNAMIC_DISPATCH(convolve_doubles)(spectrum, planes, source, area, results);
  }
}

}  // namespace

Size transform_size(Size area, Size reach) {
  return {fourier_length(area.width + 2 * reach.width),
          fourier_length(area.height + 2 * reach.height)};
}

int spectrum_layout() {
  return HWY_DYNAMIC_DISPATCH(fft_lanes)();
}

template <class Real>
Spectrum<Real> make_spectrum(const Stencil& stencil, Size reach, Size size) {
  const bool is_even = std::equal(stencil.taps.begin(), stencil.taps.end(), stencil.taps.rbegin());
  // The stencil is centred on the corner, and wraps around to the other three.
  const Plane taps = Plane::filled({0, 0, size.width, size.height}, 0);
  for (int y = -stencil.reach_y; y <= stencil.reach_y; ++y) {
    float* const row = taps.row(y < 0 ? y + size.height : y);
    for (int x = -stencil.reach_x; x <= stencil.reach_x; ++x) {
      row[x < 0 ? x + size.width : x] = stencil.at(x, y);
    }
  }
  return with_values<Real>({size, reach, is_even, nullptr}, taps);
}

template <class Real>
void convolve_by_fft(const Spectrum<Real>& spectrum, std::span<const Plane> planes, Rect area,
                     std::span<const Plane> results) {
  transform_planes(spectrum, planes, grow(area, spectrum.offset), area, results);
}

template <class Real>
Planes spread_by_fft(const Plane& taps, std::span<const Plane> planes, Rect source, Rect area) {
  const Rect window = taps.area();
  const Size offset{area.x - source.x - window.x, area.y - source.y - window.y};
  // The light may wrap around the transform, as long as none of that falls on the area.
  const auto length = [](int start, int wanted, int pixels, int tap_count) {
    return fourier_length(
        std::max({start + wanted, pixels + tap_count - 1 - start, pixels, tap_count}));
  };
  const Size size{length(offset.width, area.width, source.width, window.width),
                  length(offset.height, area.height, source.height, window.height)};
  Planes results = map_planes(planes, [area](const Plane&) { return Plane::dense(area); });
  transform_planes(with_values<Real>({size, offset, false, nullptr}, taps), planes, source, area,
                   results);
  return results;
}

template Planes spread_by_fft<float>(const Plane&, std::span<const Plane>, Rect, Rect);
template Planes spread_by_fft<double>(const Plane&, std::span<const Plane>, Rect, Rect);
template Spectrum<float> make_spectrum(const Stencil&, Size, Size);
template Spectrum<double> make_spectrum(const Stencil&, Size, Size);
template void convolve_by_fft(const Spectrum<float>&, std::span<const Plane>, Rect,
                              std::span<const Plane>);
template void convolve_by_fft(const Spectrum<double>&, std::span<const Plane>, Rect,
                              std::span<const Plane>);

}  // namespace bokeh
#endif
