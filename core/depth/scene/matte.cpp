#include "core/depth/scene/matte.h"

#include <cmath>

namespace bokeh::depth {
namespace {

using Contrast = MatteFit::Contrast;
using Trust = MatteFit::Trust;

// Statistics are taken in cells of this level, and over this many on each side.
constexpr int cell_level = 3;
constexpr int window = 2;
// A soft outline that is no true matte is made this many times steeper.
constexpr float steepening = 3;
// Whether the photo follows the matte or its steepened copy is scored from 1 to -1.
constexpr float feathered_score = -0.4F;
constexpr float true_score = 0.2F;
// Colour tells the surfaces apart once they differ by this many times their own deviations. The
// backdrop's counts most, since detail of it that is taken for the subject stays sharp.
constexpr float unclear_backdrop = 4;
constexpr float clear_backdrop = 8;
constexpr float unclear_subject = 1;
constexpr float clear_subject = 2;
// Fewer pixels than these say too little of a deviation.
constexpr float too_few_samples = 3;
constexpr float enough_samples = 8;
// A colour this far from the line between theirs, over its length, is no mix of the two.
constexpr float on_the_line = 0.25F;
constexpr float off_the_line = 0.5F;
// A soft outline lies only roughly on the photo's. Between these mattes, its pixels go from having
// none of the near surface's colour to very likely having some.
constexpr float untinted_matte = 0.04F;
constexpr float tinted_matte = 0.3F;
// About one 8-bit level in the mid-tones, so that round-off in flat colours is no evidence.
constexpr float least_deviation = 0.002F;

float steepened(float matte) {
  return ramp(matte, 0.5F - 0.5F / steepening, 0.5F + 0.5F / steepening);
}

// The colours of one surface's pure pixels.
struct Samples {
  float count = 0;
  Colour sum{};
  float squares = 0;

  void add(Colour colour) { *this += {1, colour, dot(colour, colour)}; }
  void operator+=(const Samples& other) {
    count += other.count;
    sum += other.sum;
    squares += other.squares;
  }
  Colour mean() const { return sum / count; }
  float deviation() const {
    return std::sqrt(std::max(squares / count - dot(mean(), mean()), 0.F)) + least_deviation;
  }
};

struct SideSamples {
  Samples far;
  Samples near;

  bool empty() const { return far.count + near.count == 0; }
  void operator+=(const SideSamples& other) {
    far += other.far;
    near += other.near;
  }

  Contrast contrast() const {
    // With no sample of one side, the other's colour keeps interpolation from running wild.
    if (far.count == 0 || near.count == 0) {
      const Colour known = (far.count > 0 ? far : near).mean();
      return {known, known, 0, 0, far.count > 0 ? 1.F : 0.F, far.count > 0 ? known : Colour{}};
    }
    const Colour step = near.mean() - far.mean();
    const float distance = std::sqrt(dot(step, step)) + least_deviation;
    return {far.mean(),
            near.mean(),
            ramp(distance / far.deviation(), unclear_backdrop, clear_backdrop) *
                ramp(distance / near.deviation(), unclear_subject, clear_subject) *
                ramp(std::min(far.count, near.count), too_few_samples, enough_samples),
            std::min(far.deviation() / distance, 0.25F),
            1,
            far.mean()};
  }
};

struct Opinion {
  float matte = 0;
  float certainty = 0;

  // This as far as it is certain, and else the other.
  Opinion or_else(const Opinion& other) const {
    return {std::lerp(other.matte, matte, certainty), std::lerp(other.certainty, 1.F, certainty)};
  }
};

Opinion by_colour(const Contrast& contrast, Colour colour) {
  const Colour step = contrast.near - contrast.far;
  const float length = dot(step, step) + least_deviation * least_deviation;
  const float along = dot(colour - contrast.far, step) / length;
  const Colour aside = colour - contrast.far - along * step;
  const float fits = ramp(std::sqrt(dot(aside, aside) / length), off_the_line, on_the_line);
  return {ramp(along, contrast.noise, 1 - contrast.noise), contrast.clarity * fits};
}

// The sums for a straight-line fit of the photo's colours to a matte.
struct Fit {
  float mattes = 0;
  float squares = 0;
  Colour products{};

