// Sample-by-sample formulas in vectors, over planes that may be uniform. Include it after simd.h.
// Like that header it has no guard, since each instruction set needs its own copy.
#include "core/plane/plane.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {

// One row of a dense or a uniform plane, from an area's left side on.
class Row {
 public:
  Row(const Plane& plane, Rect area, int y)
      : samples_(plane.is_uniform() ? nullptr : plane.at(area.x, y)), value_(plane.value()) {}

  HWY_INLINE Vec at(int x) const {
    return samples_ == nullptr ? hn::Set(floats, value_) : hn::LoadU(floats, samples_ + x);
  }

 private:
  const float* samples_;
  float value_;
};

HWY_INLINE Vec within_unit(Vec value) {
  return hn::Clamp(value, hn::Zero(floats), hn::Set(floats, 1));
}

template <class Formula, class... Rows>
HWY_INLINE void evaluate_row(const Formula& formula, int width, float* to, Rows... rows) {
  for (int x = 0; x < width; x += lanes) {
    hn::Store(formula(rows.at(x)...), floats, to + x);
  }
}

// The formula of the planes' samples, over an area that they all hold.
template <class Formula, class... Inputs>
HWY_INLINE Plane evaluate(Formula formula, Rect area, const Inputs&... planes) {
  if ((planes.is_uniform() && ...)) {
    return Plane::uniform(area, hn::GetLane(formula(hn::Set(floats, planes.value())...)));
  }
  Plane result = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    evaluate_row(formula, area.width, result.row(y), Row(planes, area, y)...);
  }
  return result;
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
