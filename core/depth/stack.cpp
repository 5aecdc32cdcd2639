#include "core/depth/stack.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/depth/composite.h"
#include "core/depth/spread.h"
#include "core/plane/arithmetic.h"
#include "core/plane/scratch.h"
#include "core/plane/survey.h"

namespace bokeh::depth {
namespace {

// A smaller share of the kernel than this would magnify its ripple.
constexpr double least_seen_share = 0.03;
// Behind a blurred foreground, a guess is better than the little that a kernel can see.
constexpr float hidden_seen_share = 0.7F;
// Less of the noise than this changes the grain that is added by under 1 %.
constexpr float least_noise_left = 0.14F;
// Up to this radius, a slab counts as in focus.
constexpr float widest_in_focus = 2;
// A host has to draw all of an unbounded image that may be read, so guessing there stays short.
constexpr double deepest_unbounded_guess = 128;

// The top of the pyramid of seeds, behind a foreground with this radius.
int top_level(const Planner& planner, const Image& image, double radius) {
  const Size reach = planner.reach(radius);
  const double side = std::max(image.bounds.width, image.bounds.height);
  return top_level_for(std::min<double>(std::max(reach.width, reach.height),
                                        image.bounded ? side : deepest_unbounded_guess));
}

Plane cover_of(const Planes& planes) {
  return planes.empty() ? Plane() : planes[cover_plane];
}

Zone zone_of(RadiusRange slab) {
  if (slab.nearest > widest_in_focus) {
    return Zone::in_front;
  }
  return slab.farthest < -widest_in_focus ? Zone::behind : Zone::in_focus;
}

// One slab, blurred. Each part is over the area that it lights, and has no planes if there is none.
struct BlurredSlab {
  Planes dim;
  Planes lights;

