#include "core/depth/map/palette.h"

#include <algorithm>
#include <cmath>

namespace bokeh::depth {
namespace {

constexpr int cube_side = 32;
// A pixel is coloured if its channels differ by this much, which JPEG's noise in grey does not. A
// map is, if this share of its pixels are.
constexpr float least_chroma = 0.04F;
constexpr double coloured_share = 0.03;
// A map is in a scale if this share of its pixels lie within this distance of it. That leaves room
// for JPEG's noise, and for outlines that were blended when the map was scaled.
constexpr double fitting_share = 0.9;
constexpr float widest_fit = 0.05F;
// It is lossless if this share lie as near as the knots are to the true tables.
constexpr double lossless_share = 0.998;
constexpr float lossless_fit = 3.F / 255;

// Each scale from far to near, within 2 of 255 of Matplotlib's tables. Spectral is Cynthia
// Brewer's, turbo is Anton Mikhailov's, and the last four of those are by Stéfan van der Walt,
// Nathaniel Smith and Eric Firing.
const std::vector<std::vector<Palette::Knot>>& known_scales() {
  static const std::vector<std::vector<Palette::Knot>> scales{
      // Spectral
      {{0, 94, 79, 162},
       {26, 51, 137, 189},
       {51, 102, 194, 165},
       {76, 170, 220, 164},
       {102, 230, 245, 152},
       {127, 255, 255, 190},
       {153, 254, 224, 139},
       {178, 253, 175, 98},
       {204, 244, 109, 67},
       {229, 214, 63, 79},
       {255, 158, 1, 66}},
      // turbo
      {{0, 48, 18, 59},     {6, 55, 36, 102},    {12, 61, 53, 139},   {18, 65, 70, 172},
       {24, 68, 86, 199},   {30, 70, 102, 221},  {36, 71, 118, 238},  {43, 70, 135, 251},
       {48, 66, 148, 255},  {54, 58, 163, 252},  {61, 46, 180, 242},  {69, 32, 199, 223},
       {75, 26, 212, 208},  {80, 24, 221, 194},  {85, 26, 228, 182},  {91, 37, 236, 167},
       {98, 56, 244, 145},  {109, 97, 252, 108}, {120, 139, 255, 75}, {128, 164, 252, 60},
       {135, 183, 247, 53}, {144, 205, 236, 52}, {156, 231, 215, 57}, {169, 249, 188, 57},
       {183, 254, 153, 44}, {192, 251, 126, 33}, {200, 244, 102, 23}, {210, 232, 75, 12},
       {220, 216, 55, 6},   {238, 175, 24, 1},   {255, 122, 4, 3}},
      // jet
      {{0, 0, 0, 128},
       {28, 0, 0, 255},
       {32, 0, 0, 255},
       {86, 0, 216, 255},
       {89, 0, 228, 248},
       {96, 22, 255, 225},
       {163, 238, 255, 9},
       {166, 248, 245, 0},
       {169, 255, 234, 0},
       {227, 255, 19, 0},
       {232, 232, 0, 0},
       {255, 128, 0, 0}},
      // inferno
      {{0, 0, 0, 4},
       {2, 1, 1, 6},
       {5, 2, 2, 12},
       {15, 10, 7, 34},
       {31, 31, 12, 72},
       {44, 54, 9, 97},
       {56, 74, 12, 107},
       {76, 106, 23, 110},
       {100, 144, 37, 104},
       {126, 185, 53, 86},
       {149, 216, 76, 62},
       {170, 237, 105, 37},
       {193, 250, 144, 8},
       {201, 252, 159, 7},
       {209, 252, 174, 18},
       {225, 248, 205, 55},
       {236, 243, 227, 90},
       {246, 242, 244, 130},
       {255, 252, 255, 164}},
      // magma
      {{0, 0, 0, 4},
       {2, 1, 1, 6},
       {6, 2, 2, 13},
       {20, 14, 11, 43},
       {37, 36, 18, 83},
       {51, 59, 15, 112},
       {60, 74, 16, 121},
       {79, 104, 28, 129},
       {113, 158, 47, 127},
       {140, 202, 62, 114},
       {158, 228, 79, 100},
       {173, 243, 101, 92},
       {187, 250, 127, 94},
       {202, 253, 155, 107},
       {224, 254, 196, 136},
       {255, 252, 253, 191}},
      // plasma
      {{0, 13, 8, 135},
       {7, 32, 6, 143},
       {19, 55, 4, 153},
       {41, 91, 1, 165},
       {60, 120, 1, 168},
       {74, 141, 11, 165},
       {101, 176, 41, 145},
       {134, 209, 78, 114},
       {175, 240, 127, 79},
       {207, 253, 171, 51},
       {229, 252, 205, 37},
       {246, 245, 233, 38},
       {253, 241, 245, 37},
       {255, 240, 249, 33}},
      // viridis
      {{0, 68, 1, 84},
       {10, 71, 16, 99},
       {28, 72, 40, 120},
       {52, 64, 69, 136},
       {79, 51, 98, 141},
       {126, 33, 143, 141},
       {146, 31, 161, 135},
       {157, 37, 172, 130},
       {165, 46, 179, 124},
       {177, 64, 189, 114},
       {191, 92, 200, 99},
       {206, 127, 211, 78},
       {238, 210, 226, 27},
       {246, 231, 228, 25},
       {255, 253, 231, 37}},
      // jet, as OpenCV and MATLAB have it
      {{0, 0, 0, 128},
       {32, 0, 0, 255},
       {96, 0, 255, 255},
       {159, 255, 255, 0},
       {223, 255, 0, 0},
       {255, 128, 0, 0}},
  };
  return scales;
}

const std::vector<Palette>& known_palettes() {
  static const std::vector<Palette> palettes(known_scales().begin(), known_scales().end());
  return palettes;
}

bool is_coloured(const Rgb& colour) {
  return std::ranges::max(colour) - std::ranges::min(colour) > least_chroma;
}

int cell_of(float channel) {
  return static_cast<int>(std::min(std::max(0.F, channel * cube_side), cube_side - 1.F));
}

}  // namespace

Palette::Palette(std::span<const Knot> knots) {
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const auto start = [&](int c) { return static_cast<float>(knots[i][c]) / 255; };
    const auto step = [&](int c) { return static_cast<float>(knots[i + 1][c]) / 255 - start(c); };
    segments_.push_back({{start(1), start(2), start(3)},
                         {step(1), step(2), step(3)},
                         1 / (step(1) * step(1) + step(2) * step(2) + step(3) * step(3)),
                         start(0),
                         step(0)});
  }
  for (int cell = 0; cell < cube_side * cube_side * cube_side; ++cell) {
    const auto centre = [](int index) {
      return (static_cast<float>(index % cube_side) + 0.5F) / cube_side;
    };
    const Rgb colour{centre(cell / cube_side / cube_side), centre(cell / cube_side), centre(cell)};
    const auto nearest = std::ranges::min_element(segments_, {}, [&](const Segment& segment) {
      return segment.match(colour).squared_distance;
    });
    nearest_segment_.push_back(static_cast<std::uint8_t>(nearest - segments_.begin()));
  }
}

