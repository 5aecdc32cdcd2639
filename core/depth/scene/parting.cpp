#include "core/depth/scene/parting.h"

#include <algorithm>
#include <cmath>

#include "core/depth/scene/matte.h"
#include "core/depth/scene/refine.h"
#include "core/depth/scene/unmix.h"
#include "core/plane/pull_push.h"

namespace bokeh::depth {
namespace {

using Place = Trimap::Place;

// Less than one 8-bit level of a matte, or of a step, is none.
constexpr float least_share = 0.003F;

// In a hard map, a pixel this near to the far side is on it, which need not be level.
constexpr float hard_tolerance = 0.05F;
// Further up a soft step than this, a pixel that was not refined may be tinted by the near side.
constexpr float untinted_disparity = 0.1F;
// As Unmixer takes them. The network's matte is less sure than a map's own, and where it is wrong,
// a backdrop that was taken for plain leaves specks.
constexpr float busy_if_mapped = 0.2F;
constexpr float busy_if_refined = 0.09F;
// The network hedges with a faint haze on both sides of an outline, which would leave specks.
constexpr float haze = 0.045F;
// A matte with finer details than this, in pixels, knows its hair better than the network does. So
// it stands unless the two differ by more than the first of these, and falls at the second.
constexpr double finest_estimate = 1.7;
constexpr float upheld = 0.55F;
constexpr float overruled = 0.9F;
// A map's outline is seldom further outside the true one than this, in pixels. What lies deeper
// inside stays near, even if it has the backdrop's colours, as a patch that was painted on may.
constexpr double least_error = 7;
constexpr double error_per_detail = 1.2;
constexpr double most_error = 32;
// The top of the pyramid for what lies just behind an outline. It fills about 20 pixels.
constexpr int shallow_top = 4;

float snapped(float matte) {
  return ramp(matte, least_share, 1 - least_share);
}

bool is_mixed(float matte) {
  return matte > 0 && matte < 1;
}

// The sides are given over the block.
MixedPixel mixed_pixel(Rect block, const Planes& sides, int x, int y, float matte, Colour shift) {
  return {ShortColour(shift),
          static_cast<std::uint8_t>(x - block.x),
          static_cast<std::uint8_t>(y - block.y),
          *sides[0].at(x, y),
          *sides[1].at(x, y),
          matte,
          matte,
          1.F,
          0};
}

// Every pixel on a lattice of this level stands for those around it. A pixel is a seed only if the
// map has it within `tolerance` of its side.
void add_fill(const Surroundings& around, const Planes& sides, const Plane& matte, int level,
              float tolerance, Parting& parting) {
  const Rect area = matte.area();
  Seeds seeds(area, around.fill_level);
  const auto pixels = static_cast<float>(1 << 2 * level);
  const Trimap& trimap = around.trimap;
  const auto add_seed = [&](int x, int y, Place place) {
    const float share = *matte.at(x, y);
    const float mapped = *around.disparity.at(x, y);
    const float own = place == Place::away ? mapped : *sides[share == 0 ? 0 : 1].at(x, y);
    const bool is_pure = place == Place::away
                             ? trimap.is_crisp(x, y)
                             : !is_mixed(share) && std::abs(mapped - own) <= tolerance;
    if (is_pure && trimap.nearest_side(x, y) - own > 2 * least_step) {
      seeds.add(x, y, pixels, own, around.photo.at(x, y));
    }
  };
  trimap.for_each(area, 1 << level, add_seed, Place::away);
  parting.seeds = seeds.levels_within(around.block);

  const Rect block = at_level(around.block, around.fill_level);
  const Rect samples = intersect(at_level(area, around.fill_level), block);
  const Plane nearest =
      extended(halved({around.disparity}, around.fill_level)[0], grow(samples, {1, 1}));
  const Planes fill =
      fill_behind(std::array{seeds.levels_within(area)}, around.fill_level,
                  std::max(around.fill_level + 2, shallow_top), dilated(nearest, 1, samples));
  for (int y = samples.y; y < samples.bottom(); ++y) {
    for (int x = samples.x; x < samples.right(); ++x) {
      const auto at = [&](std::size_t plane) { return *fill[plane].at(x, y); };
      if (at(known_fill) > least_share) {
        parting.hidden.push_back(
            {{at(colour_fill), at(colour_fill + 1), at(colour_fill + 2), at(opacity_fill)},
             static_cast<std::uint8_t>(x - block.x),
             static_cast<std::uint8_t>(y - block.y),
             at(disparity_fill),
             at(known_fill)});
      }
    }
  }
  parting.hidden.shrink_to_fit();
}

}  // namespace

void Parting::refine(const Plane& disparity) const {
  const Rect both = intersect(refined_area, disparity.area());
  for (int y = both.y; y < both.bottom(); ++y) {
    const auto first = refined.begin() + std::ptrdiff_t{y - refined_area.y} * refined_area.width +
                       (both.x - refined_area.x);
    std::transform(first, first + both.width, disparity.at(both.x, y),
                   [](auto fraction) { return fraction.value(); });
  }
}

std::size_t bytes_of(const Parting& parting) {
  return parting.refined.capacity() * sizeof(parting.refined[0]) +
         parting.mixed.capacity() * sizeof(MixedPixel) +
         parting.hidden.capacity() * sizeof(HiddenSample) + bytes_of(parting.seeds);
}

Parting part_as_mapped(const Surroundings& around, bool is_hard) {
  const Rect block = around.block;
  const Photo& photo = around.photo;
  const Trimap& trimap = around.trimap;
  const Rect area = around.disparity.area();
  const Planes sides = trimap.sides(area);
  const Plane share = share_between(around.disparity, sides, area);
  const MatteFit fit(photo, trimap, share, is_hard);

  struct Fitted {
    int x;
    int y;
    MatteFit::Estimate estimate;
  };
  std::vector<Fitted> fitted;
  const Plane matte = copy_of(share);
  trimap.for_each(area, 1, [&](int x, int y, Place place) {
    float& own = *matte.at(x, y);
    if (place == Place::beside) {
      own = own < 0.5F ? 0 : 1;
      return;
    }
    // A hard map mixes nothing, so what lies between its sides is a third surface.
    if (is_hard && own > hard_tolerance) {
      own = own > 1 - hard_tolerance ? 1 : own;
      return;
    }
    own = is_hard ? 0 : own;
    const MatteFit::Estimate estimate = fit.at(x, y, snapped(own), photo.at(x, y));
    const bool is_as_mapped = !is_mixed(snapped(own)) && snapped(estimate.matte) == snapped(own);
    if (!is_as_mapped && contains(block, {x, y, 1, 1})) {
      fitted.push_back({x, y, estimate});
    }
    own = snapped(estimate.matte);
  });

  Parting parting;
  add_fill(around, sides, matte, 0, untinted_disparity, parting);
  if (fitted.empty()) {
    return parting;
  }
  const Unmixer unmixer(photo, trimap, matte, 0, busy_if_mapped);
  parting.mixed.reserve(fitted.size());
  for (const auto& [x, y, estimate] : fitted) {
    const float own = *matte.at(x, y);
    const Colour colour = photo.at(x, y);
    const Colour unmixed = is_mixed(own) ? unmixer.far_colour(x, y, own, colour) : colour;
    const Colour far = estimate.backdrop + estimate.certainty * (unmixed - estimate.backdrop);
    MixedPixel& pixel =
        parting.mixed.emplace_back(mixed_pixel(block, sides, x, y, own, far - colour));
    pixel.most_matte = snapped(estimate.most_matte);
    pixel.certainty = estimate.certainty;
    pixel.width = static_cast<std::uint8_t>(std::min(trimap.width(x, y), 255.F));
  }
  return parting;
}

Parting part_refined(const Surroundings& around, int level, const Character& map) {
  const Rect block = around.block;
  const Trimap& trimap = around.trimap;
  const Rect area = around.disparity.area();
  const Planes sides = trimap.sides(area);
  const Plane share = share_between(around.disparity, sides, area);
  const auto error =
      static_cast<int>(std::min(least_error + error_per_detail * map.coarseness, most_error));
  const float trust = map.matte && !map.is_hard && map.coarseness < finest_estimate ? 1 : 0;
  const Plane matte = evaluated(
      area,
      [trust](float mapped, float solid, float answer) {
        const float own = std::max(ramp(answer, haze, 1 - haze), solid);
        return own + trust * ramp(std::abs(mapped - own), overruled, upheld) * (mapped - own);
      },
      share, eroded(extended(share, grow(area, {error, error})), error, area),
      refine_matte(around.photo, share, level));
  const Unmixer unmixer(around.photo, trimap, matte, level, busy_if_refined);

  Parting parting;
  add_fill(around, sides, matte, level, 1, parting);
  parting.refined_area =
      trimap.band_within(intersect(grow(block, {refined_margin, refined_margin}), area));
  const Plane refined = copy_of(around.disparity.crop(parting.refined_area));
  // Where the sides are in doubt, both move towards the map's own disparity, so that no border
  // shows between what is refined and what is not.
  const Plane certainty = trimap.certainty(refined.area());
  const Planes moved = map_planes(sides, [&](const Plane& side) {
    return evaluated(
        refined.area(), [](float own, float to, float part) { return own + part * (to - own); },
        refined, side, certainty);
  });
  const auto refine = [&](int x, int y, Place /*place*/) {
    if (*certainty.at(x, y) == 0) {
      return;
    }
    const float own = snapped(*matte.at(x, y));
    *refined.at(x, y) = *moved[own < 0.5F ? 0 : 1].at(x, y);
    if (is_mixed(own) && contains(block, {x, y, 1, 1})) {
      const Colour colour = around.photo.at(x, y);
      const Colour shift = *certainty.at(x, y) * (unmixer.far_colour(x, y, own, colour) - colour);
      parting.mixed.push_back(mixed_pixel(block, moved, x, y, own, shift));
    }
  };
  trimap.for_each(refined.area(), 1, refine, Place::away);
  parting.mixed.shrink_to_fit();
  parting.refined.reserve(refined.area().count());
  for (int y = refined.area().y; y < refined.area().bottom(); ++y) {
    parting.refined.insert(parting.refined.end(), refined.row(y),
                           refined.row(y) + refined.area().width);
  }
  return parting;
}

}  // namespace bokeh::depth