  Rect area() const { return enclose(cover_of(dim).area(), cover_of(lights).area()); }
};

}  // namespace

// One tile's way through the slabs.
class Stack::Walk {
 public:
  Walk(const Stack& stack, const Host& host, const Digests& digests, Rect tile)
      : stack_(stack),
        host_(host),
        digests_(digests),
        planes_(colour_plane + stack.scene_.image().colours +
                (stack.scene_.lens().fringe == 0 ? 0 : 2)),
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
      pass(i, slab, next, earlier_rays[0]);
      slab = std::move(next);
    }
    return composite_.sums();
  }

  // After run(), and times the cover.
  const Plane& noise_left() const { return noise_left_[0]; }

 private:
  Planes blur_sheet(std::size_t slab, std::size_t role, Rect area) const {
    return stack_.sheets_.blurred(host_, digests_, slab * sheets_per_slab + role, area);
  }

  BlurredSlab blur_slab(std::size_t slab) const {
    const Rect area = composite_.open();
    const std::array lights{blur_sheet(slab, bright_part, area),
                            blur_sheet(slab, intense_part, area)};
    if (lights[0].empty() || lights[1].empty()) {
      return {blur_sheet(slab, dim_part, area), lights[lights[0].empty() ? 1 : 0]};
    }
    return {blur_sheet(slab, dim_part, area),
            sum_each(lights, planes_, enclose(lights[0][0].area(), lights[1][0].area()))};
  }

  void pass(std::size_t index, const BlurredSlab& slab, const BlurredSlab& next,
            const Plane& unhidden) {
    const std::vector<float>& radii = stack_.slicing_.slice_radii();
    const float farthest = radii[stack_.slicing_.slabs()[index].first];
    const float nearest = radii[stack_.slicing_.slabs()[index].last];
    const Zone zone = zone_of({farthest, nearest});
    // Kernels shrink up to the focus and grow from there, so all the blind rays are known at it.
    const bool is_focus = nearest == 0 && !composite_.rays().is_uniform();
    const float next_radius = index > 0 ? radii[stack_.slicing_.slabs()[index - 1].last] : 0;
    const bool may_guess =
        guess_ && (index == 0 || nearest_hidden_ > next_radius - lead_at(next_radius));
    const Rect lit = intersect(slab.area(), composite_.open());
    const Rect area =
        is_focus ? composite_.open()
                 : enclose(lit, may_guess ? intersect(guess_->radius.area(), composite_.open())
                                          : Rect{});
    if (area.empty()) {
      return;
    }

    const Plane cover = sum_over(std::array{cover_of(slab.dim), cover_of(slab.lights)}, area);
    const std::array seen{cover, cover_of(next.dim), cover_of(next.lights),
                          cover_of(blur_sheet(index, behind_sheet, area))};
    const bool may_be_hidden = nearest > 0 ? !composite_.rays().is_uniform() : guess_.has_value();
    const Plane world =
        may_be_hidden || !slab.lights.empty()
            ? sum_over(std::array{cover_of(blur_sheet(index, world_sheet, area))}, area)
            : Plane();
    const Sight sight{composite_.rays(), sum_over(seen, area),
                      enough_for({farthest, nearest}, may_be_hidden ? world : Plane(), area)};
    if (!lit.empty()) {
      const Plane gain = gain_of(sight, lit);
      if (const Rect part = intersect(cover_of(slab.dim).area(), lit); !part.empty()) {
        composite_.add(zone, slab.dim, gain.crop(part));
      }
      if (const Rect part = intersect(cover_of(slab.lights).area(), lit); !part.empty()) {
        composite_.add(zone, slab.lights,
                       gain_of_lights(sight, slab.lights[cover_plane], unhidden, world, part));
      }
      composite_.stop(cover, gain);
      count_noise(cover, gain, (farthest + nearest) / 2);
    }
    if (is_focus) {
      make_guess(sight, area);
    }
    if (guess_ && (is_focus || may_guess)) {
      add_guess(zone, sight, index > 0 ? std::optional(next_radius) : std::nullopt);
    }
  }

  // As Sight has it. `world` is the share of the slab's kernel that lies on the image, or zero if
  // nothing can be hidden.
  Plane enough_for(RadiusRange slab, const Plane& world, Rect area) const {
    const Plane hidden = slab.nearest > 0 || world.is_zero()
                             ? world
                             : times(world, sum_over({&hidden_, 1}, area), area);
    const float least = stack_.least_seen(std::max(slab.nearest, -slab.farthest));
    return apply(hidden, area,
                 [least](float share) { return std::max(least, hidden_seen_share * share); });
  }

  void count_noise(const Plane& cover, const Plane& gain, float radius) {
    const Grain* const grain = stack_.scene_.restoration().grain();
    if (const float left = grain != nullptr ? grain->left_by(radius) : 0; left > least_noise_left) {
      add_products({&cover, 1}, times(gain, Plane::uniform(gain.area(), left), gain.area()),
                   noise_left_);
    }
  }

  void make_guess(const Sight& sight, Rect open) {
    const Rect area = lit_part(as_dense(blind_rays(sight, open)), open);
    if (area.empty()) {
      return;
    }
    const Scene& scene = stack_.scene_;
    const SeedPyramid seeds{
        [this](int level, Rect part) { return digests_.seeds(level, part); }, kept_seed_level,
        top_level(stack_.planner_, scene.image(), stack_.slicing_.slice_radii().back())};
    guess_ = spread(seeds, digests_.nearest(doubled_from(kept_seed_level, area)),
                    scene.image().colours, scene.lens().highlights, area);
    guess_->light.resize(planes_, Plane(guess_->light[weight_plane]));
    hidden_ = combine(sight.seen, guess_->known, area,
                      [](float seen, float known) { return (1 - ramp(seen, 0, 1)) * known; });
    nearest_hidden_ = extremes_of(guess_->radius).high;
  }

  // Blind rays take the guess once they have passed its radius. Further slabs would give them the
  // colours of whatever else their larger kernels reach.
  void add_guess(Zone zone, const Sight& sight, std::optional<float> next_radius) {
    const Rect area =
        intersect(guess_->radius.area(), intersect(sight.seen.area(), composite_.open()));
    if (area.empty()) {
      return;
    }
    Plane gain = composite_.rays().crop(area);
    if (next_radius) {
      const Plane passed = apply(guess_->radius, area, [next = *next_radius](float radius) {
        return ramp(radius, next - lead_at(next), next);
      });
      gain = times(blind_rays(sight, area), passed, area);
    }
    gain = times(gain, guess_->known, area);
    composite_.add(zone, guess_->light, gain);
    composite_.stop(guess_->light[cover_plane], gain);
  }

  // Rays start to take the guess this many pixels of radius before they reach it. That is about a
  // slab's thickness, so that no crease shows where the guess passes from one slab to the next.
  static float lead_at(float radius) { return std::max(2.F, 0.25F * std::abs(radius)); }

  const Stack& stack_;
  const Host& host_;
  const Digests& digests_;
  std::size_t planes_;
  Composite composite_;
  Planes noise_left_;
  std::optional<Guess> guess_;
  Plane
      hidden_;  // The share of each pixel that is in front of the focus, and has a guess behind it.
  float nearest_hidden_ = 0;
};