Palette::Match Palette::Segment::match(const Rgb& colour) const {
  const Rgb offset{colour[0] - start[0], colour[1] - start[1], colour[2] - start[2]};
  const float along =
      (offset[0] * step[0] + offset[1] * step[1] + offset[2] * step[2]) * per_squared_length;
  const float share = std::min(std::max(along, 0.F), 1.F);
  float squares = 0;
  for (int c = 0; c < 3; ++c) {
    squares += (offset[c] - share * step[c]) * (offset[c] - share * step[c]);
  }
  return {first_depth + share * depth_step, squares};
}

// A colour may be nearer to a neighbour of the segment that its cell's centre is nearest to.
Palette::Match Palette::match(const Rgb& colour) const {
  const std::size_t middle =
      nearest_segment_[(cell_of(colour[0]) * cube_side + cell_of(colour[1])) * cube_side +
                       cell_of(colour[2])];
  Match best = segments_[middle].match(colour);
  for (const std::size_t other : {middle - 1, middle + 1}) {
    const Match match = other < segments_.size() ? segments_[other].match(colour) : best;
    best = match.squared_distance < best.squared_distance ? match : best;
  }
  return best;
}

Palette::Recognised Palette::recognise(std::span<const Rgb> colours) {
  const auto count = static_cast<double>(colours.size());
  if (static_cast<double>(std::ranges::count_if(colours, is_coloured)) <= coloured_share * count) {
    return {};
  }
  Recognised best;
  double least_error = 0;
  for (const Palette& palette : known_palettes()) {
    double fitting = 0;
    double exact = 0;
    double error = 0;
    for (const Rgb& colour : colours) {
      const float distance = std::sqrt(palette.match(colour).squared_distance);
      fitting += distance <= widest_fit ? 1 : 0;
      exact += distance <= lossless_fit ? 1 : 0;
      error += std::min(distance, widest_fit);
    }
    if (fitting >= fitting_share * count && (best.palette == nullptr || error < least_error)) {
      best = {&palette, exact >= lossless_share * count};
      least_error = error;
    }
  }
  if (best.palette == nullptr) {
    throw NotADepthMap();
  }
  return best;
}

}  // namespace bokeh::depth
