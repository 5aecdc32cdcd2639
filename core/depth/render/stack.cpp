#include "core/depth/render/stack.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/depth/render/composite.h"
#include "core/depth/render/hidden.h"
#include "core/lens/sharp.h"
#include "core/plane/arithmetic.h"
#include "core/plane/scratch.h"
#include "core/plane/survey.h"
#include "core/tiles/checksums.h"

namespace bokeh::depth {
namespace {

// A smaller share of the kernel than this would magnify its ripple.
constexpr double least_seen_share = 0.03;
// Behind a blurred foreground, the fill is better than the little that a kernel can see.
constexpr float hidden_seen_share = 0.7F;
// Less of the noise than this changes the grain that is added by under 1 %.
constexpr float least_noise_left = 0.14F;
// A host has to draw all of an unbounded image that may be read, so the fill there stays short.
constexpr double deepest_unbounded_fill = 128;

// The top of the pyramid of seeds, behind a foreground with this radius.
int top_level(const Planner& planner, const Image& image, double radius) {
  const Size reach = planner.reach(radius);
  const double side = std::max(image.bounds.width, image.bounds.height);
  return top_level_for(std::min<double>(std::max(reach.width, reach.height),
                                        image.bounded ? side : deepest_unbounded_fill));
}

// How far from a pixel the seeds of its fill lie.
Size seeds_reach(const Planner& planner, const Image& image, RadiusRange span) {
  const int reach = span.nearest > 0 ? fill_reach(top_level(planner, image, span.nearest)) : 0;
  return {reach, reach};
}

float widest_in(RadiusRange radii) {
  return std::max(radii.nearest, -radii.farthest);
}

Plane cover_of(const Planes& planes) {
  return planes.empty() ? Plane() : planes[cover_plane];
}

Zone zone_of(RadiusRange slab) {
  if (slab.nearest > blurred_radius) {
    return Zone::in_front;
  }
  return slab.farthest < -blurred_radius ? Zone::behind : Zone::in_focus;
}

// One slab, blurred. Each part is over the area that it lights, and has no planes if there is none.
struct BlurredSlab {
  Planes ordinary;
  Planes lights;

  Rect area() const { return enclose(cover_of(ordinary).area(), cover_of(lights).area()); }
};

}  // namespace

// One tile's way through the slabs.
class Stack::Walk {
 public:
  Walk(const Stack& stack, const Host& host, const Sources& sources, Rect tile)
      : stack_(stack),
        host_(host),
        sources_(sources),
        planes_(colour_plane + stack.blocks_.image().colours +
                (stack.blocks_.lens().fringe == 0 ? 0 : 2)),
        composite_(tile, planes_),
        noise_left_{Plane::uniform(tile, 0)} {}

  Planes run() {
    const std::vector<Slab>& slabs = stack_.slicing_.slabs();
    // A light is hidden only by what lies more than two slabs before it. Those two are most often
    // the same slope, and over that its disc is to stay even.
    std::array<Plane, 3> earlier_rays;
    earlier_rays.fill(composite_.rays());
    BlurredSlab slab = blur_slab(slabs.size() - 1);
    for (std::size_t i = slabs.size(); i-- > 0 && !composite_.open().empty();) {
      earlier_rays = {earlier_rays[1], earlier_rays[2], composite_.rays()};
      BlurredSlab next = i > 0 ? blur_slab(i - 1) : BlurredSlab();
      pass(i, slab, slabs[i].is_plateau ? BlurredSlab() : next, earlier_rays[0]);
      slab = std::move(next);
    }
    add_transparency();
    return composite_.sums();
  }

  // After run(), and times the cover.
  const Plane& noise_left() const { return noise_left_[0]; }

 private:
  Planes blur_sheet(std::size_t slab, std::size_t role, Rect area) {
    return stack_.sheets_.blurred(host_, sources_, slab * sheets_per_slab + role, area, holds_);
  }

  BlurredSlab blur_slab(std::size_t slab) {
    const Rect area = composite_.open();
    const std::array lights{blur_sheet(slab, bright_part, area),
                            blur_sheet(slab, intense_part, area)};
    if (lights[0].empty() || lights[1].empty()) {
      return {blur_sheet(slab, ordinary_part, area), lights[lights[0].empty() ? 1 : 0]};
    }
    return {blur_sheet(slab, ordinary_part, area),
            sum_each(lights, planes_, enclose(lights[0][0].area(), lights[1][0].area()))};
  }