Stack::Stack(const Planner& planner, const Image& image, const LensSettings& lens,
             std::unique_ptr<Field> field, Restoration restoration, Rect extent)
    : planner_(planner),
      scene_(image, lens, planner.parts_intense_light(), std::move(field), std::move(restoration)),
      slicing_(planner, scene_),
      sheets_(scene_, slicing_, extent) {}

Rect Stack::sources_for(const Planner& planner, const Image& image, double fringe, RadiusRange span,
                        Rect area) {
  const int seeds = span.nearest > 0 ? spread_reach(top_level(planner, image, span.nearest)) : 0;
  return enclose(
      Slicing::sources_for(planner, image, fringe, std::max(span.nearest, -span.farthest), area),
      snap(grow(snap(area, block_size), {seeds, seeds}), block_size));
}

Digests Stack::digests_for(const Host& host, Rect area) const {
  return sheets_.digests_over(host, sources_for(planner_, scene_.image(), scene_.lens().fringe,
                                                scene_.field().span(), area));
}

// A kernel that is larger than the image sees little of it.
float Stack::least_seen(double radius) const {
  if (scene_.lens().edges != Edges::ignore) {
    return least_seen_share;
  }
  const Size reach = planner_.reach(radius);
  const auto inside = [](int size, int half) { return std::min(1.0, size / (2.0 * half + 1)); };
  const Rect bounds = scene_.image().bounds;
  return static_cast<float>(least_seen_share * inside(bounds.width, reach.width) *
                            inside(bounds.height, reach.height));
}

Stacked Stack::render(const Host& host, const Digests& digests, Rect tile) const {
  Walk walk(*this, host, digests, tile);
  Blurred blurred{walk.run()};
  const Plane noise_left =
      walk.noise_left().is_zero()
          ? walk.noise_left()
          : combine(walk.noise_left(), blurred.planes[cover_plane], tile,
                    [](float left, float cover) { return left / std::max(cover, 1e-6F); });
  if (has_dark_pixels(blurred.planes)) {
    Planes own = weigh(host.read, scene_.image(), scene_.lens(), false, tile).ordinary;
    own.resize(blurred.planes.size(), Plane(own[weight_plane]));
    blurred.planes = made_up_with(blurred.planes, own);
  }
  const RadiusRange span = scene_.field().span();
  for (const Digest* digest :
       digests.over(grow(tile, planner_.reach(std::max(span.nearest, -span.farthest))))) {
    blurred.peak = std::max(blurred.peak, digest->peak);
  }
  return {blurred, noise_left};
}

void Stack::finish(const Host& host, const Stacked& stacked, Rect area) const {
  const Image& image = scene_.image();
  const auto pixels = scratch<float>(area.count() * image.channels());
  divide(stacked.blurred.planes, image.colours, stacked.blurred.peak, area, pixels.get());
  if (const Grain* const grain = scene_.restoration().grain()) {
    grain->add(stacked.noise_left, image.colours, area, pixels.get());
  }
  host.write(area, pixels.get());
}

}  // namespace bokeh::depth
