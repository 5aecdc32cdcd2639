// docs/lights-method.md says where the figures come from.
#include "core/lens/lights/lamps.h"

#include <cmath>
#include <numbers>

#include "core/lens/lights/evidence.h"
#include "core/plane/arithmetic.h"

namespace bokeh::lights {
namespace {

// In photos of this longer side, real lamps had this much light times their spot's radius to this
// power. A smaller or a larger spot than those has between so many times its own area.
constexpr float measured_side = 1536;
constexpr float measured_light = 260;
constexpr float light_power = 1.17F;
constexpr float least_per_area = 6.5F;
constexpr float most_per_area = 30;
// That is for a lamp with this much on its inner ring. One with next to none has this share of it.
constexpr float full_glare = 0.15F;
constexpr float least_light = 0.25F;
// A tube's glare adds up along it, so it burns out a wide spot with less light than a point does.
constexpr float tube_stops = 1.4F;
// In radii. A short streak of white in a wide spot is a sheen.
constexpr float short_tube = 3;
constexpr float long_tube = 7;
// A core above this share of white is not clipped.
constexpr float true_level = 1.1F;
constexpr float least_certainty = 0.2F;

// The smallest spots beyond this many count as surfaces, which bounds the work.
constexpr std::size_t most_spots = 8192;
constexpr std::size_t spots_in_a_job = 64;
// Of the spots that one lamp makes, that with the largest radius times this stands for it. So two
// white cores in one coloured spot are two lamps, and specks of white in it are none.
constexpr std::array rank_by_channels{1.F, 1.6F, 2.5F};
// In radii: two spots closer than the first are one lamp. A spot within the second, and with less
// than this share of the radius, is a piece of the other's glare.
constexpr float least_apart = 0.7F;
constexpr float glare_reach = 3.5F;
constexpr float piece_share = 0.4F;

// A core on the very edge would be repeated for ever by edges=clamp.
int off_the_edge(float place, int length) {
  const int margin = length > 2 ? 1 : 0;
  return std::clamp(static_cast<int>(std::lround(place)), margin, length - 1 - margin);
}

class Judge {
 public:
  Judge(const Overview& overview, const Surfaces& surfaces, Rect frame)
      : overview_(overview),
        surfaces_(surfaces),
        frame_(frame),
        step_(static_cast<float>(overview.step())) {}

  std::optional<Lamp> lamp_of(const Spot& spot) const {
    const std::optional<Glare> glare = measure_glare(overview_, spot);
    if (!glare || std::ranges::max(glare->core) > true_level) {
      return {};
    }
    Lamp lamp;
    lamp.x = off_the_edge(spot.x * step_, frame_.width);
    lamp.y = off_the_edge(spot.y * step_, frame_.height);
    lamp.radius = glare->radius * step_;
    lamp.hue = hue_of(*glare);
    lamp.is_tube = !spot.crest.empty();
    if (lamp.is_tube) {
      weigh_tube(spot, *glare, lamp);
    } else {
      weigh_point(spot, *glare, lamp);
    }
    return lamp.certainty < least_certainty ? std::nullopt : std::optional(std::move(lamp));
  }

 private:
  void weigh_tube(const Spot& spot, const Glare& glare, Lamp& lamp) const {
    const int step = overview_.step();
    for (const Rect row : spot.crest) {
      lamp.core.push_back(intersect({row.x * step, row.y * step, row.width * step, step}, frame_));
      lamp.bounds = enclose(lamp.bounds, lamp.core.back());
    }
    // The crest is about as wide as its spot's radius, and no less than a sample.
    const float length =
        static_cast<float>(lamp.core_pixels()) / (step_ * std::max(spot.radius, 1.F));
    std::ranges::transform(lamp.hue, lamp.seen.begin(),
                           [&](float share) { return share * length * 2 * lamp.radius; });
    lamp.certainty = glares(glare, true, surfaces_.surroundings(spot.x, spot.y)) *
                     ramp(length / lamp.radius, short_tube, long_tube);
    lamp.stops = lamp.certainty * tube_stops;
  }

