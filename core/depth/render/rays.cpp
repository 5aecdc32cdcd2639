#include "core/depth/render/rays.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/depth/render/rays.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include "core/plane/simd.h"
// After simd.h.
#include "core/plane/evaluate.h"

HWY_BEFORE_NAMESPACE();
namespace bokeh::HWY_NAMESPACE {
namespace {

// Fewer rays than this share are the kernels' ripple. They fade out from here to half of it, so
// that no contour shows.
constexpr float least_rays = 2e-3F;
// Between these shares of the view, lights turn from lamps into a bright surface.
constexpr float few_lights = 0.1F;
constexpr float many_lights = 0.4F;
// On a slope the gain ripples by less than this about 1, which a light is not to follow.
constexpr float slope_slack = 1.03F;
constexpr float least_divisor = 1e-20F;

// The share of the rays that see anything is a smoothstep of what is seen. So neither the last few
// pixels that a kernel reaches, nor the place where rays turn blind, show as a line.
HWY_INLINE Vec smoothstep_over_itself(Vec share) {
  return hn::Mul(share, hn::NegMulAdd(hn::Set(floats, 2), share, hn::Set(floats, 3)));
}

struct Gain {
  Vec operator()(Vec rays, Vec seen, Vec enough) const {
    const Vec least = hn::MulAdd(rays, enough, hn::Set(floats, least_divisor));
    const Vec scale = hn::Div(hn::Set(floats, 1), hn::Max(seen, least));
    return hn::Mul(hn::Mul(rays, scale),
                   smoothstep_over_itself(hn::Mul(hn::ZeroIfNegative(seen), scale)));
  }
};

struct GainOfLights {
  Vec operator()(Vec rays, Vec seen, Vec enough, Vec cover, Vec unhidden, Vec world) const {
    const Vec least = hn::Set(floats, least_divisor);
    const Vec full = Gain()(rays, seen, enough);
    const Vec capped = hn::Min(hn::Mul(full, hn::Set(floats, slope_slack)),
                               hn::Div(unhidden, hn::Max(world, least)));
    const Vec share = hn::Div(cover, hn::Max(seen, least));
    const Vec surface = within_unit(hn::Mul(hn::Sub(share, hn::Set(floats, few_lights)),
                                            hn::Set(floats, 1 / (many_lights - few_lights))));
    return hn::MulAdd(surface, hn::Sub(full, capped), capped);
  }
};

struct Left {
  Vec operator()(Vec rays, Vec cover, Vec gain) const {
    const Vec rest = hn::Min(hn::NegMulAdd(gain, cover, rays), rays);
    return hn::ZeroIfNegative(
        hn::Min(rest, hn::Sub(hn::Add(rest, rest), hn::Set(floats, least_rays))));
  }
};

struct Blind {
  Vec operator()(Vec rays, Vec seen, Vec enough) const {
    const Vec least = hn::MulAdd(rays, enough, hn::Set(floats, least_divisor));
    const Vec share = within_unit(hn::Div(seen, least));
    return hn::NegMulAdd(rays, hn::Mul(share, smoothstep_over_itself(share)), rays);
  }
};

}  // namespace

Plane find_gain(const depth::Sight& sight, Rect area) {
  return evaluate(Gain{}, area, sight.rays, sight.seen, sight.enough);
}

Plane find_gain_of_lights(const depth::Sight& sight, const Plane& cover, const Plane& unhidden,
                          const Plane& world, Rect area) {
  return evaluate(GainOfLights{}, area, sight.rays, sight.seen, sight.enough, cover, unhidden,
                  world);
}

Plane find_rays_left(const Plane& rays, const Plane& cover, const Plane& gain, Rect area) {
  return evaluate(Left{}, area, rays, cover, gain);
}

Plane find_blind_rays(const depth::Sight& sight, Rect area) {
  return evaluate(Blind{}, area, sight.rays, sight.seen, sight.enough);
}

}  // namespace bokeh::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bokeh {

HWY_EXPORT(find_gain);
HWY_EXPORT(find_gain_of_lights);
HWY_EXPORT(find_rays_left);
HWY_EXPORT(find_blind_rays);

Plane depth::gain_of(const Sight& sight, Rect area) {
  return HWY_DYNAMIC_DISPATCH(find_gain)(sight, area);
}

Plane depth::gain_of_lights(const Sight& sight, const Plane& cover, const Plane& unhidden,
                            const Plane& world, Rect area) {
  return HWY_DYNAMIC_DISPATCH(find_gain_of_lights)(sight, cover, unhidden, world, area);
}

Plane depth::rays_left(const Plane& rays, const Plane& cover, const Plane& gain, Rect area) {
  return HWY_DYNAMIC_DISPATCH(find_rays_left)(rays, cover, gain, area);
}

Plane depth::blind_rays(const Sight& sight, Rect area) {
  return HWY_DYNAMIC_DISPATCH(find_blind_rays)(sight, area);
}

}  // namespace bokeh
#endif