  void pass(std::size_t index, const BlurredSlab& slab, const BlurredSlab& next,
            const Plane& unhidden) {
    const std::vector<float>& radii = stack_.slicing_.slice_radii();
    const Slab& slices = stack_.slicing_.slabs()[index];
    const float farthest = slices.is_in_focus ? 0 : radii[slices.first];
    const float nearest = slices.is_in_focus ? 0 : radii[slices.last];
    const Zone zone = zone_of({farthest, nearest});
    // Kernels shrink up to the focus and grow from there, so all the blind rays are known at it.
    const bool is_focus = slices.is_in_focus && !composite_.rays().is_uniform();
    const float next_radius = index > 0 ? radii[stack_.slicing_.slabs()[index - 1].last] : 0;
    const bool may_meet_fill =
        fill_ && (index == 0 || nearest_hidden_ > next_radius - lead_at(next_radius));
    const Rect lit = intersect(slab.area(), composite_.open());
    const Rect area =
        is_focus ? composite_.open()
                 : enclose(lit, may_meet_fill ? intersect(fill_->radius.area(), composite_.open())
                                              : Rect{});
    if (area.empty()) {
      return;
    }

    const Plane cover = sum_over(std::array{cover_of(slab.ordinary), cover_of(slab.lights)}, area);
    const std::array seen{cover, cover_of(next.ordinary), cover_of(next.lights),
                          cover_of(blur_sheet(index, behind_sheet, area))};
    const bool may_be_hidden = nearest > 0 ? !composite_.rays().is_uniform() : fill_.has_value();
    const Plane world =
        may_be_hidden || !slab.lights.empty()
            ? sum_over(std::array{cover_of(blur_sheet(index, world_sheet, area))}, area)
            : Plane();
    const Sight sight{composite_.rays(), sum_over(seen, area),
                      enough_for({farthest, nearest}, may_be_hidden ? world : Plane(), area)};
    if (!lit.empty()) {
      const Plane gain = gain_of(sight, lit);
      if (const Rect part = intersect(cover_of(slab.ordinary).area(), lit); !part.empty()) {
        composite_.add(zone, slab.ordinary, gain.crop(part));
      }
      if (const Rect part = intersect(cover_of(slab.lights).area(), lit); !part.empty()) {
        composite_.add(zone, slab.lights,
                       gain_of_lights(sight, slab.lights[cover_plane], unhidden, world, part));
      }
      composite_.stop(cover, gain);
      count_noise(cover, gain, (farthest + nearest) / 2);
    }
    if (is_focus) {
      find_fill(sight, area);
    }
    if (fill_ && (is_focus || may_meet_fill)) {
      add_fill(zone, sight, index > 0 ? std::optional(next_radius) : std::nullopt);
    }
  }

  // As Sight has it. `world` is the share of the slab's kernel that lies on the image, or zero if
  // nothing can be hidden.
  Plane enough_for(RadiusRange slab, const Plane& world, Rect area) const {
    const Plane hidden = slab.nearest > 0 || world.is_zero()
                             ? world
                             : times(world, sum_over({&hidden_, 1}, area), area);
    const float least = stack_.least_seen(widest_in(slab));
    return apply(hidden, area,
                 [least](float share) { return std::max(least, hidden_seen_share * share); });
  }

  void count_noise(const Plane& cover, const Plane& gain, float radius) {
    const Grain* const grain = stack_.blocks_.restoration().grain();
    if (const float left = grain != nullptr ? grain->left_by(radius) : 0; left > least_noise_left) {
      add_products({&cover, 1}, times(gain, Plane::uniform(gain.area(), left), gain.area()),
                   noise_left_);
    }
  }

  void find_fill(const Sight& sight, Rect open) {
    const Blocks& blocks = stack_.blocks_;
    const Rect area = intersect(open, blocks.image().bounds);
    if (area.empty() || extremes_of(blind_rays(sight, area)).high <= 0) {
      return;
    }
    const Planes fill = blocks.defocus().fill(
        host_, intersect(snap(area, block_size), blocks.image().bounds),
        top_level(stack_.planner_, blocks.image(), stack_.slicing_.slice_radii().back()));
    if (fill.empty() || extremes_of(fill[known_fill]).high == 0) {
      return;
    }
    fill_ = enlarge_fill(fill, fill_level_for(blocks.image()), blocks.image().colours,
                         blocks.lens().highlights, area);
    fill_->light.resize(planes_, Plane(fill_->light[weight_plane]));
    hidden_ = combine(sight.seen, fill_->known, area,
                      [](float seen, float known) { return (1 - ramp(seen, 0, 1)) * known; });
    nearest_hidden_ = extremes_of(fill_->radius).high;
  }

  // Blind rays take the fill once they have passed its radius. Further slabs would give them the
  // colours of whatever else their larger kernels reach.
  void add_fill(Zone zone, const Sight& sight, std::optional<float> next_radius) {
    const Rect area =
        intersect(fill_->radius.area(), intersect(sight.seen.area(), composite_.open()));
    if (area.empty()) {
      return;
    }
    Plane gain = composite_.rays().crop(area);
    if (next_radius) {
      const Plane passed = apply(fill_->radius, area, [next = *next_radius](float radius) {
        return ramp(radius, next - lead_at(next), next);
      });
      gain = times(blind_rays(sight, area), passed, area);
    }
    gain = times(gain, fill_->known, area);
    composite_.add(zone, fill_->light, gain);
    composite_.stop(fill_->light[cover_plane], gain);
  }

