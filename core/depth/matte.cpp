#include "core/depth/matte.h"

#include <cmath>
#include <vector>

#include "core/depth/cells.h"
#include "core/depth/main_outline.h"
#include "core/plane/arithmetic.h"

namespace bokeh::depth {
namespace {

using Kind = OutlinePixel::Kind;

// Statistics are taken over this many cells on each side, or over the whole of a refined band.
constexpr int least_window = 2;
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
// A backdrop that is blurred by these radii hides a guessed colour less and less badly.
constexpr float sharp_backdrop = 1;
constexpr float soft_backdrop = 4;
// A strand is followed for as long as it covers this much of its pixels.
constexpr float faintest_strand = 0.1F;
// And a gap between strands, for as long as it leaves this much of its pixels open.
constexpr float narrowest_gap = 0.3F;
// About one 8-bit level in the mid-tones, so that round-off in flat colours is no evidence.
constexpr float least_deviation = 0.002F;

int window_for(int refined_band) {
  return least_window + (refined_band + cell_side - 1) / cell_side;
}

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

// The two surfaces' colours, and how far those can tell a pixel's matte.
struct Contrast {
  Colour far{};
  Colour near{};
  float clarity = 0;
  float noise = 0;  // Mattes this near to 0 or 1 are only the surfaces' own texture.
  float has_far = 0;
  Colour known_far{};  // Times has_far.
};

struct Sides {
  Samples far;
  Samples near;

