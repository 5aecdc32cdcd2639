// 1-D Fourier transforms with one whole transform in each vector lane, so that no lane ever meets
// another. Include it after simd.h. Like that, it has no guard.
//
// The forward transform leaves its results in digit-reversed order, and the backward one takes them
// so. A convolution only multiplies them, so they are never sorted.
#include <hwy/highway.h>

#include <numbers>
#include <vector>

#include "core/convolve/fourier.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// In memory, a value is a vector of real parts followed by a vector of imaginary parts.
template <class Real>
struct Complex {
  using Tag = hn::CappedTag<Real, 16>;
  static constexpr int count = static_cast<int>(hn::MaxLanes(Tag()));
  static constexpr int size = 2 * count;

  hn::Vec<Tag> re;
  hn::Vec<Tag> im;

  static HWY_INLINE Complex load(const Real* from) {
    return {hn::Load(Tag(), from), hn::Load(Tag(), from + count)};
  }
  HWY_INLINE void store(Real* to) const {
    hn::Store(re, Tag(), to);
    hn::Store(im, Tag(), to + count);
  }

  HWY_INLINE Complex operator+(Complex z) const { return {hn::Add(re, z.re), hn::Add(im, z.im)}; }
  HWY_INLINE Complex operator-(Complex z) const { return {hn::Sub(re, z.re), hn::Sub(im, z.im)}; }
  HWY_INLINE Complex operator*(Complex z) const {
    return {hn::MulSub(re, z.re, hn::Mul(im, z.im)), hn::MulAdd(re, z.im, hn::Mul(im, z.re))};
  }
  // This value plus or minus i · z.
  HWY_INLINE Complex plus_i(Complex z) const { return {hn::Sub(re, z.im), hn::Add(im, z.re)}; }
  HWY_INLINE Complex minus_i(Complex z) const { return {hn::Add(re, z.im), hn::Sub(im, z.re)}; }
  HWY_INLINE Complex scaled(hn::Vec<Tag> k) const { return {hn::Mul(re, k), hn::Mul(im, k)}; }
  HWY_INLINE Complex times(double k) const { return scaled(hn::Set(Tag(), static_cast<Real>(k))); }
  HWY_INLINE Complex plus_times(double k, Complex z) const {
    const auto factor = hn::Set(Tag(), static_cast<Real>(k));
    return {hn::MulAdd(factor, z.re, re), hn::MulAdd(factor, z.im, im)};
  }
  // Swapping the parts before and after a forward transform makes it a backward one.
  HWY_INLINE Complex swapped() const { return {im, re}; }
};

// Each of these is the forward transform of its few values, in place.
template <class Value>
HWY_INLINE void butterfly(Value (&z)[3]) {
  const Value sum = z[1] + z[2];
  const Value turn = (z[1] - z[2]).times(std::numbers::sqrt3 / 2);
  const Value middle = z[0].plus_times(-0.5, sum);
  z[0] = z[0] + sum;
  z[1] = middle.minus_i(turn);
  z[2] = middle.plus_i(turn);
}

template <class Value>
HWY_INLINE void butterfly(Value (&z)[4]) {
  const Value even_sum = z[0] + z[2];
  const Value even_difference = z[0] - z[2];
  const Value odd_sum = z[1] + z[3];
  const Value odd_difference = z[1] - z[3];
  z[0] = even_sum + odd_sum;
  z[1] = even_difference.minus_i(odd_difference);
  z[2] = even_sum - odd_sum;
  z[3] = even_difference.plus_i(odd_difference);
}

template <class Value>
HWY_INLINE void butterfly(Value (&z)[5]) {
  // The cosines and sines of 72° and 144°.
  constexpr double cos1 = 0.30901699437494742;
  constexpr double cos2 = -0.80901699437494742;
  constexpr double sin1 = 0.95105651629515357;
  constexpr double sin2 = 0.58778525229247313;
  const Value sum1 = z[1] + z[4];
  const Value sum2 = z[2] + z[3];
  const Value difference1 = z[1] - z[4];
  const Value difference2 = z[2] - z[3];
  const Value middle1 = z[0].plus_times(cos1, sum1).plus_times(cos2, sum2);
  const Value middle2 = z[0].plus_times(cos2, sum1).plus_times(cos1, sum2);
  const Value turn1 = difference1.times(sin1).plus_times(sin2, difference2);
  const Value turn2 = difference1.times(sin2).plus_times(-sin1, difference2);
  z[0] = z[0] + sum1 + sum2;
  z[1] = middle1.minus_i(turn1);
  z[4] = middle1.plus_i(turn1);
  z[2] = middle2.minus_i(turn2);
  z[3] = middle2.plus_i(turn2);
}