  // The map knows nothing of outlines in the photo's alpha, so the scene has no fill behind them.
  // Near transparent pixels, the rays that are left meet more of those.
  void add_transparency() {
    const Rect area = composite_.open();
    if (!area.empty() && stack_.slicing_.slice_radii().back() > 0 &&
        std::ranges::any_of(sources_.over(grow(area, stack_.reach_)),
                            &ReducedBlock::has_transparent_pixels)) {
      Planes nothing(planes_, Plane::uniform(area, 0));
      nothing[cover_plane] = Plane::uniform(area, 1);
      composite_.add(Zone::in_front, nothing, composite_.rays().crop(area));
    }
  }

  // Rays start to take the fill this many pixels of radius before they reach it. That is about a
  // slab's thickness, so that no crease shows where the fill passes from one slab to the next.
  static float lead_at(float radius) { return std::max(2.F, 0.25F * std::abs(radius)); }

  const Stack& stack_;
  const Host& host_;
  const Sources& sources_;
  Holds holds_;
  std::size_t planes_;
  Composite composite_;
  Planes noise_left_;
  std::optional<Hidden> fill_;
  Plane hidden_;  // The share of each pixel that is in front of the focus, and has the fill behind
                  // it.
  float nearest_hidden_ = 0;
};

Stack::Stack(const Host& host, const Planner& planner, const Image& image, const LensSettings& lens,
             std::unique_ptr<Defocus> defocus, std::shared_ptr<const Restoration> restoration,
             Rect extent)
    : planner_(planner),
      extent_(extent),
      blocks_(host, image, lens, planner.parts_intense_light(), std::move(defocus),
              std::move(restoration)),
      slicing_(planner, blocks_),
      sheets_(blocks_, slicing_, extent),
      reach_(Slicing::reach_for(planner, lens.fringe, widest_in(blocks_.defocus().span()))),
      tile_(Slicing::tile_for(image, widest_in(blocks_.defocus().span()))) {}

Rect Stack::blocks_for(const Planner& planner, const Image& image, double fringe, RadiusRange span,
                       Rect area) {
  const Rect tiles = snap(area, Slicing::tile_for(image, widest_in(span)));
  return snap(enclose(grow(tiles, Slicing::reach_for(planner, fringe, widest_in(span))),
                      grow(snap(area, block_size), seeds_reach(planner, image, span))),
              block_size);
}

Checksum Stack::measures(Rect area) const {
  return combined(
      blocks_.defocus().checksum(),
      blocks_.measures(read_for(grow(area, reach_), blocks_.image(), blocks_.lens().edges)));
}

Rect Stack::sources_of(Rect area) const {
  const int influence = blocks_.defocus().influence();
  const Size reach =
      larger(reach_, seeds_reach(planner_, blocks_.image(), blocks_.defocus().span()));
  return read_for(grow(grow(area, reach), {influence, influence}), blocks_.image(),
                  blocks_.lens().edges);
}

Sources Stack::sources_for(const Host& host, Rect area) const {
  return sheets_.sources_over(host, snap(grow(snap(area, tile_), reach_), block_size));
}

void Stack::spend(Rect area) const {
  for (const Rect block :
       tiles_over(grow(snap(area, tile_), reach_), block_size, blocks_.world())) {
    if (const Rect served = intersect(snap(grow(block, reach_), tile_), extent_); !served.empty()) {
      blocks_.spend(block, share_of(served, area));
      sheets_.spend(block, share_of(served, area));
    }
  }
}

// A kernel that is larger than the image sees little of it.
float Stack::least_seen(double radius) const {
  if (blocks_.lens().edges != Edges::ignore) {
    return least_seen_share;
  }
  const Size reach = planner_.reach(radius);
  const auto inside = [](int size, int half) { return std::min(1.0, size / (2.0 * half + 1)); };
  const Rect bounds = blocks_.image().bounds;
  return static_cast<float>(least_seen_share * inside(bounds.width, reach.width) *
                            inside(bounds.height, reach.height));
}

Stacked Stack::render(const Host& host, const Sources& sources, Rect tile) const {
  Walk walk(*this, host, sources, tile);
  Blurred blurred{walk.run()};
  const Plane noise_left =
      walk.noise_left().is_zero()
          ? walk.noise_left()
          : combine(walk.noise_left(), blurred.planes[cover_plane], tile,
                    [](float left, float cover) { return left / std::max(cover, 1e-6F); });
  if (has_dark_pixels(blurred.planes)) {
    Planes own = weigh(host.read, blocks_.image(), blocks_.lens(), false, tile).ordinary;
    own.resize(blurred.planes.size(), Plane(own[weight_plane]));
    blurred.planes = made_up_with(blurred.planes, own);
  }
  for (const ReducedBlock* source : sources.over(grow(tile, reach_))) {
    blurred.peak = std::max(blurred.peak, source->peak);
  }
  return {blurred, noise_left};
}

void Stack::finish(const Host& host, const Stacked& stacked, Rect area) const {
  const Image& image = blocks_.image();
  const auto pixels = scratch<float>(area.count() * image.channels());
  divide(stacked.blurred.planes, image.colours, stacked.blurred.peak, area, pixels.get());
  if (const Grain* const grain = blocks_.restoration().grain()) {
    grain->add(stacked.noise_left, image.colours, area, pixels.get());
  }
  host.write(area, pixels.get());
}

}  // namespace bokeh::depth
