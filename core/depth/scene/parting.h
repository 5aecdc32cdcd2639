// Parts the pixels along a block's outlines between the two surfaces that meet there.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/depth/scene/fill.h"
#include "core/depth/scene/photo.h"
#include "core/depth/scene/trimap.h"

namespace bokeh::depth {

// A number from 0 to 1, in the bits of an unsigned type. The scene of a large photo is kept whole,
// so it has to be small.
template <class Bits>
class Fraction {
 public:
  Fraction() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): it stands in for a float.
  Fraction(float value) : bits_(static_cast<Bits>((2 * whole * value + 1) / 2)) {}
  float value() const { return static_cast<float>(bits_) / whole; }

 private:
  static constexpr float whole = static_cast<Bits>(-1);
  Bits bits_ = 0;
};

// A colour in the upper 16 bits of each of its floats.
class ShortColour {
 public:
  ShortColour() = default;
  explicit ShortColour(Colour colour)
      : bits_(__builtin_convertvector((std::bit_cast<Longs>(colour) + 0x8000) >> 16, Shorts)) {}
  Colour value() const {
    return std::bit_cast<Colour>(__builtin_convertvector(bits_, Longs) << 16);
  }

 private:
  using Shorts = std::uint16_t __attribute__((vector_size(8)));
  using Longs = std::uint32_t __attribute__((vector_size(16)));
  Shorts bits_{};
};

// A pixel that shows both sides of an outline, or that the map has between them.
struct MixedPixel {
  ShortColour far_shift;  // The far side's colour less the pixel's.
  std::uint8_t x = 0;     // From the corner of the block.
  std::uint8_t y = 0;
  Fraction<std::uint16_t> far;  // The sides' disparities.
  Fraction<std::uint16_t> near;
  Fraction<std::uint16_t> matte;  // These three are as MatteFit::Estimate has them.
  Fraction<std::uint16_t> most_matte;
  Fraction<std::uint8_t> certainty;
  std::uint8_t width =
      0;  // Of the outline, in pixels. It is 0 once refining has found the photo's.
};

// What lies just behind an outline, in one sample of the fill's level.
struct HiddenSample {
  std::array<float, 4> colour{};  // Straight, and then its alpha.
  std::uint8_t x = 0;             // In samples, from the corner of the block.
  std::uint8_t y = 0;
  Fraction<std::uint16_t> disparity;
  Fraction<std::uint16_t> known;
};

struct Parting {
  // With refine-edges, the disparity of what covers most of each pixel, row by row. Its area is
  // empty where the map's own holds.
  Rect refined_area;
  std::vector<Fraction<std::uint16_t>> refined;
  std::vector<MixedPixel> mixed;
  std::vector<HiddenSample> hidden;  // Row by row.
  SeedLevels seeds;                  // For the fill that lies deeper.

  // Puts the refined disparities into a dense plane.
  void refine(const Plane& disparity) const;
};

std::size_t bytes_of(const Parting& parting);

// Parting::refined reaches this far beyond its block.
inline constexpr int refined_margin = 6;

// What a block is parted from. The photo and the trimap hold the disparity's area, which is dense.
struct Surroundings {
  Rect block;
  const Photo& photo;
  const Trimap& trimap;
  Plane disparity;
  int fill_level = 0;
};

// `is_hard` is Character's.
Parting part_as_mapped(const Surroundings& around, bool is_hard);
// `level` is the network's.
Parting part_refined(const Surroundings& around, int level, const Character& map);

}  // namespace bokeh::depth