  void weigh_point(const Spot& spot, const Glare& glare, Lamp& lamp) const {
    constexpr float squared_reach = outer_ring * outer_ring;
    // The integral of glare_at() from the spot's edge outwards, in areas of the spot.
    const float glare_area = std::log(squared_reach) - 1 + 1 / squared_reach;
    const float area = std::numbers::pi_v<float> * lamp.radius * lamp.radius;
    lamp.backdrop = glare.backdrop;
    for (std::size_t c = 0; c < 3; ++c) {
      lamp.glare[c] =
          (glare.inner.colour[c] + glare.middle.colour[c]) /
          (Lamp::glare_at(inner_ring * inner_ring) + Lamp::glare_at(middle_ring * middle_ring));
      const float in_spot = std::min((glare.core[c] + lamp.hue[c]) / 2, 1.F) - glare.backdrop[c];
      lamp.seen[c] = area * (std::max(in_spot, 0.F) + glare_area * lamp.glare[c]);
    }
    const float seen = std::ranges::max(lamp.seen);
    const float surroundings = surfaces_.surroundings(spot.x, spot.y) -
                               seen / (step_ * step_ * surfaces_.surroundings_area());
    const float scale = overview_.side() * step_ / measured_side;
    const float as_measured =
        measured_light * std::pow(lamp.radius / scale, light_power) * scale * scale;
    const float light = std::clamp(as_measured, least_per_area * area - seen, most_per_area * area);
    const float share = std::lerp(least_light, 1.F, ramp(glare.inner.low, 0, full_glare));
    const float by_glare = glares(glare, false, surroundings);
    const float as_bulb = stops_as_bulb(glare, surroundings, overview_.side());
    lamp.certainty = std::max(by_glare, std::min(as_bulb, 1.F));
    lamp.stops = std::max(by_glare * std::log2(1 + share * light / seen),
                          std::min(as_bulb, std::log2(1 + light / seen)));
    lamp.core = {{lamp.x, lamp.y, 1, 1}};
    const auto reach = static_cast<int>(outer_ring * lamp.radius);
    lamp.bounds = intersect(grow(lamp.core[0], {reach, reach}), frame_);
  }

  const Overview& overview_;
  const Surfaces& surfaces_;
  Rect frame_;
  float step_;
};

struct Found {
  const Spot* spot;
  Lamp lamp;
};

bool runs_through(const Lamp& tube, const Lamp& other) {
  const auto reach = static_cast<int>(other.radius);
  const Rect around = grow({other.x, other.y, 1, 1}, {reach, reach});
  const auto touches = [around](Rect part) { return !intersect(part, around).empty(); };
  return touches(tube.bounds) && std::ranges::any_of(tube.core, touches);
}

// `other` ranks higher.
bool is_part_of(const Found& own, const Found& other) {
  if (own.lamp.is_tube && other.lamp.is_tube) {
    return runs_through(own.lamp, other.lamp) || runs_through(other.lamp, own.lamp);
  }
  const auto across = static_cast<float>(own.lamp.x - other.lamp.x);
  const auto down = static_cast<float>(own.lamp.y - other.lamp.y);
  const auto is_within = [&](float reach) { return across * across + down * down < reach * reach; };
  const bool are_apart_by_a_saddle = own.spot->channels == other.spot->channels;
  return is_within((are_apart_by_a_saddle ? least_apart : 1) *
                   std::max(own.lamp.radius, other.lamp.radius)) ||
         (is_within(glare_reach * other.lamp.radius) &&
          own.spot->radius < piece_share * other.spot->radius &&
          own.lamp.certainty < 2 * other.lamp.certainty);
}

}  // namespace

std::size_t Lamp::core_pixels() const {
  std::size_t count = 0;
  for (const Rect part : core) {
    count += part.count();
  }
  return count;
}

// A white core says no more than that each channel was at least white. So the more light is added,
// the less of it goes to a channel that already has its share by the hue.
Rgb Lamp::lost(float strength) const {
  const float most = std::ranges::max(seen);
  const float light = most * std::exp2(strength * stops);
  Rgb lost{};
  for (std::size_t c = 0; c < 3; ++c) {
    const float has = std::lerp(most * hue[c], seen[c], std::min(strength * stops, 1.F));
    lost[c] = std::max(light * hue[c] - has, 0.F);
  }
  return lost;
}

float Lamp::glare_at(float squared) {
  return 1 / squared - 1 / (outer_ring * outer_ring);
}

std::vector<Lamp> find_lamps(const Workers& workers, const Overview& overview,
                             const Surfaces& surfaces, Rect frame) {
  std::vector<Spot> spots = find_spots(workers, overview);
  std::ranges::stable_sort(spots, std::greater(), [](const Spot& spot) {
    return spot.radius * rank_by_channels[spot.channels - 1];
  });
  spots.resize(std::min(spots.size(), most_spots));
  const Judge judge(overview, surfaces, frame);
  std::vector<std::vector<Found>> judged((spots.size() + spots_in_a_job - 1) / spots_in_a_job);
  workers(judged.size(), [&](std::size_t job) {
    const std::size_t end = std::min((job + 1) * spots_in_a_job, spots.size());
    for (std::size_t i = job * spots_in_a_job; i < end; ++i) {
      if (std::optional<Lamp> lamp = judge.lamp_of(spots[i])) {
        judged[job].push_back({&spots[i], std::move(*lamp)});
      }
    }
  });
  std::vector<Found> kept;
  for (std::vector<Found>& some : judged) {
    for (Found& own : some) {
      if (std::ranges::none_of(kept, [&](const Found& other) { return is_part_of(own, other); })) {
        kept.push_back(std::move(own));
      }
    }
  }
  std::vector<Lamp> lamps(kept.size());
  std::ranges::transform(kept, lamps.begin(), [](Found& own) { return std::move(own.lamp); });
  return lamps;
}

}  // namespace bokeh::lights
