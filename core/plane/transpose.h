// Turns the rows of a square of vectors into its columns. Include it after simd.h. Like that, it
// has no guard.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

// Each round parts the even lanes from the odd ones. After log2(count) of them, rows are columns.
template <int count, int width = count, class Tag>
HWY_INLINE void transpose_by_parting([[maybe_unused]] Tag tag,
                                     [[maybe_unused]] hwy::HWY_NAMESPACE::Vec<Tag>* square) {
#if HWY_TARGET != HWY_SCALAR
  namespace hn = hwy::HWY_NAMESPACE;
  hn::Vec<Tag> parted[count];
  for (int i = 0; i < count / 2; ++i) {
    parted[i] = hn::ConcatEven(tag, square[2 * i + 1], square[2 * i]);
    parted[i + count / 2] = hn::ConcatOdd(tag, square[2 * i + 1], square[2 * i]);
  }
  for (int i = 0; i < count; ++i) {
    square[i] = parted[i];
  }
  if constexpr (width > 2) {
    transpose_by_parting<count, width / 2>(tag, square);
  }
#endif
}

template <class Tag>
HWY_INLINE void transpose(Tag tag, hwy::HWY_NAMESPACE::Vec<Tag>* square) {
  namespace hn = hwy::HWY_NAMESPACE;
  constexpr int count = static_cast<int>(hn::MaxLanes(Tag()));
#if HWY_TARGET == HWY_AVX2
  // AVX2 is slow to move lanes between the halves of a vector, so only the last round does that.
  if constexpr (count == 8) {
    hn::Vec<Tag> mixed[count];
    for (int i = 0; i < count; i += 4) {
      const auto low_even = hn::InterleaveLower(tag, square[i], square[i + 2]);
      const auto low_odd = hn::InterleaveLower(tag, square[i + 1], square[i + 3]);
      const auto high_even = hn::InterleaveUpper(tag, square[i], square[i + 2]);
      const auto high_odd = hn::InterleaveUpper(tag, square[i + 1], square[i + 3]);
      mixed[i] = hn::InterleaveLower(tag, low_even, low_odd);
      mixed[i + 1] = hn::InterleaveUpper(tag, low_even, low_odd);
      mixed[i + 2] = hn::InterleaveLower(tag, high_even, high_odd);
      mixed[i + 3] = hn::InterleaveUpper(tag, high_even, high_odd);
    }
    for (int i = 0; i < 4; ++i) {
      square[i] = hn::ConcatLowerLower(tag, mixed[i + 4], mixed[i]);
      square[i + 4] = hn::ConcatUpperUpper(tag, mixed[i + 4], mixed[i]);
    }
    return;
  }
#endif
  transpose_by_parting<count>(tag, square);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