  void add(float matte, Colour colour) { *this += {matte, matte * matte, matte * colour}; }
  void operator+=(const Fit& other) {
    mattes += other.mattes;
    squares += other.squares;
    products += other.products;
  }
  float variance(float count) const {
    return std::max(squares / count - mattes * mattes / (count * count), 0.F) + 1e-4F;
  }
  float explained_variance(float count, Colour colours) const {
    const Colour covariance = (products - mattes / count * colours) / count;
    return dot(covariance, covariance) / variance(count);
  }
};

struct Evidence {
  float count = 0;
  Colour colours{};
  Fit given;
  Fit steep;
  float products = 0;  // Of the two mattes.

  bool empty() const { return count == 0; }
  void operator+=(const Evidence& other) {
    count += other.count;
    colours += other.colours;
    given += other.given;
    steep += other.steep;
    products += other.products;
  }
};

// How far the map's own matte is the photo's.
Cells<Trust> trust_in(const Photo& photo, const Trimap& trimap, const Plane& shares) {
  Cells<Evidence> cells(shares.area(), cell_level);
  trimap.for_each(shares.area(), 1, [&](int x, int y, Trimap::Place place) {
    if (place == Trimap::Place::on_step) {
      const float share = *shares.at(x, y);
      const Colour colour = photo.at(x, y);
      Evidence& cell = cells.of_pixel(x, y);
      cell.count += 1;
      cell.colours += colour;
      cell.given.add(share, colour);
      cell.steep.add(steepened(share), colour);
      cell.products += share * steepened(share);
    }
  });
  cells.widen(window);
  return cells.map([](const Evidence& cell) {
    const float given = cell.given.explained_variance(cell.count, cell.colours);
    const float steep = cell.steep.explained_variance(cell.count, cell.colours);
    // A photo that follows one of them exactly leaves the other this share unexplained.
    const float covariance =
        (cell.products - cell.given.mattes * cell.steep.mattes / cell.count) / cell.count;
    const float unlike =
        1 - covariance * covariance /
                (cell.given.variance(cell.count) * cell.steep.variance(cell.count));
    const float noise = least_deviation * least_deviation;
    return Trust{given - steep - noise, std::max(given, steep) * std::max(unlike, 0.F) + noise};
  });
}

Cells<Contrast> contrast_in(const Photo& photo, const Trimap& trimap, const Plane& shares) {
  Cells<SideSamples> cells(shares.area(), cell_level);
  trimap.for_each(shares.area(), 1, [&](int x, int y, Trimap::Place place) {
    // The photo may be antialiased on a crisp step, but both ends of a soft one are pure enough.
    const float share = *shares.at(x, y);
    if (std::min(share, 1 - share) < untinted_matte &&
        (place == Trimap::Place::beside || !trimap.is_crisp(x, y))) {
      SideSamples& cell = cells.of_pixel(x, y);
      (share > 0.5F ? cell.near : cell.far).add(photo.at(x, y));
    }
  });
  cells.widen(window);
  return cells.map([](const SideSamples& sides) { return sides.contrast(); });
}

}  // namespace

MatteFit::MatteFit(const Photo& photo, const Trimap& trimap, const Plane& share, bool is_hard)
    : contrast_(contrast_in(photo, trimap, share)),
      trust_(is_hard ? std::nullopt : std::optional(trust_in(photo, trimap, share))) {}

MatteFit::Estimate MatteFit::at(int x, int y, float share, Colour colour) const {
  // What the map gives wholly to the near side stays there, so that a pixel in focus does not
  // change.
  if (share >= 1) {
    return {1, 1, 1, colour};
  }
  const auto contrast = contrast_.around(x, y);
  Opinion given{share, 0};
  if (trust_) {
    const auto trust = trust_->around(x, y);
    given.certainty =
        ramp(trust(&Trust::lead) / trust(&Trust::most_lead), feathered_score, true_score);
  }
  const Opinion coloured = by_colour({contrast(&Contrast::far), contrast(&Contrast::near),
                                      contrast(&Contrast::clarity), contrast(&Contrast::noise)},
                                     colour);
  const float tinted = ramp(share, untinted_matte, tinted_matte);
  const Opinion best = given.or_else(coloured.or_else({steepened(share), 0}));
  const Colour tint = contrast(&Contrast::known_far) - contrast(&Contrast::has_far) * colour;
  return {best.matte, given.or_else(coloured.or_else({tinted, 0})).matte, best.certainty,
          colour + std::max(ramp(best.matte, 0, tinted_matte), tinted) * tint};
}

}  // namespace bokeh::depth