  bool empty() const { return far.count + near.count == 0; }
  void add(const OutlinePixel& pixel, Colour colour) {
    (pixel.matte > 0.5F ? near : far).add(colour);
  }
  void operator+=(const Sides& other) {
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

struct Estimate {
  float matte = 0;
  float certainty = 0;

  // This as far as it is certain, and else the other.
  Estimate or_else(const Estimate& other) const {
    return {std::lerp(other.matte, matte, certainty), std::lerp(other.certainty, 1.F, certainty)};
  }
};

Estimate by_colour(const Contrast& contrast, Colour colour) {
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

// The score is the first over the second. Where a window holds little of the outline, both are
// small.
struct Trust {
  float lead = 0;
  float most_lead = 0;
};

// How far the map's own matte is the photo's.
Cells<Trust> trust_in(std::span<const OutlinePixel> pixels, std::span<const Colour> colours,
                      Rect area) {
  Cells<Evidence> cells(area);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (pixels[i].is_in_band) {
      continue;
    }
    Evidence& cell = cells.of_pixel(pixels[i].x, pixels[i].y);
    cell.count += 1;
    cell.colours += colours[i];
    cell.given.add(pixels[i].matte, colours[i]);
    cell.steep.add(steepened(pixels[i].matte), colours[i]);
    cell.products += pixels[i].matte * steepened(pixels[i].matte);
  }
  cells.widen(least_window);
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

// From the pure pixels beyond a refined band, or with no band from those right beside the outline.
Cells<Contrast> contrast_in(std::span<const OutlinePixel> pixels, std::span<const Colour> colours,
                            Rect area, int refined_band) {
  Cells<Sides> cells(area);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const OutlinePixel& pixel = pixels[i];
    // Unless the map is doubted, both ends of a soft outline are pure enough.
    const bool is_at_an_end = std::min(pixel.matte, 1 - pixel.matte) < untinted_matte;
    if (refined_band > 0 ? pixel.kind == Kind::pure : is_at_an_end && !pixel.is_in_band) {
      cells.of_pixel(pixel.x, pixel.y).add(pixel, colours[i]);
    }
  }
  cells.widen(window_for(refined_band));
  return cells.map([](const Sides& sides) { return sides.contrast(); });
}

Estimate by_colour(const Cells<Contrast>& cells, const OutlinePixel& pixel, float agrees,
                   Colour colour) {
  const auto at = [&](auto member) { return cells.at(pixel.x, pixel.y, member); };
  return by_colour({at(&Contrast::far), at(&Contrast::near), agrees * at(&Contrast::clarity),
                    at(&Contrast::noise)},
                   colour);
}

// The colours on both sides are close at hand, so texture further off does not matter.
Estimate of_rim(const OutlinePixel& rim, Colour colour, std::span<const OutlinePixel> pixels,
                std::span<const Colour> colours, const OutlineIndex& index) {
  Sides sides;
  index.around(rim, [&](int i) {
    const float apart = std::abs(pixels[i].far - rim.far) + std::abs(pixels[i].near - rim.near);
    if (pixels[i].kind == Kind::pure && apart < third_surface * (rim.near - rim.far)) {
      sides.add(pixels[i], colours[i]);
    }
  });
  return sides.empty() ? Estimate() : by_colour(sides.contrast(), colour);
}

// Which pixels lie within `reach` of a path of linking ones that starts at a root.
template <class IsRoot, class Links>
std::vector<bool> joined(std::span<const OutlinePixel> pixels, const OutlineIndex& index, int reach,
                         const IsRoot& is_root, const Links& links) {
  std::vector<bool> is_joined(pixels.size());
  std::vector<int> open;
  const auto join = [&](int i) {
    if (!is_joined[i] && links(i)) {
      open.push_back(i);
    }
    is_joined[i] = true;
  };
  for (int i = 0; i < std::ssize(pixels); ++i) {
    if (is_root(i)) {
      join(i);
    }
  }
  while (!open.empty()) {
    const int here = open.back();
    open.pop_back();
    index.around(pixels[here], join, reach);
  }
  return is_joined;
}

// The mattes that colour alone gives in a refined band. Hair grows from the subject, so a mark that
// is not joined to it belongs to the backdrop. And a mark inside the subject is no hole in it.
std::vector<Estimate> refine(std::span<const OutlinePixel> pixels, std::span<const Colour> colours,
                             const OutlineIndex& index, const Cells<Contrast>& contrast,
                             std::span<const float> agreements) {
  std::vector<Estimate> estimates(pixels.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (pixels[i].kind == Kind::mixed) {
      estimates[i] = by_colour(contrast, pixels[i], agreements[i], colours[i]);
    }
  }
  const std::vector<bool> may_be_subject = joined(
      pixels, index, OutlineIndex::reach, [&](int i) { return pixels[i].matte > untinted_matte; },
      [&](int i) { return estimates[i].matte * estimates[i].certainty > faintest_strand; });
  const std::vector<bool> may_be_backdrop = joined(
      pixels, index, 1, [&](int i) { return pixels[i].matte < 0.5F; },
      [&](int i) { return (1 - estimates[i].matte) * estimates[i].certainty > narrowest_gap; });
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (!may_be_subject[i] || !may_be_backdrop[i]) {
      estimates[i].matte = may_be_subject[i] ? 1 : 0;
    }
  }
  return estimates;
}

}  // namespace

int matte_margin(int refined_band) {
  return (window_for(refined_band) + 1) * cell_side;
}

std::vector<MatteFit> fit_matte(std::span<OutlinePixel> pixels, std::span<const Colour> colours,
                                const OutlineIndex& index, Rect area, int refined_band) {
  const std::vector<float> agreements = join_main_outline(pixels, index, area, least_window);
  const Cells<Trust> trust = trust_in(pixels, colours, area);
  const Cells<Contrast> close = contrast_in(pixels, colours, area, 0);

  const std::vector<Estimate> refined =
      refined_band > 0 ? refine(pixels, colours, index,
                                contrast_in(pixels, colours, area, refined_band), agreements)
                       : std::vector<Estimate>();
  std::vector<MatteFit> fits(pixels.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    OutlinePixel& pixel = pixels[i];
    // What a hard map gives to the near side stays there, so that a pixel in focus does not change.
    if (pixel.kind == Kind::rim && pixel.matte == 0) {
      pixel.matte = of_rim(pixel, colours[i], pixels, colours, index).or_else({}).matte;
    }
    if (pixel.kind != Kind::mixed) {
      continue;
    }
    const auto at = [&](auto member) { return close.at(pixel.x, pixel.y, member); };
    const float agrees = agreements[i];

    // Any of a blurred object that is left with a sharper backdrop shows as a contour.
    const bool is_blurred = pixel.near > std::abs(pixel.far);
    const float tinted = ramp(pixel.matte, untinted_matte, tinted_matte);
    const Estimate steep{is_blurred ? tinted : steepened(pixel.matte), 0};
    Estimate fitted = steep;
    if (!pixel.is_in_band) {
      const float score =
          trust.at(pixel.x, pixel.y, &Trust::lead) / trust.at(pixel.x, pixel.y, &Trust::most_lead);
      const Estimate given{pixel.matte, agrees * ramp(score, feathered_score, true_score)};
      fitted = given.or_else(by_colour(close, pixel, agrees, colours[i]).or_else(steep));
    }
    if (refined_band > 0) {
      fitted = refined[i].or_else(fitted);
      // Colour may add to a blurred object, but what it took from one would stay sharp.
      fitted.matte = std::max(fitted.matte, is_blurred ? steep.matte : 0);
    }
    pixel.matte = fitted.matte;
    const Colour tint = agrees * (at(&Contrast::known_far) - at(&Contrast::has_far) * colours[i]);
    fits[i] = {
        fitted.certainty,
        colours[i] + std::max(ramp(fitted.matte, 0, tinted_matte),
                              tinted * ramp(std::abs(pixel.far), sharp_backdrop, soft_backdrop)) *
                         tint};
  }
  return fits;
}

}  // namespace bokeh::depth
