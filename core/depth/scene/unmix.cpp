#include "core/depth/scene/unmix.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

// The wide window has this many cells on each side. The narrow one is what is interpolated from
// four cells of the other level.
constexpr int wide_level = 3;
constexpr int wide_window = 2;
constexpr int narrow_level = 2;
// Where the matte varies less than this, it says little about the two colours.
constexpr float least_variance = 0.003F;
// A backdrop is wholly plain up to this share of the deviation at which it is busy.
constexpr float plain_share = 0.4F;
// A fainter matte than this gets only a part of what is unexplained, so its end does not show.
constexpr float tinting_matte = 0.3F;
constexpr float alike_alphas = 1e-4F;
constexpr float nothing = 1e-12F;
constexpr float unbounded = std::numeric_limits<float>::max();

// The sums for a straight-line fit of the colours to the matte, whose ends are the two sides.
struct Moments {
  float count = 0;
  float mattes = 0;
  float squares = 0;
  float far_count = 0;  // These three are of the pixels that show only the far side.
  float far_squares = 0;
  Colour far_colours{};
  Colour colours{};
  Colour products{};
  Colour least = Colour{} + unbounded;
  Colour most = Colour{} - unbounded;

  static Moments of(float matte, Colour colour) {
    const float is_far = matte == 0 ? 1 : 0;
    return {1,
            matte,
            matte * matte,
            is_far,
            is_far * dot(colour, colour),
            is_far * colour,
            colour,
            matte * colour,
            colour,
            colour};
  }

  bool empty() const { return count == 0; }
  void operator+=(const Moments& other) {
    count += other.count;
    mattes += other.mattes;
    squares += other.squares;
    far_count += other.far_count;
    far_squares += other.far_squares;
    far_colours += other.far_colours;
    colours += other.colours;
    products += other.products;
    least = least_of(least, other.least);
    most = most_of(most, other.most);
  }

  // Neither end is a colour that the window does not have.
  Unmixer::Wide fit(float busy) const {
    const float mean = mattes / count;
    const Colour slope = (products - mean * colours) /
                         (std::max(squares - mean * mattes, 0.F) + least_variance * count);
    const auto at = [&](float matte) {
      return least_of(most_of(colours / count + (matte - mean) * slope, least), most);
    };
    // One more pixel, as far off as the near side, keeps a few from passing for a plain backdrop.
    const float contrast = dot(slope, slope) + nothing;
    const Colour far_mean = far_colours / std::max(far_count, 1.F);
    const float scatter = std::max(far_squares - dot(far_mean, far_colours), 0.F) + contrast;
    const float plainness =
        ramp(std::sqrt(scatter / (far_count + 1) / contrast), busy, plain_share * busy);
    return {at(0), at(1), least, most, plainness * far_mean, plainness};
  }
};

struct Unmixed {
  Colour far{};
  Colour near{};
};

// The least change to a guess that makes it add up to the pixel's colour.
Unmixed corrected(Unmixed guess, float matte, Colour colour) {
  const float rest = 1 - matte;
  const Colour error =
      (colour - matte * guess.near - rest * guess.far) / (matte * matte + rest * rest);
  return {guess.far + rest * error, guess.near + matte * error};
}

Cells<Unmixer::Wide> fit_wide(const Photo& photo, const Trimap& trimap, const Plane& matte,
                              int level, float busy) {
  const int stride = 1 << level;
  Cells<Moments> moments(matte.area(), wide_level + level);
  trimap.for_each(matte.area(), stride, [&](int x, int y, Trimap::Place /*place*/) {
    moments.of_pixel(x, y) += Moments::of(*matte.at(x, y), photo.at(x, y));
  });
  moments.widen(wide_window);
  return moments.map([busy](const Moments& cell) { return cell.fit(busy); });
}

}  // namespace

Unmixer::Unmixer(const Photo& photo, const Trimap& trimap, const Plane& matte, int level,
                 float busy)
    : wide_(fit_wide(photo, trimap, matte, level, busy)),
      narrow_(matte.area(), narrow_level + level) {
  trimap.for_each(matte.area(), 1 << level, [&](int x, int y, Trimap::Place /*place*/) {
    const float share = *matte.at(x, y);
    const Colour colour = photo.at(x, y);
    Unmixed parts{colour, colour};
    if (share > 0 && share < 1) {
      const auto wide = wide_.around(x, y);
      parts = corrected({wide(&Wide::far), wide(&Wide::near)}, share, colour);
    }
    Narrow& cell = narrow_.of_pixel(x, y);
    const float far_weight = (1 - share) * (1 - share) * (1 - share);
    cell.far += far_weight * parts.far;
    cell.far_weight += far_weight;
    cell.near += share * share * parts.near;
    cell.near_weight += share * share;
  });
}

Colour Unmixer::far_colour(int x, int y, float matte, Colour colour) const {
  // The wide guess stands in where the narrow window has next to nothing of a side.
  constexpr float wide_weight = 0.01F;
  const auto narrow = narrow_.around(x, y);
  const Wide& wide = wide_.of_pixel(x, y);
  const Unmixed guess{
      (narrow(&Narrow::far) + wide_weight * wide.far) / (narrow(&Narrow::far_weight) + wide_weight),
      (narrow(&Narrow::near) + wide_weight * wide.near) /
          (narrow(&Narrow::near_weight) + wide_weight)};
  const Colour far = corrected(guess, matte, colour).far;

  // Where the matte is wrong, a side can come out as a colour that the window does not have, and
  // would show as a speck.
  const Colour least = least_of(wide.least, colour);
  const Colour most = most_of(wide.most, colour);
  const auto far_for = [&](Colour near) { return (colour - matte * near) / (1 - matte); };
  const Colour kept =
      least_of(most_of(far, most_of(least, far_for(most))), least_of(most, far_for(least)));
  // Where one side is more transparent, dividing by its alpha could give it any colour at all.
  if (most[3] - least[3] > alike_alphas) {
    return colour[3] > 0 ? kept[3] / colour[3] * colour : colour;
  }
  // Before a plain backdrop, all that is unexplained is the near side's, though that may then be
  // no colour at all. Backlit hair tints what shines through it, and keeps its copper only so.
  const auto around = wide_.around(x, y);
  const Colour result = kept + ramp(matte, 0, tinting_matte) *
                                   (around(&Wide::plain_far) - around(&Wide::plainness) * kept);
  return Colour{result[0], result[1], result[2], colour[3]};
}

}  // namespace bokeh::depth
