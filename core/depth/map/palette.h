// The colour scales in which depth models save their maps.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

namespace bokeh::depth {

// Red, green and blue as they are stored, from 0 to 1.
using Rgb = std::array<float, 3>;

// A map is colourful, but in none of the known scales.
class NotADepthMap : public std::runtime_error {
 public:
  NotADepthMap() : std::runtime_error("the map is a colour picture") {}
};

class Palette {
 public:
  // Of 255: how near the colour stands for, and then its red, green and blue.
  using Knot = std::array<std::uint8_t, 4>;

  // The scale runs straight from each knot to the next.
  explicit Palette(std::span<const Knot> knots);

  struct Recognised {
    const Palette* palette = nullptr;  // Null if the map is grey.
    bool is_lossless = false;          // Whether its colours are the scale's own.
  };
  // The scale that a map with these colours is in. Throws NotADepthMap.
  static Recognised recognise(std::span<const Rgb> colours);

  struct Match {
    float depth = 0;
    float squared_distance = 0;  // From the colour to the scale.
  };
  // The nearest colour of the scale.
  Match match(const Rgb& colour) const;

 private:
  struct Segment {
    Rgb start;
    Rgb step;
    float per_squared_length;
    float first_depth;
    float depth_step;

    Match match(const Rgb& colour) const;
  };

  std::vector<Segment> segments_;
  std::vector<std::uint8_t> nearest_segment_;  // For each cell of the cube of colours.
};

}  // namespace bokeh::depth
