#include "core/lens/lights/evidence.h"

#include <cmath>

#include "core/plane/arithmetic.h"

namespace bokeh::lights {
namespace {

// A test that fails at one value and holds from another on.
struct Test {
  float fails = 0;
  float holds = 0;

  float operator()(float value) const { return ramp(value, fails, holds); }
};

// Of a channel of the spot. A camera's soft shoulder keeps even a lamp a little below white.
constexpr Test is_clipped{0.84F, 0.95F};
constexpr Test is_at_white{0.93F, 1};
// Of a channel of the spot, over the same channel of the hue.
constexpr Test is_far_above_white{1.3F, 2.5F};
// Of the weakest channel of the hue. No channel can say how bright a pure colour was.
constexpr Test is_pure{0.1F, 0.05F};
constexpr float trust_in_pure = 0.7F;

// Of the darkest tenth of the inner ring. Glare that goes with the inverse square has 0.35 there,
// and a bulb's own glass 0.05. A sign has none, and a gap in foliage has none on some side.
constexpr Test has_some_glare{0.01F, 0.05F};
constexpr Test has_strong_glare{0.1F, 0.2F};
// Of the directions in which the light falls. Strong glare needs less, so it may have neighbours.
constexpr Test falls_all_round{0.62F, 0.82F};
constexpr Test falls_mostly{0.45F, 0.6F};
// Of the middle ring. The patch that a lamp throws on a wall fades more slowly than glare.
constexpr Test falls_steeply{0.55F, 0.35F};
// Of the brightest line, above the inner ring. A star's rays are dimmer than that, and a pole is
// not.
constexpr Test is_off_a_line{0.2F, 0.05F};
// Of the brightest quarter of a ring.
constexpr Test is_alone{0.5F, 0.2F};
constexpr Test has_a_hard_edge{0.35F, 0.1F};
constexpr Test is_compact{1.8F, 0.3F};
// Of the directions in which the spot ends soon.
constexpr Test is_round{0.8F, 0.9F};

// Of the backdrop, and of the surroundings.
constexpr Test is_before_shade{0.45F, 0.22F};
constexpr Test is_before_darkness{0.3F, 0.075F};
constexpr Test is_before_night{0.1F, 0.05F};
constexpr Test is_in_a_dark_part{0.5F, 0.3F};

// Of the radius in samples. The rings of a smaller spot have too few to tell much.
constexpr Test is_more_than_a_speck{0.4F, 1.5F};
constexpr Test is_a_few_wide{1, 2};
constexpr Test is_well_resolved{3, 5};
constexpr Test has_long_rays{2, 10};
// Of the radius, as a share of the longer side.
constexpr Test is_smaller_than_a_sign{0.007F, 0.004F};
constexpr Test is_small{0.015F, 0.008F};

// A bulb gains the first stops if it has a hard edge, and the second if it glows a little on most
// sides. A gap in foliage looks much the same, but shows the sky, which is not warm.
constexpr float hard_stops = 2.2F;
constexpr float glow_stops = 3.5F;
constexpr Test has_a_glow{0.02F, 0.06F};
constexpr Test falls_somewhat{0.35F, 0.6F};
constexpr Test fades_soon{0.3F, 0.15F};
constexpr Test is_warm{-0.1F, 0.2F};
constexpr float trust_in_cool = 0.7F;

// No lamp is of so pure a colour that its disc has less than this in any channel.
constexpr float least_hue = 0.03F;
// The edge ring is the brightest, but the most bent by the camera's shoulder. The core's own colour
// decides only where there is no glare.
constexpr float edge_weight = 0.5F;
constexpr float core_weight = 0.01F;

// A lamp is many times as bright as white, so its spot is whiter than its glare, and not only in
// the very middle as a sheen on metal is.
float is_overexposed(const Glare& glare) {
  const Rgb hue = hue_of(glare);
  const float peak =
      std::max({glare.body[0] / hue[0], glare.body[1] / hue[1], glare.body[2] / hue[2]});
  const float may_be = trust_in_pure * is_pure(std::ranges::min(hue)) *
                       has_strong_glare(glare.inner.low) *
                       is_before_night(std::ranges::max(glare.backdrop));
  return is_clipped(std::ranges::max(glare.core)) *
         std::max({is_clipped(std::ranges::min(glare.body)), is_far_above_white(peak), may_be});
}

}  // namespace

Rgb hue_of(const Glare& glare) {
  Rgb hue{};
  for (std::size_t c = 0; c < 3; ++c) {
    hue[c] = edge_weight * glare.edge.colour[c] + glare.inner.colour[c] + glare.middle.colour[c] +
             core_weight * glare.core[c];
  }
  const float largest = std::ranges::max(hue);
  for (float& channel : hue) {
    channel = std::max(channel / largest, least_hue);
  }
  return hue;
}

float glares(const Glare& glare, bool is_tube, float surroundings) {
  const float is_all_round =
      std::max(has_some_glare(glare.inner.low) * falls_all_round(glare.falling),
               has_strong_glare(glare.inner.low) * falls_mostly(glare.falling));
  const float is_a_point =
      is_tube ? 1
              : is_off_a_line(glare.line -
                              std::max(glare.inner.usual, 0.F) * has_long_rays(glare.radius)) *
                    is_more_than_a_speck(glare.radius) *
                    std::max(is_well_resolved(glare.radius), is_alone(glare.outer.high));
  return is_all_round * is_a_point * is_overexposed(glare) * falls_steeply(glare.middle.usual) *
         is_before_shade(std::ranges::max(glare.backdrop)) * is_in_a_dark_part(surroundings);
}

float stops_as_bulb(const Glare& glare, float surroundings, float side) {
  const float backdrop = std::ranges::max(glare.backdrop);
  const float size = glare.radius / side;
  const float is_hard = has_a_hard_edge(glare.inner.high) * is_smaller_than_a_sign(size) *
                        is_before_darkness(backdrop);
  const float glows = has_a_glow(glare.inner.usual) * falls_somewhat(glare.falling) *
                      fades_soon(glare.middle.usual) * is_compact(glare.inner.high) *
                      is_round(glare.roundness) * is_a_few_wide(glare.radius) * is_small(size) *
                      is_before_shade(backdrop);
  const Rgb hue = hue_of(glare);
  return std::max(hard_stops * is_hard, glow_stops * glows) *
         std::lerp(trust_in_cool, 1.F, is_warm(hue[0] - hue[2])) *
         is_at_white(std::ranges::min(glare.body)) * is_more_than_a_speck(glare.radius) *
         is_off_a_line(glare.line) * is_in_a_dark_part(surroundings);
}

}  // namespace bokeh::lights
