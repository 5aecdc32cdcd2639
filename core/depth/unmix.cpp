#include "core/depth/unmix.h"

#include <cmath>
#include <limits>

#include "core/depth/cells.h"

namespace bokeh::depth {
namespace {

// In cells on each side.
constexpr int wide_window = 2;
// Where the matte varies less than this, it says little about the two colours.
constexpr float least_variance = 0.003F;
constexpr float alike_alphas = 1e-4F;
constexpr float unbounded = std::numeric_limits<float>::max();

// The sums for a straight-line fit of the colours to the matte, whose ends are the two surfaces.
struct Moments {
  float count = 0;
  float mattes = 0;
  float squares = 0;
  Colour colours{};
  Colour products{};
  Colour least = Colour{} + unbounded;
  Colour most = Colour{} - unbounded;

  bool empty() const { return count == 0; }
  void operator+=(const Moments& other) {
    count += other.count;
    mattes += other.mattes;
    squares += other.squares;
    colours += other.colours;
    products += other.products;
    least = least_of(least, other.least);
    most = most_of(most, other.most);
  }

  // Neither is a colour that the window does not have.
  Unmixed ends() const {
    const float mean = mattes / count;
    const Colour slope = (products - mean * colours) /
                         (std::max(squares - mean * mattes, 0.F) + least_variance * count);
    const auto at = [&](float matte) {
      return least_of(most_of(colours / count + (matte - mean) * slope, least), most);
    };
    return {at(0), at(1)};
  }
};

// The least change to a guess that makes it add up to the pixel's colour.
Unmixed corrected(Unmixed guess, float matte, Colour colour) {
  const float rest = 1 - matte;
  const Colour error =
      (colour - matte * guess.near - rest * guess.far) / (matte * matte + rest * rest);
  return {guess.far + rest * error, guess.near + matte * error};
}

// Where the matte is wrong, a part can come out as a colour that the window does not have, and
// would show as a speck. The sum stays as it is.
Unmixed possible(Unmixed parts, float matte, Colour colour, Colour least, Colour most) {
  const auto within = [&](Colour part) { return least_of(most_of(part, least), most); };
  const Colour near = within(parts.near);
  const Colour wanted = parts.far + (parts.near - near) * (matte / (1 - matte));
  const Colour far = within(wanted);
  const Unmixed kept{far, within(near + (wanted - far) * ((1 - matte) / matte))};
  // Where one of them is more transparent, dividing by its alpha could give it any colour at all.
  if (std::abs(parts.far[3] - parts.near[3]) > alike_alphas) {
    const Colour straight = colour[3] > 0 ? colour / colour[3] : Colour{};
    return {kept.far[3] * straight, kept.near[3] * straight};
  }
  return kept;
}

}  // namespace

std::vector<Unmixed> unmix(std::span<const OutlinePixel> pixels, std::span<const Colour> colours,
                           const OutlineIndex& index, Rect area) {
  Cells<Moments> moments(area);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const float matte = pixels[i].matte;
    moments.of_pixel(pixels[i].x, pixels[i].y) +=
        {1, matte, matte * matte, colours[i], matte * colours[i], colours[i], colours[i]};
  }
  moments.widen(wide_window);
  const Cells<Unmixed> wide = moments.map([](const Moments& cell) { return cell.ends(); });

  const auto is_mixed = [](const OutlinePixel& pixel) {
    return pixel.matte > 0 && pixel.matte < 1;
  };
  std::vector<Unmixed> first(pixels.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const auto at = [&](auto member) { return wide.at(pixels[i].x, pixels[i].y, member); };
    first[i] = is_mixed(pixels[i])
                   ? corrected({at(&Unmixed::far), at(&Unmixed::near)}, pixels[i].matte, colours[i])
                   : Unmixed{colours[i], colours[i]};
  }

  std::vector<Unmixed> second = first;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (!is_mixed(pixels[i])) {
      continue;
    }
    Unmixed sums;
    float mattes = 0;
    float rests = 0;
    index.around(pixels[i], [&](int j) {
      const float matte = pixels[j].matte;
      sums.far += (1 - matte) * first[j].far;
      sums.near += matte * first[j].near;
      mattes += matte;
      rests += 1 - matte;
    });
    const float matte = pixels[i].matte;
    const Moments& window = moments.of_pixel(pixels[i].x, pixels[i].y);
    second[i] = possible(corrected({sums.far / rests, sums.near / mattes}, matte, colours[i]),
                         matte, colours[i], window.least, window.most);
  }
  return second;
}

}  // namespace bokeh::depth