template <class Value>
HWY_INLINE void butterfly(Value (&z)[8]) {
  constexpr double root_half = std::numbers::sqrt2 / 2;
  Value even[4] = {z[0], z[2], z[4], z[6]};
  Value odd[4] = {z[1], z[3], z[5], z[7]};
  butterfly(even);
  butterfly(odd);
  const Value first = odd[1].minus_i(odd[1]);
  const Value third = odd[3].plus_i(odd[3]);
  z[0] = even[0] + odd[0];
  z[4] = even[0] - odd[0];
  z[1] = even[1].plus_times(root_half, first);
  z[5] = even[1].plus_times(-root_half, first);
  z[2] = even[2].minus_i(odd[2]);
  z[6] = even[2].plus_i(odd[2]);
  z[3] = even[3].plus_times(-root_half, third);
  z[7] = even[3].plus_times(root_half, third);
}

template <int radix, class Real>
HWY_INLINE void twiddle(Complex<Real> (&z)[radix], const Real* factors) {
  const typename Complex<Real>::Tag tag;
  HWY_UNROLL(8)
  for (int i = 1; i < radix; ++i) {
    z[i] = z[i] * Complex<Real>{hn::Set(tag, factors[2 * i - 2]), hn::Set(tag, factors[2 * i - 1])};
  }
}

// A forward pass twiddles after its butterflies. A backward pass undoes it, and so twiddles first.
template <int radix, bool forward, bool twiddles, class Real>
HWY_INLINE void run_butterfly(Real* values, std::ptrdiff_t stride, const Real* factors) {
  // Without the braces, GCC for ARM makes a constructor that is not built for NEON.
  Complex<Real> z[radix]{};
  HWY_UNROLL(8)
  for (int i = 0; i < radix; ++i) {
    z[i] = Complex<Real>::load(values + i * stride);
    z[i] = forward ? z[i] : z[i].swapped();
  }
  if constexpr (twiddles && !forward) {
    twiddle(z, factors);
  }
  butterfly(z);
  if constexpr (twiddles && forward) {
    twiddle(z, factors);
  }
  HWY_UNROLL(8)
  for (int i = 0; i < radix; ++i) {
    (forward ? z[i] : z[i].swapped()).store(values + i * stride);
  }
}

template <int radix, bool forward, class Real>
HWY_NOINLINE void run_pass(const FourierPass<Real>& pass, int length, Real* values) {
  constexpr std::ptrdiff_t size = Complex<Real>::size;
  const int span = pass.span;
  const Real* const twiddles = pass.twiddles.data();
  const std::ptrdiff_t stride = span * size;
  for (Real* const end = values + length * size; values < end; values += radix * stride) {
    // The factors of a block's first butterfly are all 1.
    run_butterfly<radix, forward, false>(values, stride, twiddles);
    for (int i = 1; radix != 8 && i < span; ++i) {
      run_butterfly<radix, forward, true>(values + i * size, stride,
                                          twiddles + 2 * (radix - 1) * i);
    }
  }
}

// An unscaled transform of `length` values in place, from pass `first` on. A long one is done block
// by block, so that its later passes stay in the first-level cache.
template <bool forward, class Real>
void transform(const std::vector<FourierPass<Real>>& passes, Real* values, std::size_t first = 0) {
  constexpr std::size_t cache_bytes = 24 << 10;
  const int length = passes[first].radix * passes[first].span;
  const auto run = [&](const FourierPass<Real>& pass) {
    const auto by_radix = pass.radix == 4   ? run_pass<4, forward, Real>
                          : pass.radix == 8 ? run_pass<8, forward, Real>
                          : pass.radix == 3 ? run_pass<3, forward, Real>
                                            : run_pass<5, forward, Real>;
    by_radix(pass, length, values);
  };
  if (sizeof(Real) * Complex<Real>::size * length <= cache_bytes) {
    for (std::size_t i = first; i < passes.size(); ++i) {
      run(passes[forward ? i : passes.size() - 1 - (i - first)]);
    }
    return;
  }
  if constexpr (forward) {
    run(passes[first]);
  }
  for (std::ptrdiff_t block = 0; block < length; block += passes[first].span) {
    transform<forward>(passes, values + block * Complex<Real>::size, first + 1);
  }
  if constexpr (!forward) {
    run(passes[first]);
  }
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
