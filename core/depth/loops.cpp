#include "core/depth/loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/loops.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// Fewer unstopped rays than this share are the kernels' ripple. They fade out from here to half of
// it, so that no contour shows.
constexpr float least_unstopped = 2e-3F;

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

HWY_INLINE Vec unit(Vec value) {
  return hn::Clamp(value, hn::Zero(floats), hn::Set(floats, 1));
}

struct Product {
  Vec operator()(Vec a, Vec b) const { return hn::Mul(a, b); }
};

struct Share {
  float rung;

  Vec operator()(Vec place, Vec matte) const {
    const Vec apart = hn::Abs(hn::Sub(place, hn::Set(floats, rung)));
    return hn::Mul(unit(hn::Sub(hn::Set(floats, 1), apart)), matte);
  }
};

// What a matte leaves of a pixel counts as behind, as far as the pixel's surface is this slice's.
struct Room {
  float rung;

  Vec operator()(Vec place, Vec matte) const {
    const Vec nearer_by = hn::Sub(place, hn::Set(floats, rung));
    return hn::Mul(hn::NegMulAdd(unit(nearer_by), matte, hn::Set(floats, 1)),
                   unit(hn::Sub(hn::Set(floats, 2), nearer_by)));
  }
};

struct Ramp {
  float start;

  Vec operator()(Vec place, Vec slope) const {
    return unit(hn::Mul(hn::Sub(place, hn::Set(floats, start)), slope));
  }
};

template <class Formula>
HWY_INLINE Plane evaluate(const Plane& a, const Plane& b, Rect area, Formula formula) {
  if (a.is_uniform() && b.is_uniform()) {
    return Plane::uniform(
        area, hn::GetLane(formula(hn::Set(floats, a.value()), hn::Set(floats, b.value()))));
  }
  Plane result = Plane::dense(area);
  for (int y = area.y; y < area.bottom(); ++y) {
    const Row row_a(a, area, y);
    const Row row_b(b, area, y);
    float* const out = result.row(y);
    for (int x = 0; x < area.width; x += lanes) {
      hn::Store(formula(row_a.at(x), row_b.at(x)), floats, out + x);
    }
  }
  return result;
}

}  // namespace

Plane depth_multiply(const Plane& a, const Plane& b, Rect area) {
  return evaluate(a, b, area, Product{});
}

Plane depth_share(const Plane& place, const Plane& matte, float rung, Rect area) {
  return evaluate(place, matte, area, Share{rung});
}

Plane depth_room(const Plane& place, const Plane& matte, float rung, Rect area) {
  return evaluate(place, matte, area, Room{rung});
}

Plane depth_ramp(const Plane& place, float start, float length, Rect area) {
  return evaluate(place, Plane::uniform(area, 1 / length), area, Ramp{start});
}

void depth_add_product(const Plane& a, const Plane& b, const Plane& sum) {
  const Rect area = b.area();
  for (int y = area.y; y < area.bottom(); ++y) {
    const Row row_a(a, area, y);
    const Row row_b(b, area, y);
    float* const out = sum.at(area.x, y);
    for (int x = 0; x < area.width; x += lanes) {
      const Vec before = hn::LoadU(floats, out + x);
      const Vec after = hn::MulAdd(row_a.at(x), row_b.at(x), before);
      hn::StoreU(hn::IfThenElse(hn::FirstN(floats, area.width - x), after, before), floats,
                 out + x);
    }
  }
}

Plane depth_stop_rays(const Plane& cover, const Plane& room, float least_room,
                      const Plane& unstopped) {
  const Rect area = cover.area();
  Plane gains = Plane::dense(area);
  const Vec least = hn::Set(floats, least_unstopped);
  for (int y = area.y; y < area.bottom(); ++y) {
    const Row covers(cover, area, y);
    const Row rooms(room, area, y);
    float* const row = unstopped.at(area.x, y);
    for (int x = 0; x < area.width; x += lanes) {
      const Vec space = hn::Max(hn::Max(rooms.at(x), covers.at(x)), hn::Set(floats, least_room));
      const Vec rays = hn::LoadU(floats, row + x);
      const Vec gain = hn::Div(rays, space);
      const Vec rest = hn::NegMulAdd(gain, covers.at(x), rays);
      const Vec faded = hn::ZeroIfNegative(hn::Min(rest, hn::Sub(hn::Add(rest, rest), least)));
      hn::StoreU(hn::IfThenElse(hn::FirstN(floats, area.width - x), faded, rays), floats, row + x);
      hn::Store(gain, floats, gains.row(y) + x);
    }
  }
  return gains;
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(depth_multiply);
HWY_EXPORT(depth_add_product);
HWY_EXPORT(depth_share);
HWY_EXPORT(depth_room);
HWY_EXPORT(depth_ramp);
HWY_EXPORT(depth_stop_rays);

Plane depth::multiply(const Plane& a, const Plane& b, Rect area) {
  return HWY_DYNAMIC_DISPATCH(depth_multiply)(a, b, area);
}

void depth::add_product(const Plane& a, const Plane& b, const Plane& sum) {
  HWY_DYNAMIC_DISPATCH(depth_add_product)(a, b, sum);
}

Plane depth::share_at(const Plane& place, const Plane& matte, float rung, Rect area) {
  return HWY_DYNAMIC_DISPATCH(depth_share)(place, matte, rung, area);
}

Plane depth::room_at(const Plane& place, const Plane& matte, float rung, Rect area) {
  return HWY_DYNAMIC_DISPATCH(depth_room)(place, matte, rung, area);
}

Plane depth::ramp_from(const Plane& place, float start, float length, Rect area) {
  return HWY_DYNAMIC_DISPATCH(depth_ramp)(place, start, length, area);
}

Plane depth::stop_rays(const Plane& cover, const Plane& room, float least_room,
                       const Plane& unstopped) {
  return HWY_DYNAMIC_DISPATCH(depth_stop_rays)(cover, room, least_room, unstopped);
}

}  // namespace bokeh
#endif
